package crosstalk.recording.cleaning;

import crosstalk.linalg.Matrix;
import crosstalk.sensors.Projection;
import crosstalk.sensors.SensorType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A recording once its bad channels are known, in which artefacts are looked for. */
final class GoodChannels {
  private final FilteredCopy copy;
  private final Set<String> bad;
  private final Matrix projector;

  GoodChannels(FilteredCopy copy, Set<String> bad) {
    this.copy = copy;
    this.bad = bad;
    projector = projectorWith(List.of());
  }

  FilteredCopy copy() {
    return copy;
  }

  ChannelRoles roles() {
    return copy.roles();
  }

  int[] rows(SensorType type) {
    return roles().rows(type, bad);
  }

  /** The types that it has, the one that shows blinks best first. */
  List<SensorType> types() {
    return Stream.of(SensorType.EEG, SensorType.MAG, SensorType.GRAD)
        .filter(type -> rows(type).length > 1)
        .toList();
  }

  /** The recording's own projectors. Bad channels become zero, and the eyes and heart stay. */
  Matrix projector() {
    return projector;
  }

  /** The same with more patterns. The average reference is left out: it would hide artefacts. */
  Matrix projectorWith(List<Projection> more) {
    int[] good =
        IntStream.range(0, roles().sensors().size())
            .filter(i -> !bad.contains(roles().name(i)))
            .toArray();
    List<Projection> all = new ArrayList<>(more);
    copy.recording().projections().stream().filter(p -> !p.isAverageReference()).forEach(all::add);
    Matrix among =
        all.isEmpty()
            ? Matrix.identity(good.length)
            : Projection.projector(all, Arrays.stream(good).mapToObj(roles()::name).toList());
    int height = roles().channels().length;
    Matrix whole =
        Matrix.of(height, height, (i, j) -> i == j && i >= roles().sensors().size() ? 1 : 0);
    for (int j = 0; j < good.length; j++) {
      for (int i = 0; i < good.length; i++) {
        whole.set(good[i], good[j], among.get(i, j));
      }
    }
    return whole;
  }

  /** Weights on the recorded rows that give the mean of some projected rows less that of others. */
  double[] contrast(int[] plus, int[] minus) {
    Matrix weights = Matrix.zeros(1, projector.rows());
    Arrays.stream(plus).forEach(i -> weights.data()[i] += 1.0 / plus.length);
    Arrays.stream(minus).forEach(i -> weights.data()[i] -= 1.0 / minus.length);
    return weights.times(projector).data();
  }

  /**
   * One type's rows of columns, less their mean if they are electrodes, as the inverse has them.
   */
  Matrix asUsed(Matrix columns, SensorType type) {
    int[] rows = rows(type);
    Matrix picked = columns.pick(rows, IntStream.range(0, columns.columns()).toArray());
    for (int j = 0; type == SensorType.EEG && j < picked.columns(); j++) {
      double mean = Arrays.stream(picked.column(j)).average().orElse(0);
      for (int i = 0; i < rows.length; i++) {
        picked.set(i, j, picked.get(i, j) - mean);
      }
    }
    return picked;
  }

  /** The usual root mean square along a direction of length one among a type's rows. */
  double spreadAlong(double[] direction, SensorType type) {
    int[] rows = rows(type);
    Matrix weights = Matrix.zeros(1, projector.rows());
    IntStream.range(0, rows.length).forEach(k -> weights.data()[rows[k]] = direction[k]);
    Matrix mixing = weights.times(projector);
    List<double[]> spreads = new ArrayList<>();
    for (FilteredBlock block : copy.sample()) {
      Matrix trace = mixing.times(block.samples());
      block.windows().stream().filter(w -> !w.marked()).forEach(w -> spreads.add(w.spreads(trace)));
    }
    return Robust.median(spreads, spread -> spread[0]);
  }

  /** Takes vectors with a row for each of a type's rows. */
  Projection projection(String artefact, SensorType type, Matrix vectors) {
    return new Projection(
        artefact,
        Projection.FIELD,
        Arrays.stream(rows(type)).mapToObj(roles()::name).toList(),
        vectors.scaleColumns(j -> 1 / Math.sqrt(vectors.dot(j, vectors, j))));
  }
}
