package crosstalk.simulation.regularisation;

import com.fasterxml.jackson.databind.node.ObjectNode;
import crosstalk.fault.Words;
import crosstalk.inverse.InverseSettings;
import crosstalk.results.Json;
import crosstalk.run.Run;
import crosstalk.run.inversion.InverseSummary;
import crosstalk.sensors.Modality;
import crosstalk.sensors.SensorType;
import crosstalk.simulation.regularisation.science.LocalisedComponents;
import crosstalk.simulation.regularisation.science.RecordedSweep;
import crosstalk.simulation.regularisation.science.SourceImage;
import crosstalk.simulation.regularisation.science.SweepAdvice;
import crosstalk.simulation.regularisation.science.SweepResults;
import crosstalk.simulation.regularisation.science.SweptSummary;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** A sweep's headline figures, and what its reader must be warned of. */
final class SweepSummary {
  private SweepSummary() {}

  static void write(
      Run run, RegularisationJob.Plan plan, SweepResults results, SweepAdvice advice) {
    run.terminal().result("");
    for (SweepAdvice.Choice choice : advice.both()) {
      ObjectNode node =
          run.section("recommended")
              .putObject(choice.purpose())
              .put("snr", choice.snr())
              .put("lambda", choice.lambda())
              .put("flags", plan.flags(choice))
              .put("basis", choice.basis())
              .put("count", choice.count());
      node.set("snr_from", Json.number(choice.from()));
      node.set("snr_to", Json.number(choice.to()));
      run.terminal()
          .result(
              Words.format(
                  "For %s (lambda %s):  %s",
                  choice.purpose(), Words.number(choice.lambda()), plan.flags(choice)));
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
    for (SweepResults.Subject subject : results.subjects()) {
      SweptSummary summary = subject.summary();
      ObjectNode node =
          run.section("subjects")
              .putObject(subject.name())
              .put("channels", summary.channels())
              .put("rank", summary.rank())
              .put("sources", summary.sources())
              .put("spacing_mm", 1e3 * summary.spacing())
              .put("assumed_noise", summary.assumedNoise());
      for (RecordedSweep sweep : summary.recorded()) {
        node.put("seconds", sweep.seconds()).put("dipolar", sweep.components().dipolar().size());
      }
    }
    run.noteEach(
        results.subjects(), SweepResults.Subject::name, subject -> subject.summary().warnings());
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
        SweptSummary::assumedNoise,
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
      Run run, SweepResults results, Predicate<SweptSummary> test, String sentence) {
    List<String> names =
        results.subjects().stream()
            .filter(subject -> test.test(subject.summary()))
            .map(SweepResults.Subject::name)
            .toList();
    if (!names.isEmpty()) {
      run.note(sentence.replace("%s", Words.some(names)));
    }
  }

  static void describe(Run run, RegularisationJob.Plan plan, int repeats) {
    ObjectNode settings =
        run.section("settings")
            .put("cohort", plan.cohort().table().absolute())
            .put("subjects_dir", plan.subjects().folder().absolute())
            .put("template", plan.template().template().name())
            .put("nodes", plan.sweep().networks().origin())
            .put("components", plan.sweep().components())
            .put("repeats", repeats)
            .put("recordings", plan.recordings().isPresent());
    InverseSummary.write(plan.inverse(), settings);
    settings.remove("snr");
    Arrays.stream(plan.sweep().snrs()).forEach(settings.putArray("sweep")::add);
    Arrays.stream(plan.sensorSnrs()).forEach(settings.putArray("sensor_snr")::add);
    plan.recordings()
        .ifPresent(
            recordings ->
                settings
                    .put("epoch_length", recordings.epoching().seconds())
                    .set("bads", Json.texts(recordings.bads())));
  }

  /**
   * Those that give other jobs a recommended value, which holds only for the inverse that it was
   * found with. The method is always named, as the jobs' defaults differ.
   */
  static String flags(double snr, InverseSettings inverse, InverseSettings usual) {
    String ranks =
        Arrays.stream(Modality.values())
            .filter(modality -> inverse.statedRank(modality) > 0)
            .map(modality -> " " + modality.label() + "=" + inverse.statedRank(modality))
            .collect(Collectors.joining());
    return "--snr "
        + SweepAdvice.plain(snr)
        + " --method "
        + inverse.method()
        + (inverse.loose() == usual.loose() ? "" : " --loose " + SweepAdvice.plain(inverse.loose()))
        + (inverse.depth() == usual.depth() ? "" : " --depth " + SweepAdvice.plain(inverse.depth()))
        + (inverse.channels().equals(usual.channels())
            ? ""
            : inverse.channels().stream()
                .map(SensorType::label)
                .collect(Collectors.joining(" ", " --channels ", "")))
        + (ranks.isEmpty() ? "" : " --rank" + ranks);
  }
}
