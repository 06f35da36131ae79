package crosstalk.io.fiff;

import crosstalk.fault.Limits;
import crosstalk.io.Bytes;
import crosstalk.linalg.Matrix;
import crosstalk.sensors.Covariance;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** A {@code -cov.fif} file: a full covariance as its lower triangle, or a diagonal one. */
public final class CovarianceFile {
  /** The kind of any covariance between sensors, of noise or of data. */
  private static final int OF_SENSORS = 1;

  private CovarianceFile() {}

  public static Covariance read(Bytes file) {
    FifBlock root = FifTree.read(file);
    String remedy = "Give the -cov.fif file that write_cov wrote.";
    FifBlock block =
        root.all(BlockKind.COVARIANCE).stream()
            .filter(b -> b.get(TagKind.COVARIANCE_KIND).integer() == OF_SENSORS)
            .findFirst()
            .orElseThrow(() -> root.lacks("noise covariance", remedy));
    int size = Limits.CHANNELS.check(file.name(), block.get(TagKind.COVARIANCE_SIZE).integer());
    List<String> names = SensorTags.distinct(block.get(TagKind.ROW_NAMES).names(), block);
    if (size == 0 || names.size() != size) {
      throw block.damaged("it has " + names.size() + " channel names for " + size + " rows");
    }
    Limits.checkMemory(file.name(), 16L * size * size);
    Optional<Tag> full = block.find(TagKind.COVARIANCE_VALUES);
    Matrix values;
    if (full.isPresent()) {
      double[] lower = full.get().reals(inTriangle(size, 0));
      values = Matrix.of(size, size, (i, j) -> lower[inTriangle(Math.max(i, j), Math.min(i, j))]);
    } else {
      double[] diagonal = block.get(TagKind.COVARIANCE_DIAGONAL).reals(size);
      values = Matrix.of(size, size, (i, j) -> i == j ? diagonal[i] : 0);
    }
    return new Covariance(
        names,
        values,
        SensorTags.bads(block),
        ProjectorTags.read(block, ShortNames.NONE),
        block.integer(TagKind.DEGREES_OF_FREEDOM, 0));
  }

  public static void write(OutputStream stream, Covariance covariance) throws IOException {
    FifOutput out = new FifOutput(stream);
    Matrix values = covariance.values();
    int size = values.rows();
    double[] lower = new double[inTriangle(size, 0)];
    for (int i = 0; i < size; i++) {
      for (int j = 0; j <= i; j++) {
        lower[inTriangle(i, j)] = values.get(i, j);
      }
    }
    double[] diagonal = IntStream.range(0, size).mapToDouble(i -> values.get(i, i)).toArray();
    out.start(BlockKind.COVARIANCE);
    out.integers(TagKind.COVARIANCE_KIND, OF_SENSORS);
    out.integers(TagKind.COVARIANCE_SIZE, size);
    out.integers(TagKind.DEGREES_OF_FREEDOM, covariance.degreesOfFreedom());
    out.names(TagKind.ROW_NAMES, covariance.channels());
    if (nonZero(lower) == nonZero(diagonal)) {
      out.doubles(TagKind.COVARIANCE_DIAGONAL, diagonal);
    } else {
      out.doubles(TagKind.COVARIANCE_VALUES, lower);
    }
    ProjectorTags.write(out, covariance.projections(), all -> true, ShortNames.NONE);
    SensorTags.writeBads(out, covariance.bads());
    out.end(BlockKind.COVARIANCE);
    out.finish();
  }

  /** An entry's index in a lower triangle that is stored row by row. */
  private static int inTriangle(int row, int column) {
    return row * (row + 1) / 2 + column;
  }

  private static long nonZero(double[] values) {
    return Arrays.stream(values).filter(value -> value != 0).count();
  }
}
