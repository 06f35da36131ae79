package crosstalk.io.formats;

import crosstalk.fault.InputException;
import crosstalk.io.RecordingPath;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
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
      return !file.isFolder()
          && file.fileName().toLowerCase(Locale.ROOT).matches(name)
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

  static Optional<InputException> refusal(RecordingPath path) {
    if (path.isFolder()) {
      return path.children().stream()
          .filter(file -> file.fileName().matches(RUN_OF_4D))
          .findFirst()
          .map(file -> convert(path, BTI));
    }
    if (path.endsWith(".dat") && path.sibling(path.stem() + ".dap").exists()) {
      return Optional.of(convert(path, CURRY));
    }
    if (path.head(11).equals("Version 3.0") && !path.endsWith(".cnt")) {
      return Optional.of(
          InputException.in(
              path.name(),
              "holds Neuroscan's epochs or averages, which Crosstalk does not read",
              "Load it in EEGLAB and save it as .set."));
    }
    return ALL.stream()
        .filter(other -> other.fits(path))
        .findFirst()
        .map(other -> convert(path, other))
        .or(() -> companion(path, ".*\\.(eeg|dat|seg|vmrk)", ".vhdr"))
        .or(() -> companion(path, ".*\\.fdt", ".set"));
  }

  private static InputException convert(RecordingPath path, Other other) {
    return InputException.in(
        path.name(),
        "is " + other.title + " recording, which Crosstalk does not read",
        "Convert it with MNE-Python: mne.io."
            + other.reader
            + "(FILE).save(\"name_raw.fif\")."
            + (other.reader.equals("read_raw_kit")
                ? " Give it mrk, elp and hsp too, for the head's position."
                : "")
            + (other.equals(BTI)
                ? " FILE is the data, such as c,rfDC, with config and hs_file beside it."
                : ""));
  }

  private static Optional<InputException> companion(
      RecordingPath path, String name, String ending) {
    if (!path.fileName().matches(name) || !path.sibling(path.stem() + ending).exists()) {
      return Optional.empty();
    }
    return Optional.of(
        InputException.in(
            path.name(),
            "is only a part of a recording",
            "Give the " + ending + " file beside it."));
  }
}
