package crosstalk.job.group;

import crosstalk.group.Design.Contrast;
import crosstalk.group.Family;
import crosstalk.group.Finding;
import crosstalk.group.Flag;
import crosstalk.group.GroupAnalysis;
import crosstalk.group.Omnibus;
import crosstalk.group.Omnibus.Held;
import crosstalk.group.TestedFamily;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * What the report says of one main effect or interaction.
 *
 * @param omnibus the F above the tests, if there are several
 */
record TermReport(List<GroupReport> tests, Optional<Omnibus> omnibus) {
  private static final Comparator<GroupReport> SUREST_FIRST =
      Comparator.comparing(GroupReport::nothingHolds)
          .thenComparingDouble(test -> smallestP(test.analysis().primary().stream()));

  Contrast contrast() {
    return tests.get(0).design().contrast();
  }

  /** Those with a result that is significant over the run, flagged or not; the surest first. */
  List<GroupReport> significant() {
    return tests.stream().filter(TermReport::isSignificant).sorted(SUREST_FIRST).toList();
  }

  List<GroupReport> others() {
    return tests.stream().filter(test -> !isSignificant(test)).toList();
  }

  /** Whether neither a contrast nor the F has anything to show. */
  boolean isEmpty() {
    return significant().isEmpty() && onlyInF().isEmpty();
  }

  /** Whether it has a finding, expected or not. */
  boolean holds() {
    return tests.stream().anyMatch(test -> findings(test) > 0);
  }

  /** How many a contrast has, with those that were expected. */
  static long findings(GroupReport test) {
    Stream<Finding> expected =
        test.findings().expected().significant().stream().flatMap(one -> one.finding().stream());
    return test.findings().holding().size() + expected.filter(Finding::holds).count();
  }

  boolean hasTooFewPeople() {
    return Stream.concat(omnibus.map(Omnibus::analysis).stream(), analyses())
        .noneMatch(analysis -> analysis.isSignificant(analysis.smallestP()));
  }

  /** The test that came nearest to significance. */
  GroupReport nearest() {
    return tests.stream().min(SUREST_FIRST).orElseThrow();
  }

  /** The Fs of the families in which a contrast has a finding. */
  List<Held> confirmed() {
    return held().filter(held -> results(held.family()).anyMatch(Finding::holds)).toList();
  }

  /** The Fs that hold in a family where no contrast does, and that repeat no other F. */
  List<Held> onlyInF() {
    GroupAnalysis first = tests.get(0).analysis();
    List<Family> all = held().map(Held::family).toList();
    List<Family> repeats =
        tests.stream()
            .map(GroupReport::findings)
            .flatMap(
                own ->
                    own.all().stream()
                        .filter(cause -> all.contains(cause.family()))
                        .flatMap(cause -> own.explainedBy(cause).stream()))
            .map(Finding::family)
            .toList();
    List<Held> distinct = held().filter(held -> !repeats.contains(held.family())).toList();
    // Two contrasts may each explain the other's family.
    return (distinct.isEmpty() ? held() : distinct.stream())
        .filter(
            held ->
                !first.isSignificant(
                    smallestP(
                        analyses()
                            .flatMap(analysis -> analysis.primary().stream())
                            .filter(tested -> tested.family().equals(held.family())))))
        .toList();
  }

  /** Those of its findings, and of the Fs that stand alone. */
  Stream<Family> families() {
    return Stream.concat(
        tests.stream().flatMap(test -> test.findings().holding().stream()).map(Finding::family),
        onlyInF().stream().map(Held::family));
  }

  /** An F has no direction to check, so it takes the flags of its contrasts' weaker results. */
  List<Flag> flags(List<Held> some) {
    return causes(some.stream().flatMap(held -> results(held.family())));
  }

  static List<Flag> causes(Stream<Finding> results) {
    return results.flatMap(one -> NuisanceReport.causes(one).stream()).distinct().toList();
  }

  /** Over the run, of any parcel, edge or component; NaN if nothing was tested. */
  static double smallestP(Stream<TestedFamily> families) {
    return families
        .flatMapToDouble(
            one ->
                DoubleStream.concat(
                    one.tests().stream().mapToDouble(TestedFamily.Test::pRun),
                    one.components().stream().mapToDouble(TestedFamily.TestedComponent::pRun)))
        .filter(Double::isFinite)
        .min()
        .orElse(Double.NaN);
  }

  static boolean isSignificant(GroupReport test) {
    return !test.nothingHolds() || !test.findings().blocked().isEmpty();
  }

  private Stream<Held> held() {
    return omnibus.stream().flatMap(f -> f.held().stream());
  }

  private Stream<GroupAnalysis> analyses() {
    return tests.stream().map(GroupReport::analysis);
  }

  private Stream<Finding> results(Family family) {
    return tests.stream()
        .flatMap(test -> test.findings().all().stream())
        .filter(one -> one.family().equals(family));
  }
}
