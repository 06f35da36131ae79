package crosstalk.io;

import crosstalk.fault.InputException;
import java.util.Locale;
import java.util.Optional;

/** Says what a file is, when it is not what was expected. */
public final class WrongFile {
  private WrongFile() {}

  /** The expected kind completes "is not …"; the remedy serves when there is no better one. */
  public static InputException of(Bytes file, String expected, String remedy) {
    if (file.size() == 0) {
      return InputException.in(file.name(), "is empty", "Copy or write the file again.");
    }
    String head = file.latin1(0, 512);
    String lower = head.toLowerCase(Locale.ROOT);
    if (head.contains("annex/objects")) {
      String fetch = "Fetch its content with 'datalad get' or 'git annex get'.";
      return is(file, "a git-annex pointer", expected, fetch);
    } else if (head.startsWith("version https://git-lfs")) {
      return is(file, "a Git LFS pointer", expected, "Fetch its content with 'git lfs pull'.");
    } else if (lower.contains("<html") || lower.contains("<!doctype html")) {
      return is(
          file, "an HTML page", expected, "A download probably failed: fetch the file again.");
    }
    return kind(head, lower)
        .filter(kind -> !kind.equals(expected))
        .map(kind -> is(file, kind, expected, remedy))
        .orElseGet(() -> InputException.in(file.name(), "is not " + expected, remedy));
  }

  private static Optional<String> kind(String head, String lower) {
    if (head.startsWith("\0\0\0d\0\0\0\u001f")) {
      return Optional.of("a FIF file");
    } else if (head.startsWith("\u00ff\u00ff\u00fe")) {
      return Optional.of("a FreeSurfer surface");
    } else if (head.startsWith("\u0089HDF")) {
      return Optional.of("an HDF5 file");
    } else if (head.startsWith("MATLAB")) {
      return Optional.of("a MATLAB file");
    } else if (head.startsWith("PK\u0003\u0004") || head.startsWith("\u00d0\u00cf\u0011\u00e0")) {
      return Optional.of("a workbook or an archive");
    }
    return lower.contains("<gifti") ? Optional.of("a GIfTI file") : Optional.empty();
  }

  private static InputException is(Bytes file, String actual, String expected, String remedy) {
    return InputException.in(file.name(), "is " + actual + ", not " + expected, remedy);
  }
}
