package crosstalk.job.connectivity;

import crosstalk.cohort.RecordedChannels;
import crosstalk.connectivity.extraction.Extraction;
import crosstalk.connectivity.graph.GraphMeasures;
import crosstalk.connectivity.measure.Measure;
import crosstalk.fault.Words;
import crosstalk.recording.interference.Disturbance;
import crosstalk.report.Part;
import crosstalk.report.Prose;
import crosstalk.report.Report;
import crosstalk.run.Run;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What {@code methods.jte} says of the run, with the names and references of {@code choices.jte}.
 */
record ConnectivityMethods(ConnectivityJob.Plan plan, List<DataUse> subjects) {
  private static final List<Report.Section> CHOICES =
      Prose.of("job/connectivity/choices").sections();

  void state(Run run) {
    Stream<Object> cited =
        Stream.concat(
            Stream.of(plan.estimation().inverse().method(), plan.atlas().name()),
            plan.analysis().measures().stream());
    run.methods(
        Prose.of("job/connectivity/methods", this).text(),
        cited.flatMap(choice -> lookUp(CHOICES.get(1), choice).stream()).distinct().toList());
  }

  String name(Object choice) {
    return lookUp(CHOICES.get(0), choice).orElse(choice.toString());
  }

  String names(List<?> choices, String between) {
    return choices.stream().map(this::name).collect(Collectors.joining(between));
  }

  private static Optional<String> lookUp(Report.Section terms, Object choice) {
    return ((Part.Terms) terms.parts().get(0))
        .terms().stream()
            .filter(term -> term.getKey().equals(choice.toString()))
            .map(Map.Entry::getValue)
            .findFirst();
  }

  long freedOfLines() {
    return freedOf(one -> !one.isDrift());
  }

  long freedOfDrift() {
    return freedOf(Disturbance::isDrift);
  }

  private long freedOf(Predicate<Disturbance> kind) {
    Predicate<Disturbance> removed = kind.and(one -> one.fate() == Disturbance.Fate.REMOVED);
    return subjects.stream()
        .filter(use -> use.accounts().get(0).disturbances().stream().anyMatch(removed))
        .count();
  }

  boolean epochsOverlap() {
    return subjects.stream().anyMatch(DataUse::overlaps);
  }

  List<RecordedChannels.Noise> noises() {
    return subjects.stream().map(DataUse::noise).distinct().toList();
  }

  boolean takesComponents() {
    return plan.analysis().extractions().contains(Extraction.PCA)
        && !plan.analysis().measuresThat(Measure::isMultivariate).isEmpty();
  }

  boolean hasGraphs() {
    return !plan.analysis().measuresThat(measure -> !measure.isDirected()).isEmpty();
  }

  int shuffles() {
    return GraphMeasures.shuffles(plan.analysis().annealings());
  }

  /** Over the subjects, as in "12 to 15". */
  String range(ToDoubleFunction<DataUse> figure) {
    DoubleSummaryStatistics all = subjects.stream().mapToDouble(figure).summaryStatistics();
    return Stream.of(all.getMin(), all.getMax())
        .map(Words::number)
        .distinct()
        .collect(Collectors.joining(" to "));
  }
}
