package crosstalk.io.formats;

import crosstalk.fault.InputException;
import crosstalk.io.RecordingPath;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** Files that are known but not read, and what to do with each. */
final class OtherFormats {
  /** The data file of a 4D run is named for its filter, as in {@code c,rfDC}. */
  private static final String RUN_OF_4D = "[ce],rf.*";

  /**
   * One format.
   *
   * @param name of its files, in lower case
   * @param head what they begin with
   * @param reader MNE-Python's function
   */
  private record Other(String title, String name, String head, String reader) {
    boolean fits(RecordingPath file) {
      return file.fileName().toLowerCase(Locale.ROOT).matches(name)
          && Pattern.compile(head).matcher(file.head(32)).lookingAt();
    }
  }

  private static final Other BTI =
      new Other("a 4D (BTi)", RUN_OF_4D + "|.*\\.m4d|hs_file", "", "read_raw_bti");
  private static final Other CURRY =
      new Other("a Curry", ".*\\.(cdt|dpa|dpo|dap|rs3)", "", "read_raw_curry");
  private static final List<Other> ALL =
      List.of(
          new Other("a KIT (Yokogawa, Ricoh)", ".*\\.(sqd|con)", "", "read_raw_kit"),
          BTI,
          CURRY,
          new Other("an ANT Neuro", ".*\\.cnt", "RIFF|RF64", "read_raw_ant"),
          new Other("a Neuroscan", ".*\\.cnt", "", "read_raw_cnt"),
          new Other("a Nihon Kohden", ".*\\.eeg", "EEG-\\d|QI-\\d", "read_raw_nihon"),
          new Other("a GDF", ".*", "GDF \\d", "read_raw_gdf"));

  private OtherFormats() {}

  /** Throws if the path is of one of these formats, or is only a part of a recording. */
  static void refuse(RecordingPath path) {
    if (path.isFolder()) {
      if (path.children().stream().anyMatch(file -> file.fileName().matches(RUN_OF_4D))) {
        throw convert(path, BTI);
      }
      return;
    } else if (path.endsWith(".dat") && path.sibling(path.stem() + ".dap").exists()) {
      throw convert(path, CURRY);
    } else if (path.head(11).equals("Version 3.0") && !path.endsWith(".cnt")) {
      throw InputException.in(
          path.name(),
          "holds Neuroscan's epochs or averages, which Crosstalk does not read",
          "Load it in EEGLAB and save it as .set.");
    }
    for (Other other : ALL) {
      if (other.fits(path)) {
        throw convert(path, other);
      }
    }
    refusePart(path, ".*\\.(eeg|dat|seg|vmrk)", ".vhdr");
    refusePart(path, ".*\\.fdt", ".set");
  }

  private static InputException convert(RecordingPath path, Other other) {
    String remedy =
        "Convert it with MNE-Python: mne.io." + other.reader + "(FILE).save(\"name_raw.fif\").";
    if (other.reader.equals("read_raw_kit")) {
      remedy += " Give it mrk, elp and hsp too, for the head's position.";
    } else if (other.equals(BTI)) {
      remedy += " FILE is the data, such as c,rfDC, with config and hs_file beside it.";
    }
    return InputException.in(
        path.name(), "is " + other.title + " recording, which Crosstalk does not read", remedy);
  }

  private static void refusePart(RecordingPath path, String name, String ending) {
    if (path.fileName().matches(name) && path.sibling(path.stem() + ending).exists()) {
      throw InputException.in(
          path.name(), "is only a part of a recording", "Give the " + ending + " file beside it.");
    }
  }
}
