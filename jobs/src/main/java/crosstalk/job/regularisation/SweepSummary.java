package crosstalk.job.regularisation;

import com.fasterxml.jackson.databind.node.ObjectNode;
import crosstalk.fault.Words;
import crosstalk.localisation.SourceImage;
import crosstalk.regularisation.LocalisedComponents;
import crosstalk.regularisation.RecordedSweep;
import crosstalk.results.Json;
import crosstalk.run.Run;
import crosstalk.run.SubjectStage;
import java.util.List;
import java.util.function.Predicate;

/** A sweep's headline figures, and what its reader must be warned of. */
final class SweepSummary {
  private SweepSummary() {}

  static void write(Run run, SweepResults results, SweepAdvice advice) {
    for (SweepAdvice.Choice choice : advice.both()) {
      ObjectNode node =
          run.section("recommended")
              .putObject(choice.purpose())
              .put("snr", choice.snr())
              .put("lambda", choice.lambda())
              .put("flags", choice.flags())
              .put("basis", choice.basis())
              .put("count", choice.count());
      node.set("snr_from", Json.number(choice.from()));
      node.set("snr_to", Json.number(choice.to()));
      warn(run, choice, results.settings().snrs());
    }
    for (SweepResults.Data data : results.data()) {
      List<LocalisedComponents> all =
          results.localised(data).stream().map(SweepResults.Localised::components).toList();
      run.section("components")
          .putObject(data.label())
          .put("decompositions", all.size())
          .put("converged", all.stream().filter(LocalisedComponents::converged).count())
          .put("found", all.stream().mapToInt(LocalisedComponents::found).sum())
          .put("dipolar", results.dipolar(data).size());
    }
    for (SubjectStage.Stored<SweptHeadStep.Summary> subject : results.subjects()) {
      SweptHeadStep.Summary summary = subject.summary();
      ObjectNode node =
          run.section("subjects")
              .putObject(subject.member().name())
              .put("channels", summary.channels())
              .put("rank", summary.rank())
              .put("sources", summary.sources())
              .put("spacing_mm", 1e3 * summary.spacing())
              .put("assumed_noise", summary.assumedNoise());
      for (RecordedSweep sweep : summary.recorded()) {
        node.put("seconds", sweep.seconds()).put("dipolar", sweep.components().dipolar().size());
      }
      summary.warnings().forEach(warning -> run.note(subject.member().name() + ": " + warning));
    }
    if (results.data().contains(SweepResults.Data.RECORDED)
        && SweepAdvice.deciding(results) == SweepResults.Data.SIMULATED) {
      run.note(
          "The recordings have "
              + Words.count(results.dipolar(SweepResults.Data.RECORDED).size(), "dipolar component")
              + ", too few to choose the value for localisation. Longer or cleaner recordings, or"
              + " more subjects, give more.");
    }
    int count = advice.localisation().count();
    if (count > 0 && count < SweepAdvice.FEW_COMPONENTS) {
      run.note(
          "The value for localisation rests on only "
              + Words.count(count, "dipolar component")
              + ". More --repeats give more.");
    }
    warnOf(
        run,
        results,
        SweptHeadStep.Summary::assumedNoise,
        "There is no covariance for %s, so the sensors' noise is taken to be independent.");
    warnOf(
        run,
        results,
        summary -> summary.spacing() > SourceImage.REACH * 0.8,
        "The sources of %s lie too far apart for clusters of 8 mm to mean much. A finer source"
            + " space would mend that.");
  }

  private static void warn(Run run, SweepAdvice.Choice choice, double[] snrs) {
    if (choice.count() == 0) {
      run.note("For " + choice.purpose() + ": " + choice.reason() + ".");
    } else if (choice.snr() == snrs[0] || choice.snr() == snrs[snrs.length - 1]) {
      run.note(
          "The value for "
              + choice.purpose()
              + " lies at an end of the sweep, and a better one may lie beyond. Widen --sweep.");
    }
  }

  private static void warnOf(
      Run run, SweepResults results, Predicate<SweptHeadStep.Summary> test, String sentence) {
    List<String> names =
        results.subjects().stream()
            .filter(subject -> test.test(subject.summary()))
            .map(subject -> subject.member().name())
            .toList();
    if (!names.isEmpty()) {
      run.note(sentence.replace("%s", Words.some(names)));
    }
  }
}
