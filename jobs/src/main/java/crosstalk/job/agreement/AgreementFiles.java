package crosstalk.job.agreement;

import crosstalk.agreement.AgreementRow;
import crosstalk.agreement.ElectrodeAgreement;
import crosstalk.agreement.QuantityAgreement;
import crosstalk.agreement.SubjectAgreement;
import crosstalk.fault.Words;
import crosstalk.report.Columns;
import crosstalk.run.Run;
import crosstalk.run.SummarySection;
import crosstalk.statistics.IntraclassCorrelation;
import crosstalk.statistics.Percentile;
import crosstalk.table.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/** The tables, the summary and the terminal's headline of {@code agreement}. */
record AgreementFiles(
    Run run, RunPair pair, List<SubjectAgreement> subjects, List<QuantityAgreement> quantities) {
  private record Value(QuantityAgreement quantity, int subject) {}

  private record Electrode(ElectrodeAgreement all, int parcel) {}

  void write(List<ElectrodeAgreement> electrodes) {
    run.out().writeTable("agreement", rows());
    run.out().writeTable("values", values());
    if (!electrodes.isEmpty()) {
      run.out().writeTable("electrodes", electrodes(electrodes, pair.labels()));
    }
    summarise();
  }

  private Table rows() {
    return Table.of(quantities.stream().flatMap(QuantityAgreement::rows).toList())
        .text("band", row -> row.view().band())
        .text("extract", row -> row.view().extract())
        .text("measure", AgreementRow::measure)
        .text("region", AgreementRow::region)
        .real("icc", row -> row.consistency().value())
        .real("icc_low", row -> row.consistency().low())
        .real("icc_high", row -> row.consistency().high())
        .text("rating", row -> row.rating(row.consistency()))
        .real("icc_absolute", row -> row.absolute().value())
        .real("icc_absolute_low", row -> row.absolute().low())
        .real("icc_absolute_high", row -> row.absolute().high())
        .text("rating_absolute", row -> row.rating(row.absolute()))
        .text("over", AgreementRow::over)
        .whole("n", row -> row.pairs().count())
        .real("mean_a", row -> row.pairs().mean(0))
        .real("mean_b", row -> row.pairs().mean(1))
        .real("bias", row -> row.differences().bias())
        .real("bias_low", row -> row.differences().bias() - row.differences().biasMargin())
        .real("bias_high", row -> row.differences().bias() + row.differences().biasMargin())
        .real("bias_p", row -> row.differences().p())
        .real("limit_low", row -> row.differences().lowerLimit())
        .real("limit_high", row -> row.differences().upperLimit())
        .build();
  }

  private static Table electrodes(List<ElectrodeAgreement> views, List<String> labels) {
    List<Electrode> rows = new ArrayList<>();
    for (ElectrodeAgreement view : views) {
      IntStream.range(0, labels.size()).forEach(parcel -> rows.add(new Electrode(view, parcel)));
    }
    return Table.of(rows)
        .text("band", row -> row.all.view().band())
        .text("extract", row -> row.all.view().extract())
        .text("region", row -> labels.get(row.parcel))
        .whole("n", row -> row.all.distances(row.parcel).length)
        .real("distance", row -> row.all.distance(row.parcel))
        .real("distance_max", row -> Percentile.of(row.all.distances(row.parcel), 100))
        .real("series_icc", row -> row.all.seriesIcc(row.parcel))
        .text("series_rating", row -> IntraclassCorrelation.rating(row.all.seriesIcc(row.parcel)))
        .real("series_r", row -> row.all.seriesCorrelation(row.parcel))
        .build();
  }

  private Table values() {
    List<Value> rows = new ArrayList<>();
    for (QuantityAgreement quantity : quantities) {
      if (quantity.global().isPresent()) {
        IntStream.range(0, subjects.size()).forEach(i -> rows.add(new Value(quantity, i)));
      }
    }
    return Table.of(rows)
        .text("subject", value -> pair.subjects().get(value.subject))
        .text("band", value -> value.quantity.view().band())
        .text("extract", value -> value.quantity.view().extract())
        .text("measure", value -> value.quantity.name())
        .real("a", value -> value.quantity.values().get(value.subject, 0))
        .real("b", value -> value.quantity.values().get(value.subject, 1))
        .build();
  }

  private void summarise() {
    run.section("settings")
        .put("a", pair.runs().get(0).folder())
        .put("b", pair.runs().get(1).folder());
    SummarySection bySubject = run.section("subjects");
    for (int i = 0; i < subjects.size(); i++) {
      bySubject.section(pair.subjects().get(i)).put("epochs", subjects.get(i).epochs());
    }
    run.section("unmatched").put("a", pair.subjectsOnlyIn(0)).put("b", pair.subjectsOnlyIn(1));
    List<QuantityAgreement> main =
        quantities.stream().filter(one -> one.global().isPresent() && one.isRegional()).toList();
    Function<QuantityAgreement, AgreementRow> global = one -> one.global().orElseThrow();
    Function<QuantityAgreement, IntraclassCorrelation> icc =
        global.andThen(AgreementRow::consistency);
    for (QuantityAgreement one : main) {
      run.section(
              "agreement", String.join("_", one.view().band(), one.view().extract(), one.name()))
          .put("icc", icc.apply(one).value())
          .put("icc_absolute", global.apply(one).absolute().value())
          .put("regional_median", Percentile.median(one.regionalIccs()));
    }
    Function<IntraclassCorrelation, String> interval =
        one -> Words.format("%.2f to %.2f", one.low(), one.high());
    Columns<QuantityAgreement> table =
        Columns.of(main)
            .text("quantity", one -> one.view().title() + ", " + one.name())
            .number("global ICC", 3, one -> icc.apply(one).value())
            .text("95% interval", icc.andThen(interval))
            .text("rating", one -> global.apply(one).rating(icc.apply(one)))
            .number("absolute", 3, one -> global.apply(one).absolute().value())
            .number("regional median", 3, one -> Percentile.median(one.regionalIccs()));
    run.terminal().result("");
    run.terminal().table(table.words());
  }
}
