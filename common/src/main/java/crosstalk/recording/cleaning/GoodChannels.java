package crosstalk.recording.cleaning;

import crosstalk.linalg.Matrix;
import crosstalk.sensors.Projection;
import crosstalk.sensors.SensorType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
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

  /**
   * The {@link #projector} with more patterns. It has no average reference, which hides artefacts.
   */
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

  /** Weights on the recorded rows that give the mean of some projected rows. */
  double[] meanOf(int[] rows) {
    return onRecorded(rows, k -> 1.0 / rows.length).data();
  }

  /** The row of weights on the recorded rows that gives a weighted sum of some projected rows. */
  private Matrix onRecorded(int[] rows, IntToDoubleFunction weight) {
    Matrix weights = Matrix.zeros(1, projector.rows());
    for (int k = 0; k < rows.length; k++) {
      weights.set(0, rows[k], weight.applyAsDouble(k));
    }
    return weights.times(projector);
  }

  /** One type's rows of some columns, as {@link Traces#asUsed} gives them. */
  Matrix asUsed(Matrix columns, SensorType type) {
    return Traces.asUsed(columns.pickRows(rows(type)), type);
  }

  /** The usual root mean square along a direction of length one among a type's rows. */
  double spreadAlong(double[] direction, SensorType type) {
    Matrix mixing = onRecorded(rows(type), k -> direction[k]);
    List<double[]> spreads = new ArrayList<>();
    for (FilteredBlock block : copy.sample()) {
      Matrix trace = mixing.times(block.samples());
      block.windows().stream().filter(w -> !w.marked()).forEach(w -> spreads.add(w.spreads(trace)));
    }
    return Robust.median(spreads, spread -> spread[0]);
  }

  /** Takes vectors with a row for each of a type's rows. */
  Projection projection(String artefact, SensorType type, Matrix vectors) {
    List<String> names = Arrays.stream(rows(type)).mapToObj(roles()::name).toList();
    return new Projection(artefact, Projection.FIELD, names, Traces.unit(vectors));
  }
}
