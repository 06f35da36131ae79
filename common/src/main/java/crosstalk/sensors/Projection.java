package crosstalk.sensors;

import crosstalk.fault.InputException;
import crosstalk.fault.Words;
import crosstalk.linalg.Matrix;
import crosstalk.linalg.Svd;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Field patterns that were, or are to be, projected out of the data.
 *
 * @param vectors one column per pattern, one row per channel
 * @param background where it is known, an inverse restores the brain's part of what is projected
 *     out
 */
public record Projection(
    String description,
    int kind,
    List<String> channels,
    Matrix vectors,
    BrainBackground background) {
  public static final int FIELD = 1;
  public static final int AVERAGE_REFERENCE = 10;

  /** Patterns that add less than this share of the strongest are repeats, as in MNE-Python. */
  private static final double INDEPENDENT = 0.01;

  public Projection(String description, int kind, List<String> channels, Matrix vectors) {
    this(description, kind, channels, vectors, BrainBackground.UNKNOWN);
  }

  public static Projection averageReference(List<String> electrodes) {
    return new Projection(
        "Average EEG reference",
        AVERAGE_REFERENCE,
        electrodes,
        Matrix.of(electrodes.size(), 1, (i, j) -> 1 / Math.sqrt(electrodes.size())));
  }

  /** With a background on the same channels. */
  public Projection over(BrainBackground known) {
    return new Projection(description, kind, channels, vectors, known);
  }

  public boolean knowsBackground() {
    return background.components().rows() > 0;
  }

  public boolean isAverageReference() {
    return kind == AVERAGE_REFERENCE || description.matches("Average .* reference");
  }

  /** A projection for each of its patterns. */
  public List<Projection> singly() {
    return IntStream.range(0, vectors.columns())
        .mapToObj(
            j ->
                new Projection(
                    description, kind, channels, vectors.columnRange(j, j + 1), background))
        .toList();
  }

  /** Its patterns with a row for each of these channels, and zero in those that it lacks. */
  public Matrix on(List<String> others) {
    int[] rows = ChannelNames.match(others, channels);
    return Matrix.of(
        rows.length,
        vectors.columns(),
        (i, j) -> rows[i] == ChannelNames.ABSENT ? 0 : vectors.get(rows[i], j));
  }

  /** I − U Uᵀ, with U spanning what is left of the patterns on these channels. */
  public static Matrix projector(List<Projection> projections, List<String> channels) {
    List<double[]> patterns = new ArrayList<>();
    for (Projection projection : projections) {
      Matrix own = projection.on(channels);
      for (int j = 0; j < projection.vectors.columns(); j++) {
        double[] pattern = own.column(j);
        double norm = Math.sqrt(Arrays.stream(pattern).map(value -> value * value).sum());
        if (!Double.isFinite(norm)) {
          throw new InputException(
              "the projector " + Words.quote(projection.description) + " is not finite.",
              "Compute the projector again.");
        }
        if (norm > 0) {
          patterns.add(Arrays.stream(pattern).map(value -> value / norm).toArray());
        }
      }
    }
    Svd svd = Svd.of(Matrix.of(channels.size(), patterns.size(), (i, j) -> patterns.get(j)[i]));
    double floor = patterns.isEmpty() ? 0 : INDEPENDENT * svd.values()[0];
    int count = (int) Arrays.stream(svd.values()).filter(value -> value > floor).count();
    return Matrix.identity(channels.size()).minus(svd.u().columnRange(0, count).rowGram());
  }
}
