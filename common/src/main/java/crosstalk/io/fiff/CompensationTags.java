package crosstalk.io.fiff;

import crosstalk.linalg.Matrix;
import crosstalk.sensors.ChannelNames;
import crosstalk.sensors.Compensation;
import crosstalk.sensors.Measurement;
import crosstalk.sensors.SensorArray;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** The matrices of CTF's compensation grades. */
final class CompensationTags {
  /** The letters "G0BR"; the digit is the grade. */
  private static final int NAMED_GRADE = 0x47304252;

  private CompensationTags() {}

  /** The compensation matrix of the channels' current grade. */
  static Optional<Compensation> read(FifBlock info, SensorArray sensors) {
    int grade = sensors.compensationGrade().orElse(0);
    for (FifBlock block : grade > 0 ? info.all(BlockKind.COMPENSATION) : List.<FifBlock>of()) {
      int kind = block.get(TagKind.COMPENSATION_KIND).integer();
      if (kind == grade || kind == NAMED_GRADE + (grade << 16)) {
        return Optional.of(readOne(block, info, sensors));
      }
    }
    return Optional.empty();
  }

  static void write(FifOutput out, Measurement measurement) throws IOException {
    if (measurement.compensation().isEmpty()) {
      return;
    }
    Compensation compensation = measurement.compensation().get();
    ShortNames cut = ShortNames.cutting(measurement.sensors().names());
    int grade = measurement.sensors().compensationGrade().orElse(0);
    out.start(BlockKind.COMPENSATIONS);
    out.start(BlockKind.COMPENSATION);
    out.integers(TagKind.COMPENSATION_KIND, NAMED_GRADE + (grade << 16));
    out.integers(TagKind.COMPENSATION_CALIBRATED, 1);
    out.start(BlockKind.NAMED_MATRIX);
    out.names(TagKind.ROW_NAMES, cut.of(compensation.channels()));
    out.names(TagKind.COLUMN_NAMES, cut.of(compensation.references()));
    out.transposed(TagKind.COMPENSATION_WEIGHTS, compensation.weights().transpose().toFloats());
    out.end(BlockKind.NAMED_MATRIX);
    out.end(BlockKind.COMPENSATION);
    out.end(BlockKind.COMPENSATIONS);
  }

  private static Compensation readOne(FifBlock block, FifBlock info, SensorArray sensors) {
    FifBlock matrix =
        block
            .first(BlockKind.NAMED_MATRIX)
            .orElseThrow(() -> block.damaged("its compensation has no matrix"));
    ShortNames whole = ShortNames.expanding(info, sensors.names());
    List<String> rows = whole.of(matrix.get(TagKind.ROW_NAMES).names());
    List<String> columns = whole.of(matrix.get(TagKind.COLUMN_NAMES).names());
    Tag tag = matrix.get(TagKind.COMPENSATION_WEIGHTS);
    tag.require(tag.shape().equals(new Tag.Shape(rows.size(), columns.size())));
    double[] values = tag.reals(rows.size() * columns.size());
    boolean calibrated = block.integer(TagKind.COMPENSATION_CALIBRATED, 0) != 0;
    double[] rowUnits = units(rows, info, sensors, calibrated);
    double[] columnUnits = units(columns, info, sensors, calibrated);
    Matrix weights =
        Matrix.of(
            rows.size(),
            columns.size(),
            (i, j) -> values[i * columns.size() + j] * rowUnits[i] / columnUnits[j]);
    tag.require(Arrays.stream(weights.data()).allMatch(Double::isFinite));
    return new Compensation(rows, columns, weights);
  }

  /** Tesla per count: a channel's range times its calibration. */
  private static double[] units(
      List<String> names, FifBlock info, SensorArray sensors, boolean calibrated) {
    double[] scales = SensorTags.scales(info, true);
    return Arrays.stream(ChannelNames.match(names, sensors.names()))
        .mapToDouble(place -> calibrated || place == ChannelNames.ABSENT ? 1 : scales[place])
        .toArray();
  }
}
