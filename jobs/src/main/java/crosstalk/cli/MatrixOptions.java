package crosstalk.cli;

import crosstalk.cohort.Cohort;
import crosstalk.cohort.MatrixColumns;
import crosstalk.filesystem.Location;
import crosstalk.io.matrix.MatrixDescription;
import crosstalk.io.matrix.MatrixSetting;
import crosstalk.table.TextFile;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import picocli.CommandLine.Option;

/** What a recording that is a bare matrix of numbers does not say itself. */
final class MatrixOptions {
  @Option(
      names = "--matrix-rate",
      paramLabel = "HZ",
      order = 55,
      description = "The sampling rate of recordings that are bare matrices: text, .npy or .mat.")
  private String rate = "";

  @Option(
      names = "--matrix-channels",
      arity = "1..*",
      hideParamSyntax = true,
      paramLabel = "NAME...|FILE",
      order = 55,
      description =
          "Their channels in order, or a text file of these names (default: their header's).")
  private List<String> channels = new ArrayList<>();

  @Option(
      names = "--matrix-unit",
      paramLabel = "UNIT",
      order = 55,
      description = "Their unit: uV, mV, V, or a converter's step such as 0.195uV.")
  private String unit = "";

  @Option(
      names = "--matrix-variable",
      paramLabel = "NAME",
      order = 55,
      description = "The matrix in a .mat file that has several, such as data or run.X.")
  private String variable = "";

  @Option(
      names = "--matrix-layout",
      paramLabel = "NAME",
      order = 55,
      description =
          "Where the channels are: columns or rows; in a single column, channel-by-channel or"
              + " sample-by-sample (default: as the numbers show).")
  private String layout = "";

  MatrixDescription description() {
    return MatrixDescription.of(
        setting ->
            switch (setting) {
              case RATE -> rate;
              case CHANNELS -> names();
              case UNIT -> unit;
              case VARIABLE -> variable;
              case LAYOUT -> layout;
            },
        MatrixSetting::option);
  }

  /** A cohort table, with these options in each row. */
  Cohort read(Location table, List<String> required) {
    return MatrixColumns.fill(Cohort.read(table, required), description());
  }

  /** No recording has one channel, so a single word is a file. */
  private String names() {
    List<String> typed = channels;
    if (channels.size() == 1
        && !channels.get(0).isBlank()
        && channels.get(0).matches("[^,; ]+|.*\\.(txt|csv|tsv)")) {
      TextFile list =
          Location.of(channels.get(0)).read(file -> TextFile.read(file, "a list of channels"));
      typed = list.text().lines().filter(line -> !line.isBlank()).toList();
    }
    return typed.stream()
        .map(name -> TextFile.trim(name).replaceAll("^[,;]|[,;]$", ""))
        .collect(Collectors.joining(","));
  }
}
