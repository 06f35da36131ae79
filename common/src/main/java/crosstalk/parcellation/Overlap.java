package crosstalk.parcellation;

import crosstalk.anatomy.Annotation;
import crosstalk.linalg.Matrix;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** How the parcels of two parcellations lie over each other. */
public final class Overlap {
  private Overlap() {}

  /** The vertices that each two share, over the size of the row's parcel. */
  public static Matrix shares(List<Parcel> rows, List<Parcel> columns, int gridSize) {
    Matrix counts = counts(rows, columns, gridSize);
    return Matrix.of(rows.size(), columns.size(), (i, j) -> counts.get(i, j) / rows.get(i).size());
  }

  /** How much of a row's parcel lies in the column's parcel that holds most of it, on average. */
  public static double meanBestShare(List<Parcel> rows, List<Parcel> columns, int gridSize) {
    return maxima(shares(rows, columns, gridSize).transpose()).average().orElseThrow();
  }

  /** The Dice overlap of each parcel with its best match in the other list, over both lists. */
  public static double agreement(List<Parcel> rows, List<Parcel> columns, int gridSize) {
    Matrix dice = dice(rows, columns, gridSize);
    return DoubleStream.concat(maxima(dice.transpose()), maxima(dice)).average().orElseThrow();
  }

  /** The vertices that each two share, over their mean size. */
  static Matrix dice(List<Parcel> rows, List<Parcel> columns, int gridSize) {
    Matrix counts = counts(rows, columns, gridSize);
    return Matrix.of(
        rows.size(),
        columns.size(),
        (i, j) -> 2 * counts.get(i, j) / (rows.get(i).size() + columns.get(j).size()));
  }

  /** For each grid vertex, the index of its parcel, or {@link Annotation#UNLABELLED}. */
  public static int[] owners(List<Parcel> parcels, int gridSize) {
    return MeshRegions.owners(parcels.stream().map(Parcel::vertices).toList(), gridSize);
  }

  /** Of each column. */
  private static DoubleStream maxima(Matrix values) {
    return IntStream.range(0, values.columns())
        .mapToDouble(column -> Arrays.stream(values.column(column)).max().orElse(0));
  }

  private static Matrix counts(List<Parcel> rows, List<Parcel> columns, int gridSize) {
    int[] owners = owners(columns, gridSize);
    Matrix counts = Matrix.zeros(rows.size(), columns.size());
    for (int i = 0; i < rows.size(); i++) {
      for (int vertex : rows.get(i).vertices()) {
        if (owners[vertex] != Annotation.UNLABELLED) {
          counts.set(i, owners[vertex], counts.get(i, owners[vertex]) + 1);
        }
      }
    }
    return counts;
  }
}
