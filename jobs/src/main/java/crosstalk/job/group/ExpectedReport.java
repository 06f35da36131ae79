package crosstalk.job.group;

import static crosstalk.job.group.Phrases.rounded;

import crosstalk.fault.Words;
import crosstalk.group.Design;
import crosstalk.group.Estimate;
import crosstalk.group.Expectations;
import crosstalk.group.Expectations.Outcome;
import crosstalk.group.Expectations.Result;
import crosstalk.group.Expectations.Verdict;
import crosstalk.group.Family;
import crosstalk.group.Finding;
import crosstalk.group.Findings;
import crosstalk.group.Findings.RegionEffect;
import crosstalk.group.Gazetteer.Cover;
import crosstalk.group.RegionalMean;
import crosstalk.group.TestedFamily;
import crosstalk.report.Cell;
import crosstalk.report.Columns;
import crosstalk.report.Part;
import crosstalk.run.Run;
import crosstalk.run.SummarySection;
import crosstalk.table.Table;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** What {@code expected.jte} shows of the expectations, and their table. */
record ExpectedReport(Findings findings) {
  /** How many parcels of a region are named. */
  private static final int NAMED = 4;

  /** An expectation that could not be tested has one without a result. */
  record Row(Outcome outcome, Optional<Result> result) {
    String text(Function<Result, String> cell) {
      return result.map(cell).orElse("");
    }

    double real(ToDoubleFunction<Result> cell) {
      return result.map(cell::applyAsDouble).orElse(Double.NaN);
    }

    double of(ToDoubleFunction<Estimate> cell) {
      return real(one -> cell.applyAsDouble(one.test().estimate()));
    }

    String verdict() {
      return result.map(Result::verdict).orElse(Verdict.UNTESTED).name().toLowerCase(Locale.ROOT);
    }
  }

  Expectations expected() {
    return findings.expected();
  }

  Phrases phrases() {
    return Phrases.of(findings.analysis().measured());
  }

  /** Each person's values in what holds. */
  Stream<RegionEffect> effects() {
    return expected().outcomes().stream()
        .filter(outcome -> outcome.verdict() == Verdict.HOLDS)
        .flatMap(outcome -> outcome.shown().stream().map(one -> new Row(outcome, Optional.of(one))))
        .map(
            row -> {
              Finding found = row.result.orElseThrow().finding().orElseThrow();
              boolean regional = !row.outcome.expectation().sides().isEmpty();
              return new RegionEffect(
                  regional ? row.outcome.expectation().region() : Phrases.extent(found),
                  found.size());
            });
  }

  Design design() {
    return findings.analysis().design();
  }

  /** The exploratory finding that is the same change, if any. */
  Optional<Finding> alsoFound(Result result) {
    return findings.with(Finding.Verdict.HOLDS).stream().filter(result::says).findFirst();
  }

  /** The change of another quantity that explains most of what differs in a result's place. */
  Optional<Family> explanation(Result result) {
    TestedFamily explored =
        findings.analysis().families().stream()
            .filter(tested -> tested.family().equals(result.source()))
            .findFirst()
            .orElseThrow();
    Set<Integer> columns = result.columns();
    List<Family> causes =
        findings.analysis().significant(explored).stream()
            .filter(test -> columns.contains(test.column()) && test.sign() == result.test().sign())
            .flatMap(test -> findings.explanation(explored, test).stream())
            .toList();
    return causes.stream()
        .filter(cause -> 2 * Collections.frequency(causes, cause) > columns.size())
        .filter(cause -> !cause.type().noun().equals(result.source().type().noun()))
        .findFirst();
  }

  /** Whether the parcels that were tested reach well beyond a region. */
  static boolean isCoarse(RegionalMean mean) {
    return !mean.covers().stream().allMatch(Cover::isClose);
  }

  /** As in "frontal-lh (80%) and frontal-rh (20%)". */
  static String weighed(Cover cover) {
    List<Integer> used = cover.used();
    if (used.size() > NAMED) {
      return used.size() + " parcels";
    }
    return Words.list(
        used.stream()
            .map(
                parcel ->
                    cover.parcels().get(parcel)
                        + (used.size() > 1
                            ? " (" + Words.percent(cover.weights()[parcel]) + ")"
                            : ""))
            .toList());
  }

