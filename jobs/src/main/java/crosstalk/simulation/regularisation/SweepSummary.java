package crosstalk.simulation.regularisation;

import crosstalk.fault.Words;
import crosstalk.inverse.InverseSettings;
import crosstalk.run.Run;
import crosstalk.run.SummarySection;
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
      run.section("recommended", choice.purpose())
          .put("snr", choice.snr())
          .put("lambda", choice.lambda())
          .put("flags", plan.flags(choice))
          .put("basis", choice.basis())
          .put("count", choice.count())
          .put("snr_from", choice.from())
          .put("snr_to", choice.to());
      String lambda = Words.number(choice.lambda());
      run.terminal()
          .result("For " + choice.purpose() + " (lambda " + lambda + "):  " + plan.flags(choice));
    }
    for (SweepResults.Data data : results.data()) {
      SweepResults.ComponentCounts counts = results.counts(data);
      run.section("components", data.label())
          .put("decompositions", counts.decompositions())
          .put("converged", counts.converged())
          .put("found", counts.found())
          .put("dipolar", counts.dipolar());
    }
    for (SweepResults.Subject subject : results.subjects()) {
      SweptSummary summary = subject.summary();
      SummarySection node =
          run.section("subjects", subject.name())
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
    SummarySection settings =
        plan.inversion()
            .describe(run.section("settings"))
            .put("nodes", plan.sweep().networks().origin())
            .put("components", plan.sweep().components())
            .put("repeats", repeats)
            .put("recordings", plan.recordings().isPresent());
    InverseSummary.write(plan.inverse(), settings).node().remove("snr");
    settings.put("sweep", plan.sweep().snrs()).put("sensor_snr", plan.sensorSnrs());
    if (plan.recordings().isPresent()) {
      settings.put("epoch_length", plan.recordings().get().epoching().seconds());
      settings.put("bads", plan.recordings().get().bads());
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
