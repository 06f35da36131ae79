package crosstalk.rhythms;

import crosstalk.linalg.Matrix;
import crosstalk.linalg.Span;
import crosstalk.recording.EpochStream;
import crosstalk.recording.Recording;
import crosstalk.sensors.Channel;
import crosstalk.signal.Fourier;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Signals with a known spectrum. */
final class KnownSpectra {
  static final int RATE = 128;

  private KnownSpectra() {}

  /** Gaussian noise with this one-sided density at each frequency from 0.25 Hz. */
  static double[] noise(int seconds, DoubleUnaryOperator density, Random random) {
    int samples = seconds * RATE;
    Fourier fourier = new Fourier(samples);
    double[] spectrum =
        fourier.forward(DoubleStream.generate(random::nextGaussian).limit(samples).toArray());
    for (int i = 0; i < spectrum.length; i++) {
      int bin = i / 2;
      double hertz = bin / (double) seconds;
      spectrum[i] *= hertz < 0.25 ? 0 : Math.sqrt(density.applyAsDouble(hertz) * RATE / 2);
    }
    return Arrays.copyOf(fourier.inverse(spectrum), samples);
  }

  /** Takes the length of an epochs file's own epochs, or 0. */
  static Recording recording(int epochLength, double[]... signals) {
    return new Recording(
        "generated",
        Recording.named(
            IntStream.range(0, signals.length).mapToObj(i -> "E" + i).toList(), i -> Channel.EEG),
        List.of(),
        RATE,
        signals[0].length,
        epochLength,
        List.of(),
        (channels, span) ->
            Matrix.of(
                channels.length, span.length(), (i, t) -> signals[channels[i]][span.from() + t]));
  }

  /** From epochs of so many seconds that follow each other. */
  static Cospectra cospectra(int epochSeconds, double[]... signals) {
    Recording recording = recording(0, signals);
    List<Span> epochs = Span.cut(recording.length(), epochSeconds * RATE);
    int[] channels = IntStream.range(0, signals.length).toArray();
    return Cospectra.of(
        new EpochStream(recording, channels, Cospectra.windows(recording, epochs), List.of()),
        Matrix.identity(signals.length));
  }
}
