package crosstalk.cli;

import crosstalk.fault.InputException;
import crosstalk.fault.Words;
import crosstalk.recording.EpochBlocks;
import crosstalk.run.recorded.Corrections;
import crosstalk.sensors.ChannelNames;
import crosstalk.signal.Band;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Which bands and epochs of each recording {@code connectivity} and {@code links} take. */
final class EpochOptions extends EventOptions {
  @Option(
      names = "--band",
      arity = "1..*",
      hideParamSyntax = true,
      paramLabel = "NAME=LOW:HIGH...",
      order = 13,
      description =
          "In hertz, or around each person's own alpha peak, as in alpha=peak-2:peak+2 (default:"
              + " alpha=8:13).")
  private @Nullable List<String> bands;

  @Option(
      names = "--block-length",
      paramLabel = "S",
      order = 15,
      description =
          "What the amount of data biases is estimated in blocks of so many seconds, and averaged"
              + " over each recording's blocks. all pools each recording's epochs (default: auto,"
              + " the length of the shortest recording, apart from a few that are far shorter).")
  private String blockLength = "auto";

  double blockSeconds() {
    if (blockLength.equalsIgnoreCase("auto")) {
      return EpochBlocks.AUTO;
    } else if (blockLength.equalsIgnoreCase("all")) {
      return EpochBlocks.WHOLE;
    } else if (!blockLength.matches("\\d+\\.?\\d*|\\.\\d+")) {
      throw new InputException(
          "--block-length is " + Words.quote(blockLength) + ".",
          "Give a number of seconds, auto or all.");
    }
    return Ranges.require("--block-length", Double.parseDouble(blockLength), 0.01, 1e6);
  }

  /** Those that were given, or else alpha. Those that follow a peak are at the usual one. */
  List<Band> bands() {
    List<String> typed = Objects.requireNonNullElse(bands, List.of("alpha=8:13"));
    List<Band> all = typed.stream().map(Bands::atUsualPeak).distinct().toList();
    Optional<String> twice =
        ChannelNames.repeated(
            all.stream().map(band -> band.name().toLowerCase(Locale.ROOT)).toList());
    if (twice.isPresent()) {
      throw new InputException(
          "--band names " + Words.quote(twice.get()) + " twice.",
          "Give each band a name of its own.");
    }
    return all;
  }

  @Override
  Corrections corrections() {
    List<String> typed = Objects.requireNonNullElse(bands, List.of());
    return super.corrections()
        .following(
            typed.stream().flatMap(text -> Bands.aroundPeak(text).stream()).distinct().toList());
  }

  boolean namesBands() {
    return bands != null;
  }
}
