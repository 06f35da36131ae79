package crosstalk.cli;

import crosstalk.connectivity.links.LinkSettings;
import crosstalk.job.links.LinksJob;
import crosstalk.signal.Band;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How each recording is searched for links. */
final class LinkOptions {
  @Option(
      names = "--flips",
      paramLabel = "N",
      order = 40,
      description = "The random reversals behind each p (default: 199).")
  private int flips = LinkSettings.USUAL.flips();

  @Option(
      names = "--head-error",
      paramLabel = "MM",
      order = 41,
      description =
          "How far the sensors may be off against the cortex, along each axis (default: 3). A"
              + " template's own error is added to it.")
  private @Nullable Double headError;

  LinksJob.Search search(List<Band> bands, double seconds, double blockSeconds) {
    return new LinksJob.Search(
        bands,
        seconds,
        blockSeconds,
        Ranges.require("--flips", flips, 19, 100_000),
        headError == null ? Double.NaN : Ranges.require("--head-error", headError, 0.1, 30) / 1e3);
  }
}
