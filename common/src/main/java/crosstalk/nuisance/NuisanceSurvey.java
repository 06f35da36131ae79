package crosstalk.nuisance;

import crosstalk.inverse.ChannelChoice;
import crosstalk.inverse.Whitener;
import crosstalk.linalg.Matrix;
import crosstalk.linalg.Span;
import crosstalk.recording.EpochStream;
import crosstalk.recording.PassBand;
import crosstalk.recording.Recording;
import crosstalk.sensors.Channel;
import crosstalk.sensors.DevicePose;
import crosstalk.sensors.Projection;
import crosstalk.sensors.SensorType;
import crosstalk.statistics.Finite;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/**
 * Measures what is not the brain in the epochs that an analysis uses. It reads nothing itself, but
 * sees the samples as the analysis first passes over them.
 */
public final class NuisanceSurvey {
  private static final double WINDOW_SECONDS = 2;

  /** Of a long recording, so many windows are taken at even steps. */
  private static final int MOST_WINDOWS = 150;

  private final EpochStream stream;
  private final ChannelChoice choice;
  private final int rank;

  /** The cleaning with and without the eyes' projectors. */
  private final Matrix cleaning;

  private final Matrix withEyes;

  private final List<OfType> types = new ArrayList<>();
  private final List<Span> windows;

  /** The window that is being filled, with a row for each sample. */
  private final Matrix window;

  private int finished;
  private int filled;

  /** The sensors of one type, by their places among the chosen. */
  private record OfType(int[] places, SensorSpectra spectra) {}

  /** Takes the choice and the whitener of the stream's channels. */
  public NuisanceSurvey(EpochStream stream, ChannelChoice choice, Whitener whitener) {
    this.stream = stream;
    this.choice = choice;
    rank = whitener.rank();
    cleaning = projector(choice);
    withEyes = projector(choice.withoutRestored());
    double rate = stream.recording().rate();
    int shortest = stream.epochs().stream().mapToInt(Span::length).min().orElseThrow();
    int length = Math.max(2, Math.min(shortest, (int) (WINDOW_SECONDS * rate)) / 2 * 2);
    List<Span> all = stretches().stream().flatMap(one -> one.wholeBlocks(length).stream()).toList();
    windows = Span.spread(all.size(), MOST_WINDOWS).mapToObj(all::get).toList();
    window = Matrix.zeros(length, choice.channels().size());
    for (SensorType type : SensorType.values()) {
      int[] places = choice.where(type::equals);
      if (places.length > 0) {
        List<Channel> sensors = Arrays.stream(places).mapToObj(choice.channels()::get).toList();
        Matrix own = withEyes.pick(places, places);
        types.add(new OfType(places, new SensorSpectra(sensors, own, length, rate)));
      }
    }
  }

  /** The stream that the analysis must read in place of its own. */
  public EpochStream stream() {
    Recording recording = stream.recording();
    Recording watched =
        recording.withSamples(
            (channels, span) -> see(span, recording.samples().read(channels, span)));
    return new EpochStream(watched, stream.channels(), stream.epochs(), stream.filters());
  }

  /** After a pass over the stream. A measure of the spectra is the mean over the sensor types. */
  public NuisanceMeasures measures() {
    if (finished < windows.size()) {
      throw new IllegalStateException("The analysis has not passed over all of its epochs");
    }
    Recording recording = stream.recording();
    PassBand passed =
        Arrays.stream(stream.channels())
            .mapToObj(i -> recording.acquisition(i).band())
            .reduce(new PassBand(0, recording.rate() / 2), PassBand::and);
    Vector3D head = headInDevice().scalarMultiply(1e3);
    return NuisanceMeasures.of(
        nuisance ->
            switch (nuisance) {
              case SECONDS -> stretches().stream().mapToLong(Span::length).sum() / recording.rate();
              case SENSORS -> choice.channels().size();
              case RANK -> rank;
              case EYE_PROJECTORS -> Math.round(withEyes.trace() - cleaning.trace());
              case RATE -> recording.rate();
              case HIGH_PASS -> passed.low();
              case LOW_PASS -> passed.high();
              case SCALE -> mean(one -> one.spectra.scale());
              case MAINS -> mean(one -> one.spectra.mains());
              case MUSCLE -> mean(one -> one.spectra.muscle());
              case EYES -> mean(one -> one.spectra.eyes(cleaning.pick(one.places, one.places)));
              case HEAD_X -> head.getX();
              case HEAD_Y -> head.getY();
              case HEAD_Z -> head.getZ();
            });
  }

  /** Copies what the next windows lack. Reads overlap, and later passes repeat them. */
  private Matrix see(Span span, Matrix samples) {
    while (finished < windows.size()) {
      int from = windows.get(finished).from() + filled - span.from();
      int to = Math.min(windows.get(finished).to(), span.to()) - span.from();
      if (from < 0 || from >= to) {
        break;
      }
      window.setRows(filled, samples.columnRange(from, to).transpose());
      filled += to - from;
      if (filled == window.rows()) {
        for (OfType type : types) {
          List<double[]> own = Arrays.stream(type.places).mapToObj(window::column).toList();
          type.spectra.add(Matrix.ofColumns(window.rows(), own));
        }
        filled = 0;
        finished++;
      }
    }
    return samples;
  }

  /** The epochs, with those joined that overlap. */
  private List<Span> stretches() {
    List<Span> joined = new ArrayList<>();
    for (Span epoch : stream.epochs()) {
      int last = joined.size() - 1;
      if (last >= 0 && epoch.from() < joined.get(last).to()) {
        joined.set(last, new Span(joined.get(last).from(), epoch.to()));
      } else {
        joined.add(epoch);
      }
    }
    return joined;
  }

  /** NaN without MEG, or if the recording does not know it. */
  private Vector3D headInDevice() {
    Recording recording = stream.recording();
    boolean meg = choice.channels().stream().anyMatch(channel -> channel.kind() == Channel.MEG);
    return meg && DevicePose.isKnown(recording.measurement())
        ? recording.sensors().deviceToHead().inverse().apply(Vector3D.ZERO)
        : Vector3D.NaN;
  }

  private double mean(ToDoubleFunction<OfType> measure) {
    return Finite.mean(types.stream().mapToDouble(measure));
  }

  private static Matrix projector(ChannelChoice choice) {
    return Projection.projector(choice.noise().projections(), choice.noise().channels());
  }
}
