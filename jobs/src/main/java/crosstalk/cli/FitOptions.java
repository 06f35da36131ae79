package crosstalk.cli;

import crosstalk.fault.InputException;
import crosstalk.fault.Words;
import crosstalk.rhythms.FitRange;
import crosstalk.rhythms.PowerSpectra;
import crosstalk.statistics.Finite;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How {@code activity} fits spectra. */
final class FitOptions {
  @Option(
      names = "--fit-range",
      paramLabel = "LOW:HIGH",
      order = 13,
      description =
          "The frequencies to which spectra are fitted, in hertz (default: as much of 2:40 as the"
              + " recordings pass).")
  private @Nullable String range;

  Optional<FitRange> range() {
    if (range == null) {
      return Optional.empty();
    }
    double[] ends = Stream.of(range.split("[:-]", -1)).mapToDouble(Finite::parse).toArray();
    FitRange given = new FitRange(ends[0], ends[ends.length - 1]);
    if (ends.length != 2
        || !given.isWideEnough()
        || given.low() < PowerSpectra.SPACING
        || given.high() > PowerSpectra.HIGHEST) {
      throw new InputException(
          "--fit-range is " + Words.quote(range) + ".",
          "Write it as 2:40, within 0.5 and 48 Hz, and with an upper end of at least three times"
              + " the lower.");
    }
    return Optional.of(given);
  }
}
