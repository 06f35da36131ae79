package crosstalk.simulation.regularisation;

import com.fasterxml.jackson.databind.node.ObjectNode;
import crosstalk.fault.Words;
import crosstalk.inverse.InverseSettings;
import crosstalk.results.Json;
import crosstalk.run.Run;
import crosstalk.run.inversion.InverseSummary;
import crosstalk.sensors.Modality;
import crosstalk.simulation.regularisation.science.RecordedSweep;
import crosstalk.simulation.regularisation.science.SweepAdvice;
import crosstalk.simulation.regularisation.science.SweepResults;
import crosstalk.simulation.regularisation.science.SweptSummary;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/** A sweep's settings and headline figures, for the summary and the terminal. */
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
      String lambda = Words.number(choice.lambda());
      run.terminal()
          .result("For " + choice.purpose() + " (lambda " + lambda + "):  " + plan.flags(choice));
    }
    for (SweepResults.Data data : results.data()) {
      SweepResults.ComponentCounts counts = results.counts(data);
      run.section("components")
          .putObject(data.label())
          .put("decompositions", counts.decompositions())
          .put("converged", counts.converged())
          .put("found", counts.found())
          .put("dipolar", counts.dipolar());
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
  }

  static void describe(Run run, RegularisationJob.Plan plan, int repeats) {
    ObjectNode settings =
        plan.inversion()
            .describe(run.section("settings"))
            .put("nodes", plan.sweep().networks().origin())
            .put("components", plan.sweep().components())
            .put("repeats", repeats)
            .put("recordings", plan.recordings().isPresent());
    InverseSummary.write(plan.inverse(), settings);
    settings.remove("snr");
    Arrays.stream(plan.sweep().snrs()).forEach(settings.putArray("sweep")::add);
    Arrays.stream(plan.sensorSnrs()).forEach(settings.putArray("sensor_snr")::add);
    if (plan.recordings().isPresent()) {
      settings.put("epoch_length", plan.recordings().get().epoching().seconds());
      settings.set("bads", Json.texts(plan.recordings().get().bads()));
    }
  }

  /**
   * The flags that give other jobs a recommended value. They repeat the inverse, for which alone
   * the value holds. The method is always named, as the jobs' defaults differ.
   */
  static String flags(double snr, InverseSettings inverse, InverseSettings usual) {
    List<String> flags = new ArrayList<>();
    flags.add("--snr " + SweepAdvice.plain(snr) + " --method " + inverse.method());
    if (inverse.loose() != usual.loose()) {
      flags.add("--loose " + SweepAdvice.plain(inverse.loose()));
    }
    if (inverse.depth() != usual.depth()) {
      flags.add("--depth " + SweepAdvice.plain(inverse.depth()));
    }
    if (!inverse.channels().equals(usual.channels())) {
      flags.add("--channels");
      inverse.channels().forEach(type -> flags.add(type.label()));
    }
    String ranks =
        Arrays.stream(Modality.values())
            .filter(modality -> inverse.statedRank(modality) > 0)
            .map(modality -> " " + modality.label() + "=" + inverse.statedRank(modality))
            .collect(Collectors.joining());
    return String.join(" ", flags) + (ranks.isEmpty() ? "" : " --rank" + ranks);
  }
}
