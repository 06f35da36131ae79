package crosstalk.io;

import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;

/**
 * A file or folder of a recording, from which a reader reaches the recording's other files. The
 * implementation closes the files, and counts each one that was opened as a part of the recording.
 */
public interface RecordingPath {
  /** The path as the user knows it. */
  String name();

  boolean exists();

  boolean isFolder();

  /** The content, which must be there. A second call gives the same object. */
  Bytes open();

  RecordingPath parent();

  /** What lies in this folder under a name, which has no slash. It need not exist. */
  RecordingPath child(String fileName);

  /** What this folder holds, by name. Listing opens nothing. */
  List<RecordingPath> children();

  /** The last part of the path. */
  String fileName();

  /** The encoded options that describe a bare matrix, such as its rate; empty for most files. */
  default String reading() {
    return "";
  }

  /** Parses this file's matrix. That is slow, so an implementation may cache the result. */
  default BareMatrix parsedOnce(Supplier<BareMatrix> parse) {
    return parse.get();
  }

  default RecordingPath sibling(String fileName) {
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

  /** The first bytes as Latin-1 text, at most {@code length} of them; empty for a folder. */
  default String head(int length) {
    return isFolder() ? "" : open().latin1(0, length);
  }
}
