package crosstalk.cli;

import java.util.Optional;
import picocli.CommandLine.Option;

/** Where to find the cortex on which finished runs are drawn. */
final class CortexOptions {
  @Option(
      names = "--subjects-dir",
      paramLabel = "DIR",
      order = 20,
      description =
          "FreeSurfer's subjects, for the figures (default: where connectivity had them).")
  Optional<String> subjectsDir = Optional.empty();

  @Option(
      names = "--atlas",
      paramLabel = "NAME|FILE",
      order = 21,
      description = "The atlas, for the figures (default: where connectivity had it).")
  Optional<String> atlas = Optional.empty();
}
