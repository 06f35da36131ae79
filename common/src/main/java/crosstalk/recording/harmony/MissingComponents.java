package crosstalk.recording.harmony;

import crosstalk.linalg.Eigen;
import crosstalk.linalg.Matrix;
import crosstalk.linalg.Span;
import crosstalk.linalg.Svd;
import crosstalk.recording.Epoching;
import crosstalk.recording.Recording;
import crosstalk.recording.screening.DataRank;
import crosstalk.sensors.Channel;
import crosstalk.sensors.ChannelNames;
import crosstalk.sensors.Projection;
import crosstalk.sensors.SensorType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Finds the components that some of a person's recordings have and others lack, in the channels of
 * one modality.
 *
 * @param names of the channels. Leaving one out of those that ICA saw would hide a component.
 * @param used those of them that will be analysed
 */
record MissingComponents(List<Recording> recordings, List<String> names, List<String> used) {
  /** In hertz: what a recording is taken to pass, as its header may not say. */
  private static final double BANDWIDTH = 30;

  /** The seconds from which patterns are estimated. */
  private static final int SECONDS = 120;

  /** A pattern with less than this share on the channels in use is that of a bad channel. */
  private static final double ON_USED = 0.01;

  /** The sums of the products of so many samples, and each channel's digital step. */
  private record Sums(Recording recording, Matrix products, long samples, double[] steps) {}

  /** Their patterns. It reads the few seconds that show a rank, and more if the ranks differ. */
  List<Projection> find() {
    int few = 1 + (int) Math.ceil(2 * names.size() / BANDWIDTH);
    return used.size() < 2 || find(few).isEmpty() ? List.of() : find(SECONDS);
  }

  private List<Projection> find(int seconds) {
    List<Sums> sums = recordings.stream().map(one -> sum(one, seconds)).toList();
    double[] scales = scales(sums.get(0));
    List<DataSpace> spaces = spaces(sums, scales, List.of());
    // The average reference would hide a component too, so it is taken only where it may be needed.
    if (channels(recordings.get(0)).get(0).kind() == Channel.EEG
        && spaces.stream().anyMatch(DataSpace::holdsItsReference)) {
      spaces = spaces(sums, scales, List.of(Projection.averageReference(names)));
    }
    int[] rows = ChannelNames.match(used, names);
    List<Projection> found = new ArrayList<>();
    for (DataSpace own : spaces) {
      for (DataSpace other : spaces) {
        Matrix patterns = own.patternsMissingFrom(other);
        if (patterns.columns() > 0) {
          Matrix vectors = onUsed(patterns, rows).scaleRows(i -> 1 / scales[rows[i]]);
          found.add(new Projection("Missing from a recording", Projection.FIELD, used, vectors));
        }
      }
    }
    return found;
  }

  /** An orthonormal basis of the patterns' parts in some rows. */
  private static Matrix onUsed(Matrix patterns, int[] rows) {
    Matrix part = Svd.of(patterns).u().pickRows(rows);
    Eigen shares = Eigen.of(part.columnGram());
    int count = (int) Arrays.stream(shares.values()).filter(share -> share > ON_USED).count();
    return part.times(shares.first(count).scaledVectors(share -> 1 / Math.sqrt(share)));
  }

  /** Over seconds that are spread over the recording. Each loses its mean, and so most drift. */
  private Sums sum(Recording recording, int seconds) {
    int[] channels = ChannelNames.match(names, recording.sensors().names());
    Epoching.Epochs cut = Epoching.bySecond(recording).cut(recording);
    int length = (int) Math.min(cut.length(), Math.round(recording.rate()));
    List<Span> all = cut.kept().stream().flatMap(one -> one.wholeBlocks(length).stream()).toList();
    int wanted = (int) Math.ceil(seconds * recording.rate() / length);
    Matrix products = Matrix.zeros(channels.length, channels.length);
    long samples = 0;
    for (int window : Span.spread(all.size(), wanted).toArray()) {
      Matrix read = recording.samples().read(channels, all.get(window));
      if (Arrays.stream(read.data()).allMatch(Double::isFinite)) {
        products.add(1, read.transpose().centredColumns().columnGram());
        samples += length;
      }
    }
    double[] steps =
        Arrays.stream(channels).mapToDouble(i -> recording.acquisition(i).step()).toArray();
    return new Sums(recording, products, samples, steps);
  }

  /** For each channel, one over the size of its type. */
  private double[] scales(Sums sums) {
    List<Channel> channels = channels(sums.recording);
    double[] scales = new double[channels.size()];
    for (SensorType type : SensorType.values()) {
      int[] own =
          IntStream.range(0, scales.length)
              .filter(i -> channels.get(i).type().orElseThrow() == type)
              .toArray();
      double sum = Arrays.stream(own).mapToDouble(i -> sums.products.get(i, i)).sum();
      Arrays.stream(own).forEach(i -> scales[i] = sum > 0 ? Math.sqrt(own.length / sum) : 1);
    }
    return scales;
  }

  /**
   * Of those whose samples are enough to tell, and span over half of the channels. What MaxFilter
   * or a simulation leaves empty was never a component.
   */
  private List<DataSpace> spaces(List<Sums> all, double[] scales, List<Projection> reference) {
    List<DataSpace> spaces = new ArrayList<>();
    for (Sums sums : all) {
      List<Projection> projections = new ArrayList<>(sums.recording.projections());
      projections.removeIf(one -> one.knowsBackground() || one.isAverageReference());
      projections.addAll(reference);
      Matrix scaling = Projection.projector(projections, names).scaleRows(i -> scales[i]);
      Matrix products = scaling.times(sums.products).timesTranspose(scaling);
      double independent = sums.samples * Math.min(1, 2 * BANDWIDTH / sums.recording.rate());
      DataRank.ofProducts(products, sums.samples, scales, sums.steps, independent)
          .filter(found -> 2 * found.rank() > names.size())
          .ifPresent(found -> spaces.add(DataSpace.of(products, found)));
    }
    return spaces;
  }

  private List<Channel> channels(Recording recording) {
    int[] places = ChannelNames.match(names, recording.sensors().names());
    return Arrays.stream(places).mapToObj(recording::channel).toList();
  }
}
