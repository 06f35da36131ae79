package crosstalk.job.alltoall;

import com.fasterxml.jackson.databind.node.ObjectNode;
import crosstalk.cohort.Cohort;
import crosstalk.cohort.ContrastReading;
import crosstalk.fault.Words;
import crosstalk.pairs.PairSettings;
import crosstalk.results.Json;
import crosstalk.run.Cases;
import crosstalk.run.Run;
import crosstalk.run.SubjectStage;
import crosstalk.sensors.SensorType;
import crosstalk.statistics.Seeds;
import crosstalk.store.Recipe;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;

/** Finds the voxel pairs whose coupling differs between two conditions, and tests them. */
public final class AllToAllJob {
  private AllToAllJob() {}

  /**
   * What to do.
   *
   * @param taskVoxels the largest grid that one task takes whole
   */
  public record Plan(
      Cohort cohort,
      ContrastReading reading,
      PairSettings pairs,
      List<String> bads,
      int permutations,
      int taskVoxels,
      long seed) {}

  private record Peak(double value) {}

  public static int run(Run run, Plan plan) {
    describe(run.section("settings"), plan);
    List<SubjectStage.Stored<Finding>> found =
        SubjectStage.run(
            run,
            plan.cohort,
            new ContrastStep(
                UUID.randomUUID(), plan.reading, plan.pairs, plan.bads, plan.taskVoxels));
    noteWarnings(run, found);
    if (plan.pairs.filters() == PairSettings.Filters.COMMON) {
      run.note(AllToAllReport.SIGNS);
    }
    List<Tested> subjects = test(run, plan, found);
    ClusterFiles.write(run, plan.cohort, subjects);
    return run.finish(
        "All-to-all connectivity",
        AllToAllReport.lead(plan, subjects),
        AllToAllReport.sections(plan, subjects));
  }

  private static List<Tested> test(Run run, Plan plan, List<SubjectStage.Stored<Finding>> found) {
    PairSettings pairs = plan.pairs;
    long seed = plan.seed;
    Map<String, Cases.Series<Peak>> series = new LinkedHashMap<>();
    for (SubjectStage.Stored<Finding> subject : found) {
      if (subject.summary().hasEpochs() && plan.permutations > 0) {
        String key = subject.key();
        String name = subject.member().name();
        double pairCount = Math.pow(subject.summary().lattice().size(), 2);
        series.put(
            name,
            new Cases.Series<>(
                Recipe.of("permutations-1")
                    .with("the contrast", key)
                    .with("the subject", name)
                    .with("--seed", seed),
                plan.permutations,
                (int) Math.max(1, Math.min(100, 3e8 / pairCount)),
                store -> {
                  ToDoubleFunction<RandomGenerator> peak =
                      store.get(key, ContrastStep.Entry.class).test().get(0).largestPeak(pairs);
                  return index ->
                      new Peak(peak.applyAsDouble(Seeds.stream(seed, name.hashCode(), index)));
                }));
      }
    }
    Iterator<List<Peak>> peaks =
        series.isEmpty()
            ? Collections.emptyIterator()
            : Cases.run(run, "Permutations", List.copyOf(series.values()), Peak.class).iterator();
    List<Tested> tested = new ArrayList<>();
    for (SubjectStage.Stored<Finding> subject : found) {
      List<Peak> own = series.containsKey(subject.member().name()) ? peaks.next() : List.of();
      tested.add(
          new Tested(
              subject.member(),
              subject.summary(),
              own.stream().mapToDouble(Peak::value).toArray()));
    }
    return tested;
  }

  private static void noteWarnings(Run run, List<SubjectStage.Stored<Finding>> found) {
    Map<String, List<String>> owners = new LinkedHashMap<>();
    found.forEach(
        subject ->
            subject
                .summary()
                .warnings()
                .forEach(
                    warning ->
                        owners
                            .computeIfAbsent(warning, text -> new ArrayList<>())
                            .add(subject.member().name())));
    owners.forEach((warning, names) -> run.note(Words.some(names) + ": " + warning));
  }

  private static void describe(ObjectNode settings, Plan plan) {
    ContrastReading reading = plan.reading;
    settings
        .put("measure", reading.kind().coherence() ? "coherence" : "correlation")
        .put("filters", plan.pairs.filters().toString())
        .put("reg", plan.pairs.loading())
        .put("smoothing", PairSettings.smoothing(plan.pairs.fwhm()))
        .put("top", plan.pairs.top())
        .put("permutations", plan.permutations)
        .put("epoch_length", reading.active().seconds())
        .put("active_start", reading.active().start())
        .put("control_start", reading.control().start());
    reading
        .kind()
        .band()
        .forEach(
            band ->
                settings
                    .putObject("band")
                    .put("name", band.name())
                    .put("low", band.low())
                    .put("high", band.high()));
    settings.set("channels", Json.texts(reading.types().stream().map(SensorType::label).toList()));
    settings.set("active_events", Json.texts(reading.active().events()));
    settings.set("control_events", Json.texts(reading.control().events()));
    settings.set("bads", Json.texts(plan.bads));
  }
}
