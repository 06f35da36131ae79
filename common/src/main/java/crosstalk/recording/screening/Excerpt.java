package crosstalk.recording.screening;

import crosstalk.linalg.Matrix;
import crosstalk.linalg.Span;
import crosstalk.recording.Overlaps;
import crosstalk.recording.PassBand;
import crosstalk.recording.Recording;
import crosstalk.sensors.Projection;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** A fixed number of samples of some channels, spread evenly over epochs, to tell their rank. */
public final class Excerpt {
  private static final int FEWEST = 1024;
  private static final int PER_CHANNEL = 6;

  private final Recording recording;
  private final SampleFindings found;
  private final int[] channels;
  private final int[] times;
  private final Matrix values;

  /**
   * Reads the samples.
   *
   * @param found gives the channels' sizes
   * @param epochs in order and of one length. They may overlap.
   */
  public Excerpt(Recording recording, SampleFindings found, int[] channels, List<Span> epochs) {
    this.recording = recording;
    this.found = found;
    this.channels = channels;
    int length = epochs.get(0).length();
    long total = (long) epochs.size() * length;
    int count = (int) Math.min(total, Math.max(FEWEST, PER_CHANNEL * channels.length));
    times =
        IntStream.range(0, count)
            .mapToLong(k -> k * total / count)
            .mapToInt(at -> epochs.get((int) (at / length)).from() + (int) (at % length))
            .sorted()
            .distinct()
            .toArray();
    values = Matrix.zeros(channels.length, times.length);
    int window = SampleSurvey.window(recording, channels.length);
    for (int first = 0, end; first < times.length; first = end) {
      end = firstFrom((int) Math.min(recording.length(), (long) times[first] + window));
      int from = times[first];
      Matrix read = recording.samples().read(channels, new Span(from, times[end - 1] + 1));
      for (int k = first; k < end; k++) {
        values.setColumns(k, read.columnRange(times[k] - from, times[k] - from + 1));
      }
    }
  }

  /**
   * The rank of some channels of one modality after projectors, if these epochs are enough to tell.
   */
  public Optional<DataRank> rank(
      int[] used, List<String> names, List<Projection> projections, List<Span> epochs) {
    int[] rows =
        Arrays.stream(used).map(Arrays.stream(channels).boxed().toList()::indexOf).toArray();
    BitSet columns = new BitSet();
    epochs.forEach(epoch -> columns.set(firstFrom(epoch.from()), firstFrom(epoch.to())));
    Matrix samples = values.pick(rows, columns.stream().toArray());
    double[] scales = new double[channels.length];
    for (int[] places : SampleSurvey.byType(recording, channels)) {
      double median =
          SampleSurvey.median(
              Arrays.stream(places).mapToDouble(i -> found.sensor(channels[i]).size()));
      Arrays.stream(places).forEach(i -> scales[i] = median > 0 ? 1 / median : 1);
    }
    PassBand band = recording.passBand();
    double width = Math.min(band.high(), recording.rate() / 2) - band.low();
    double seconds = new Overlaps(recording).seconds(epochs);
    return DataRank.of(
        Projection.projector(projections, names).times(samples),
        Arrays.stream(rows).mapToDouble(i -> scales[i]).toArray(),
        Arrays.stream(used).mapToDouble(i -> recording.acquisition(i).step()).toArray(),
        Math.min(samples.columns(), 2 * width * seconds));
  }

  private int firstFrom(int time) {
    int at = Arrays.binarySearch(times, time);
    return at >= 0 ? at : -at - 1;
  }
}
