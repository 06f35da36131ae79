package crosstalk.cli;

import crosstalk.filesystem.Location;
import crosstalk.io.fiff.RecordingWriter;
import crosstalk.job.convert.Conversion;
import crosstalk.run.ExitStatus;
import crosstalk.run.terminal.Terminal;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code crosstalk convert}. */
@Command(
    name = "convert",
    description = "Write a recording, as Crosstalk reads it, to a FIF file for MNE-Python.",
    footer = "  crosstalk convert rest.set rest_raw.fif")
final class ConvertCommand extends JobCommand {
  @Parameters(
      index = "0",
      paramLabel = "RECORDING",
      description = "Continuous data or epochs, in any format that Crosstalk reads.")
  private String recording = "";

  @Parameters(
      index = "1",
      paramLabel = "OUT.fif",
      description = "Above 2 GB, it continues in OUT-1.fif and so on.")
  private String out = "";

  @Option(names = "--overwrite", order = 1, description = "Replace OUT.fif if it exists.")
  private boolean overwrite;

  @Mixin private MatrixOptions matrix;

  @Override
  int run(Terminal terminal) {
    new Conversion(
            Location.of(recording).readAs(matrix.description().encoded()),
            Location.of(out),
            overwrite,
            RecordingWriter.PART_BYTES)
        .run(terminal);
    return ExitStatus.DONE;
  }
}
