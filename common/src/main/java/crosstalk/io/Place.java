package crosstalk.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;

/**
 * A file or folder of a recording, from which a reader reaches the others. Whoever made it closes
 * the files, and counts each one that was opened among the recording's parts.
 */
public interface Place {
  /** The path as the user knows it. */
  String name();

  boolean exists();

  boolean isFolder();

  /** The content, which must be there. A second call gives the same object. */
  Bytes open();

  Place parent();

  /** What lies in this folder under a name, which has no slash. It need not exist. */
  Place child(String fileName);

  /** What this folder holds, by name. Listing opens nothing. */
  List<Place> children();

  /** The last part of the path. */
  String fileName();

  /** What the user said of a file that does not describe itself; for most files, nothing. */
  default String reading() {
    return "";
  }

  /** What is slow to parse from this file. Its maker may keep that for the next time. */
  default BareMatrix parsedOnce(Supplier<BareMatrix> parse) {
    return parse.get();
  }

  default Place sibling(String fileName) {
    return parent().child(fileName);
  }

  /** The file's name without its last extension. */
  default String stem() {
    return fileName().replaceFirst("\\.[^.]*$", "");
  }

  /** Whether its name ends so, in any case. */
  default boolean endsWith(String ending) {
    return fileName().toLowerCase(Locale.ROOT).endsWith(ending);
  }

  /** Up to so many of the first bytes, a character each; none of a folder. */
  default String head(int length) {
    return isFolder()
        ? ""
        : new String(open().copy(0, Math.min(length, open().size())), ISO_8859_1);
  }
}