  List<String> links(RegionalMean mean) {
    return mean.columns().stream()
        .sorted()
        .map(j -> findings.places().name(mean.source(), j))
        .toList();
  }

  /** The region as it was given, or the parcel or edge of the strongest test. */
  String where(Outcome outcome, Result result) {
    return result.region().isPresent()
        ? outcome.expectation().region()
        : findings.places().name(result.source(), result.test().column());
  }

  List<Row> rows() {
    return expected().outcomes().stream()
        .flatMap(
            outcome ->
                outcome.results().isEmpty()
                    ? Stream.of(new Row(outcome, Optional.empty()))
                    : outcome.results().stream().map(one -> new Row(outcome, Optional.of(one))))
        .toList();
  }

  Part listing() {
    return Columns.of(rows())
        .text("Expected", row -> row.outcome.expectation().toString())
        .cell(
            "Verdict",
            row -> Cell.of(row.verdict().replace('_', ' ')).strongIf(row.verdict().equals("holds")))
        .text("Tested", row -> row.text(one -> phrases().title(one.source())))
        .text("Where", row -> row.text(one -> where(row.outcome, one)))
        .figure(
            "Effect",
            row -> row.text(one -> Phrases.signed(one.source(), one.test().estimate().effect())))
        .figure(
            "95% interval",
            row -> row.text(one -> Phrases.interval(one.source(), one.test().estimate())))
        .figure("t", row -> row.text(one -> Phrases.decimals(one.test().estimate().t(), 1)))
        .figure("p over the expectations", row -> rounded(row.real(Result::p)))
        .text("Flags", row -> row.text(one -> Phrases.flags(one.flags())))
        .listing();
  }

  void write(Run run) {
    if (!expected().isEmpty()) {
      run.out().writeTable("expected", table(rows()).build());
    }
  }

  /** Each expectation, with its verdict and the rows of the results that the report words. */
  void summarise(SummarySection summary) {
    summary.put("expected", List.of());
    for (Outcome outcome : expected().outcomes()) {
      SummarySection own =
          summary
              .append("expected")
              .put("expectation", outcome.expectation().toString())
              .put("holds", outcome.verdict() == Verdict.HOLDS)
              .put("verdict", outcome.verdict().name().toLowerCase(Locale.ROOT))
              .put("p_expected", outcome.p())
              .put("results", List.of());
      for (Result result : outcome.shown()) {
        SummarySection row = own.append("results");
        table(List.of(new Row(outcome, Optional.of(result)))).row(0).forEach(row::put);
        row.put("flags", result.flags());
      }
    }
  }

  private Table.Builder<Row> table(List<Row> rows) {
    Function<Function<Family, String>, Function<Row, String>> label =
        cell -> row -> row.text(one -> cell.apply(one.source()));
    return Table.of(rows)
        .text("expectation", row -> row.outcome.expectation().toString())
        .text("quantity", row -> row.text(ExpectedReport::quantity))
        .text("band", label.apply(Family::band))
        .text("extract", label.apply(Family::extract))
        .text("measure", label.apply(Family::measure))
        .text("region", row -> row.text(one -> where(row.outcome, one)))
        .text("direction", row -> row.outcome.expectation().directionInWords())
        .whole("tests", row -> row.result.map(Result::count).orElse(0))
        .real("effect", row -> row.of(Estimate::effect))
        .real("low", row -> row.of(Estimate::low))
        .real("high", row -> row.of(Estimate::high))
        .real("d", row -> row.of(design()::d))
        .real("t", row -> row.of(Estimate::t))
        .real("df", row -> row.of(Estimate::freedom))
        .real("p", row -> row.real(one -> one.test().p()))
        .real("p_expected", row -> row.real(Result::p))
        .text("verdict", Row::verdict)
        .text("flags", row -> row.text(one -> Phrases.flags(one.flags())));
  }

  private static String quantity(Result result) {
    return result.finding().filter(Finding::connected).isPresent()
        ? "component"
        : result.source().quantity();
  }
}
