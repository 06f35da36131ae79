package crosstalk.io.matlab;

import crosstalk.fault.InputException;
import crosstalk.fault.Words;
import crosstalk.io.Bytes;
import crosstalk.io.WrongFile;
import java.io.IOException;
import java.util.Map;
import java.util.function.Predicate;

/** MATLAB files of versions 5 to 7.3. */
final class MatFile {
  private static final int HEADER = 128;

  private MatFile() {}

  static boolean fits(Bytes file) {
    return file.size() >= HEADER
        && file.latin1(0, 6).equals("MATLAB")
        && file.latin1(HEADER - 2, 2).matches("IM|MI");
  }

  /** The wanted variables and all structs, with the wanted fields; see {@link MatSelection}. */
  static Map<String, MatValue> read(
      Bytes file, Predicate<String> held, Predicate<String> streamed) {
    MatSelection selection = new MatSelection(file, held, streamed);
    if (!fits(file)) {
      throw WrongFile.of(file, "a MATLAB file", "Save it from MATLAB with -v6, -v7 or -v7.3.");
    }
    if (file.latin1(HEADER - 4, 2).contains("\2")) {
      return Version73.read(file, selection);
    }
    try {
      return Version5.read(file, selection);
    } catch (IOException | IllegalArgumentException e) {
      throw MatSelection.damaged(file, "it has a tag that MATLAB does not write");
    }
  }

  /** Refuses a field that is needed, if it holds what is not read. */
  static MatValue plain(Bytes file, String field, MatValue value) {
    for (MatValue item : value.items()) {
      if (item instanceof MatValue.Other other) {
        throw InputException.in(
            file.name(),
            "holds " + other.what() + " in its field " + field,
            "Save it again with real numbers and character arrays there.");
      }
    }
    return value;
  }

  /** Checks a number of samples that a file claims. */
  static int length(String file, double samples) {
    if (!(samples >= 1 && samples < 1 << 30 && samples == Math.rint(samples))) {
      throw InputException.in(
          file,
          "claims " + Words.number(samples) + " samples, and Crosstalk takes from one to a billion",
          "If the file is not damaged, give a shorter one.");
    }
    return (int) samples;
  }
}
