package crosstalk.io.fiff;

import crosstalk.fault.InputException;
import crosstalk.io.Bytes;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** A block of a FIF file, with its own tags and the blocks inside it. */
record Block(Bytes file, int kind, List<Tag> tags, List<Block> children) {
  /** The blocks of a kind at any depth below this one, in the file's order. */
  List<Block> all(BlockKind wanted) {
    List<Block> found = new ArrayList<>();
    for (Block child : children) {
      if (child.kind == wanted.code) {
        found.add(child);
      }
      found.addAll(child.all(wanted));
    }
    return found;
  }

  Stream<Block> withDescendants() {
    return Stream.concat(Stream.of(this), children.stream().flatMap(Block::withDescendants));
  }

  Optional<Block> first(BlockKind wanted) {
    return all(wanted).stream().findFirst();
  }

  List<Tag> tags(TagKind wanted) {
    return tags.stream().filter(tag -> tag.kind() == wanted.code).toList();
  }

  Optional<Tag> find(TagKind wanted) {
    return tags(wanted).stream().findFirst();
  }

  /** A tag that must be there. */
  Tag get(TagKind wanted) {
    return find(wanted).orElseThrow(() -> damaged("it lacks the tag for the " + wanted.label()));
  }

  InputException damaged(String how) {
    return file.damaged(how);
  }

  /** For a sound file that holds something else than is needed. */
  InputException lacks(String needed, String remedy) {
    String holds =
        Stream.of(
                BlockKind.INVERSE_OPERATOR,
                BlockKind.FORWARD_SOLUTION,
                BlockKind.COVARIANCE,
                BlockKind.RAW_DATA,
                BlockKind.EPOCHS,
                BlockKind.EVOKED,
                BlockKind.SOURCE_SPACE,
                BlockKind.BEM,
                BlockKind.MEASUREMENT_INFO)
            .filter(other -> first(other).isPresent())
            .map(
                other ->
                    " (its content is: "
                        + other.name().toLowerCase(Locale.ROOT).replace('_', ' ')
                        + ")")
            .findFirst()
            .orElse("");
    return InputException.in(file.name(), "holds no " + needed + holds, remedy);
  }
}
