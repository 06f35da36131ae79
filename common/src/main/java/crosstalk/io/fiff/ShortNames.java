package crosstalk.io.fiff;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * A channel's tag has room for 15 bytes of its name. A longer name is cut there, and given whole in
 * a block of its own. The lists of bad channels, projectors and compensation use the cut one.
 *
 * @param other the whole name by the cut one when reading, and the reverse when writing
 */
record ShortNames(Map<String, String> other) {
  /** For a file without channel tags, such as a covariance. */
  static final ShortNames NONE = new ShortNames(Map.of());

  private static final int BYTES = 15;

  static String inTag(Tag channel) {
    return channel.file().text(channel.position() + 80, BYTES + 1);
  }

  /** Takes the block of the channels' tags, and their whole names. */
  static ShortNames expanding(FifBlock info, List<String> names) {
    List<Tag> tags = info.tags(TagKind.CHANNEL);
    Map<String, String> whole = new HashMap<>();
    for (int i = 0; i < tags.size(); i++) {
      whole.put(inTag(tags.get(i)), names.get(i));
    }
    return new ShortNames(whole);
  }

  /** Names that would be alike get a number. They are ASCII, which every reader decodes alike. */
  static ShortNames cutting(List<String> names) {
    Set<String> taken =
        names.stream()
            .filter(name -> name.equals(cut(name, "")))
            .collect(Collectors.toCollection(HashSet::new));
    Map<String, String> cut = new HashMap<>();
    for (String name : names.stream().distinct().filter(any -> !taken.contains(any)).toList()) {
      String free = cut(name, "");
      for (int copy = 1; !taken.add(free); copy++) {
        free = cut(name, "-" + copy);
      }
      cut.put(name, free);
    }
    return new ShortNames(cut);
  }

  String of(String name) {
    return other.getOrDefault(name, name);
  }

  List<String> of(List<String> names) {
    return names.stream().map(this::of).toList();
  }

  private static String cut(String name, String ending) {
    String ascii = name.replaceAll("\\P{ASCII}", "_");
    return ascii.substring(0, Math.min(ascii.length(), BYTES - ending.length())) + ending;
  }
}
