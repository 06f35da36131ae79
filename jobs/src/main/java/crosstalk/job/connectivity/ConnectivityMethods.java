package crosstalk.job.connectivity;

import crosstalk.cohort.RecordedChannels;
import crosstalk.connectivity.extraction.Extraction;
import crosstalk.connectivity.graph.GraphMeasures;
import crosstalk.connectivity.measure.Measure;
import crosstalk.fault.Words;
import crosstalk.recording.screening.Account;
import crosstalk.report.Prose;
import crosstalk.run.Run;
import crosstalk.run.recorded.BlockUse;
import crosstalk.run.recorded.Choices;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * What {@code methods.jte} says of the run, with the names and references of {@code choices.jte}.
 */
record ConnectivityMethods(ConnectivityJob.Plan plan, List<DataUse> subjects, BlockUse blocks) {
  void state(Run run) {
    Stream<Object> cited =
        Stream.concat(
            Stream.of(plan.estimation().inverse().method(), plan.atlas().name()),
            plan.analysis().measures().stream());
    run.methods(Prose.of("job/connectivity/methods", this).text(), Choices.references(cited));
  }

  List<Account> accounts() {
    return subjects.stream().map(use -> use.accounts().get(0)).toList();
  }

  /** Whether any estimate differs from the one that pools a recording. */
  boolean tookBlocks() {
    return Double.isFinite(blocks.seconds())
        && !plan.analysis().measuresInBlocks().isEmpty()
        && (blocks.most() > 1 || !blocks.tooShort().isEmpty() || epochsOverlap());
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
    return Words.range(subjects.stream().mapToDouble(figure));
  }
}
