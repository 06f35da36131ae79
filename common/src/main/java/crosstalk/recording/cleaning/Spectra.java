package crosstalk.recording.cleaning;

import crosstalk.linalg.Matrix;
import crosstalk.linalg.Span;
import crosstalk.recording.Recording;
import crosstalk.sensors.Projection;
import crosstalk.sensors.SensorType;
import crosstalk.signal.Fourier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * The mean power density of one type's channels before and after cleaning, by Welch's method over
 * pieces spread through the recording. Electrodes are taken against their average.
 */
public record Spectra(SensorType type, double[] frequencies, double[] before, double[] after) {
  private static final int MOST_PIECES = 24;
  private static final double HIGHEST = 70;

  public static List<Spectra> of(Recording recorded, String role, Cleaned cleaned) {
    Recording recording = cleaned.decisions().applyTo(recorded, role);
    ChannelRoles roles = ChannelRoles.of(recording);
    int length =
        Integer.highestOneBit(Math.min(recording.longestSegment(), (int) (2 * recording.rate())));
    List<Spectra> all = new ArrayList<>();
    for (SensorType type : SensorType.values()) {
      int[] rows = roles.rows(type, Set.copyOf(cleaned.marked()));
      if (rows.length > 1 && length >= 8) {
        Welch welch = new Welch(recording, roles, type, length);
        int[] good = roles.rows(type, Set.copyOf(cleaned.badChannels()));
        Matrix before = welch.mixing(rows, rows, recorded.projections());
        all.add(welch.run(rows, before, welch.mixing(rows, good, recording.projections())));
      }
    }
    return all;
  }

  private record Welch(Recording recording, ChannelRoles roles, SensorType type, int length) {
    /** From the rows that are read to the projected ones of those that are used. */
    Matrix mixing(int[] read, int[] used, List<Projection> projections) {
      List<String> names = Arrays.stream(used).mapToObj(roles::name).toList();
      List<Projection> all = new ArrayList<>(projections);
      all.removeIf(Projection::isAverageReference);
      all.add(Projection.averageReference(type == SensorType.EEG ? names : List.of()));
      return Matrix.of(read.length, used.length, (i, j) -> read[i] == used[j] ? 1 : 0)
          .times(Projection.projector(all, names));
    }

    Spectra run(int[] rows, Matrix before, Matrix after) {
      int[] channels = Arrays.stream(rows).map(row -> roles.channels()[row]).toArray();
      List<Span> pieces = new ArrayList<>();
      recording.segments().forEach(segment -> pieces.addAll(segment.wholeBlocks(length)));
      int bins = Math.min(length / 2, (int) (HIGHEST * length / recording.rate()));
      double[][] sums = new double[2][bins];
      int count = Math.min(MOST_PIECES, pieces.size());
      int kept = 0;
      Fourier fourier = new Fourier(length);
      double[] taper = new double[length];
      double norm = Math.sqrt(0.75 * length * recording.rate());
      Arrays.setAll(taper, t -> (1 - Math.cos(2 * Math.PI * t / length)) / norm);
      for (int p = 0; p < count; p++) {
        Span piece = pieces.get((int) ((p + 0.5) * pieces.size() / count));
        Matrix spectra = transform(recording.samples().read(channels, piece), fourier, taper, bins);
        addPower(spectra.times(before), sums[0]);
        if (recording.badMarks().stream().noneMatch(mark -> mark.touches(piece))) {
          addPower(spectra.times(after), sums[1]);
          kept++;
        }
      }
      double used = kept;
      return new Spectra(
          type,
          IntStream.rangeClosed(1, bins).mapToDouble(k -> k * recording.rate() / length).toArray(),
          Arrays.stream(sums[0]).map(sum -> sum / count).toArray(),
          Arrays.stream(sums[1]).map(sum -> sum / used).toArray());
    }

    /** A column for each channel, from the first bin above zero. One with a gap counts as flat. */
    private Matrix transform(Matrix samples, Fourier fourier, double[] taper, int bins) {
      Matrix spectra = Matrix.zeros(2 * bins, samples.rows());
      Matrix signals = samples.transpose().centredColumns().scaleRows(t -> taper[t]);
      for (int i = 0; i < signals.columns(); i++) {
        if (Double.isFinite(signals.get(0, i))) {
          System.arraycopy(
              fourier.forward(signals.column(i)), 2, spectra.data(), 2 * bins * i, 2 * bins);
        }
      }
      return spectra;
    }

    private static void addPower(Matrix spectra, double[] sums) {
      for (int j = 0; j < spectra.columns(); j++) {
        for (int k = 0; k < spectra.rows(); k++) {
          sums[k / 2] += spectra.get(k, j) * spectra.get(k, j) / spectra.columns();
        }
      }
    }
  }
}
