package crosstalk.job.group;

import static crosstalk.job.group.Phrases.rounded;

import crosstalk.fault.Words;
import crosstalk.group.Design.Contrast;
import crosstalk.group.Finding;
import crosstalk.group.Findings;
import crosstalk.group.Flag;
import crosstalk.group.NuisanceTests;
import crosstalk.group.NuisanceTests.Tested;
import crosstalk.nuisance.Nuisance;
import crosstalk.report.Cell;
import crosstalk.report.Columns;
import crosstalk.report.Part;
import crosstalk.statistics.Finite;
import crosstalk.statistics.Partition;
import crosstalk.table.Table;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What {@code nuisance.tsv} and the report show of what is not the brain, and of its flags. */
record NuisanceReport(Findings findings) {
  /** A row for each measure of each test. */
  static Table table(List<Findings> tests) {
    record Row(NuisanceReport report, Tested tested) {}
    List<Row> rows =
        tests.stream()
            .map(NuisanceReport::new)
            .flatMap(own -> own.tests().measured().stream().map(one -> new Row(own, one)))
            .toList();
    return Table.of(rows)
        .text("test", row -> row.report.contrast().test())
        .text("contrast", row -> row.report.contrast().formula())
        .text("measure", row -> row.tested.nuisance().label())
        .text("unit", row -> row.tested.nuisance().unit())
        .real("mean_a", row -> row.report.mean(row.tested, weight -> weight > 0))
        .real("mean_b", row -> row.report.mean(row.tested, weight -> weight < 0))
        .real("effect", row -> row.tested.estimate().effect())
        .real("low", row -> row.tested.estimate().low())
        .real("high", row -> row.tested.estimate().high())
        .real("p", row -> row.tested.p())
        .whole("people", row -> row.tested.estimate().people())
        .whole("differs", row -> row.tested.differs() ? 1 : 0)
        .build();
  }

  NuisanceTests tests() {
    return findings.nuisances();
  }

  Contrast contrast() {
    return findings.analysis().design().contrast();
  }

  /** Leaves out the head's position, unless the results lack what every recording can give. */
  List<String> unmeasured() {
    return nouns(
        tests().unmeasured().stream()
            .filter(one -> isOfEarlierRelease() || !one.isOfHeadPosition()));
  }

  boolean isOfEarlierRelease() {
    return !tests().of(Nuisance.HIGH_PASS).isMeasured();
  }

  /** As in "muscle activity (+3.5 dB)". */
  List<String> differing() {
    return findings.notableNuisances().stream()
        .map(one -> one.nuisance().noun() + " (" + withUnit(one) + ")")
        .toList();
  }

  /** The flagged results that are significant over the run, in sets with the same causes. */
  List<List<Finding>> flagged() {
    return Partition.by(findings.blocked(), this::causesInFamily);
  }

  /** Of all that is flagged in a finding's family. */
  List<Flag> causesInFamily(Finding finding) {
    return findings.blocked().stream()
        .filter(one -> one.family().equals(finding.family()))
        .flatMap(one -> causes(one).stream())
        .distinct()
        .sorted()
        .toList();
  }

  /** Leakage only repeats another result, so it is no cause of its own. */
  static List<Flag> causes(Finding finding) {
    return finding.flags().stream().filter(flag -> flag != Flag.LEAKAGE).sorted().toList();
  }

  /** The three coordinates of the head's position get one. */
  static List<String> nouns(Stream<Nuisance> some) {
    return some.map(one -> one.isOfHeadPosition() ? "head position" : one.noun())
        .distinct()
        .toList();
  }

  /** A few of the measures, to stand for all. */
  List<String> examples() {
    return nouns(
        Stream.of(Nuisance.SENSORS, Nuisance.RANK, Nuisance.MUSCLE, Nuisance.EYES)
            .filter(one -> tests().of(one).isMeasured()));
  }

  /** Whether another part of the same family is a finding. */
  boolean isBesideAFinding(Finding flagged) {
    return findings.holding().stream().anyMatch(one -> one.family().equals(flagged.family()));
  }

  Part listing() {
    Columns<Tested> columns =
        Columns.of(tests().measured()).text("Measure", one -> title(one.nuisance()));
    for (int level = 0; level < contrast().levels().size(); level++) {
      int own = level;
      columns.figure(contrast().level(own), one -> number(tests().mean(one, own)));
    }
    if (contrast().isSlope()) {
      columns.figure("Mean", one -> number(mean(one, weight -> weight > 0)));
    }
    return columns
        .figure(contrast().isSlope() ? "Slope" : "Effect", one -> signed(one.estimate().effect()))
        .figure(
            "95% interval",
            one -> signed(one.estimate().low()) + " to " + signed(one.estimate().high()))
        .cell("p", one -> Cell.of(rounded(one.p())).strongIf(one.differs()))
        .listing();
  }

  /** Of the levels whose weights pass a test. A slope has one level, with a positive weight. */
  private double mean(Tested tested, DoublePredicate weight) {
    double[] weights = contrast().weights();
    return Finite.mean(
        IntStream.range(0, weights.length)
            .filter(level -> weight.test(weights[level]))
            .mapToDouble(level -> tests().mean(tested, level)));
  }

  private static String title(Nuisance nuisance) {
    String unit = nuisance.unit().isEmpty() ? "" : " (" + nuisance.unit() + ")";
    return Words.capital(nuisance.noun()) + unit;
  }

  private static String withUnit(Tested tested) {
    return (signed(tested.estimate().effect()) + " " + tested.nuisance().unit()).strip();
  }

  private static String signed(double value) {
    return (value > 0 ? "+" : "") + number(value);
  }

  /** Three significant digits, or a whole number. */
  private static String number(double value) {
    if (!Double.isFinite(value)) {
      return "–";
    }
    double shown =
        Math.abs(value) >= 100
            ? Math.rint(value)
            : new BigDecimal(value)
                .round(new MathContext(Math.abs(value) < 1 ? 2 : 3))
                .doubleValue();
    return Words.number(shown).replace('-', '−');
  }
}
