package crosstalk.job.agreement;

import crosstalk.statistics.BlandAltman;
import crosstalk.statistics.Comoments;
import crosstalk.statistics.IntraclassCorrelation;
import crosstalk.table.Table;
import java.util.List;

/**
 * A row of {@code agreement.tsv}.
 *
 * @param over what the pairs of values belong to: subjects or epochs
 */
record AgreementRow(
    ComparedView view,
    String measure,
    String region,
    String over,
    Comoments pairs,
    IntraclassCorrelation consistency,
    IntraclassCorrelation absolute) {
  static final String GLOBAL = "global";
  static final String SUBJECTS = "subjects";
  static final String EPOCHS = "epochs";

  static AgreementRow of(
      ComparedView view, String measure, String region, String over, Comoments pairs) {
    Comoments rated = pairs.count() < RunPair.FEWEST ? Comoments.none(2) : pairs;
    return new AgreementRow(
        view,
        measure,
        region,
        over,
        pairs,
        IntraclassCorrelation.consistency(rated),
        IntraclassCorrelation.absolute(rated));
  }

  static Table table(List<AgreementRow> rows) {
    return Table.of(rows)
        .text("band", row -> row.view.band())
        .text("extract", row -> row.view.extract())
        .text("measure", AgreementRow::measure)
        .text("region", AgreementRow::region)
        .real("icc", row -> row.consistency.value())
        .real("icc_low", row -> row.consistency.low())
        .real("icc_high", row -> row.consistency.high())
        .text("rating", row -> row.rating(row.consistency))
        .real("icc_absolute", row -> row.absolute.value())
        .real("icc_absolute_low", row -> row.absolute.low())
        .real("icc_absolute_high", row -> row.absolute.high())
        .text("rating_absolute", row -> row.rating(row.absolute))
        .text("over", AgreementRow::over)
        .whole("n", row -> row.pairs.count())
        .real("mean_a", row -> row.pairs.mean(0))
        .real("mean_b", row -> row.pairs.mean(1))
        .real("bias", row -> row.differences().bias())
        .real("bias_low", row -> row.differences().bias() - row.differences().biasMargin())
        .real("bias_high", row -> row.differences().bias() + row.differences().biasMargin())
        .real("bias_p", row -> row.differences().p())
        .real("limit_low", row -> row.differences().lowerLimit())
        .real("limit_high", row -> row.differences().upperLimit())
        .build();
  }

  BlandAltman differences() {
    return BlandAltman.of(pairs);
  }

  boolean hasNoVariance() {
    return pairs.count() >= RunPair.FEWEST && Double.isNaN(consistency.value());
  }

  /** Or why there is none. */
  String rating(IntraclassCorrelation icc) {
    return pairs.count() < RunPair.FEWEST
        ? "too few"
        : hasNoVariance() ? "no variance" : icc.rating();
  }
}
