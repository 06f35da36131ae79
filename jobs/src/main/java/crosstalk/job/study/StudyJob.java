package crosstalk.job.study;

import com.fasterxml.jackson.databind.JsonNode;
import crosstalk.cohort.Cohort;
import crosstalk.cohort.draft.FoundTable;
import crosstalk.cohort.draft.RecordingDraft;
import crosstalk.connectivity.Analysis;
import crosstalk.decisions.DecisionTable;
import crosstalk.decisions.Findings;
import crosstalk.decisions.SubjectTable;
import crosstalk.fault.Words;
import crosstalk.filesystem.Location;
import crosstalk.job.connectivity.ConnectivityJob;
import crosstalk.job.study.Steps.Step;
import crosstalk.recording.Epoching;
import crosstalk.results.OutputFolder;
import crosstalk.results.UnusedResults;
import crosstalk.run.Run;
import crosstalk.signal.Band;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** From recordings to a group result. It only chains the other jobs, and gathers their reports. */
public final class StudyJob {
  private static final String TABLE = HandedTables.COHORT;

  private final Run run;
  private final Plan plan;
  private final Steps steps;
  private final Map<Step, Run.Finished> done = new EnumMap<>(Step.class);
  private final List<List<String>> calls = new ArrayList<>();

  /**
   * What to study.
   *
   * @param data what the user named
   * @param recordings those of the table that are chosen
   * @param asked the options that make up the question
   * @param question how the recordings are compared, in a sentence
   * @param caveat what the report must say before all else
   */
  public record Plan(
      Location data,
      Location out,
      FoundTable table,
      RecordingDraft recordings,
      String asked,
      String question,
      boolean clean,
      boolean links,
      Optional<String> caveat) {}

  private StudyJob(Run run, Plan plan, Steps steps) {
    this.run = run;
    this.plan = plan;
    this.steps = steps;
  }

  /** Gives the exit status. */
  public static int run(Run run, Plan plan, Steps steps) {
    return new StudyJob(run, plan, steps).run();
  }

  /** The recordings as a table that is not yet among the results, for checks. */
  public static Cohort draft(Run run, RecordingDraft recordings, Location data) {
    Location table = run.out().scratch().resolve(TABLE);
    return recordings.write(new Location(table.uri(), data.name()));
  }

  private int run() {
    Cohort found = draft(run, plan.recordings, plan.data);
    boolean clean = plan.clean && !allHave(found, "cleaning");
    boolean forward = !allHave(found, "forward");
    new HandedTables(plan.out).requireUnedited(clean, forward);
    List<String> bands = check(found, clean, forward);

    run.answers(plan.asked, List.of(Step.GROUP.toString()));
    run.withdraw();
    Location table = plan.table.write(plan.recordings);
    run.reads(table);
    if (clean) {
      table = step(Step.CLEAN, table, List.of()).folder().resolve(TABLE);
    }
    if (forward) {
      table = step(Step.FORWARD, table, List.of()).folder().resolve(TABLE);
    }
    List<String> analysis = new ArrayList<>(bands);
    ConnectivityJob.Plan networks = steps.networks(Cohort.read(table, List.of()), bands);
    if (isOnCortex(networks)) {
      run.terminal().say("\n== " + Step.PARCELLATE);
      Run.Finished parcels = quietStep(Step.PARCELLATE, HeadTable.write(run, networks), List.of());
      if (steps.makesParcels()) {
        analysis.add("--atlas=" + parcels.folder().resolve("whole/lh.whole.annot").absolute());
      }
    }
    Run.Finished results = step(Step.CONNECTIVITY, table, analysis);
    List<String> beside = new ArrayList<>();
    if (plan.links) {
      List<String> search =
          Stream.concat(bands.stream(), asMuchAs(results.summary()).stream()).toList();
      beside.add("--links=" + step(Step.LINKS, table, search).folder().absolute());
    }
    step(Step.GROUP, results.folder(), beside);
    retireUnusedSteps(found);

    StudyReport report = new StudyReport(plan, done, calls, run.placeNotes());
    plan.caveat.ifPresent(run::note);
    report.summarise(run);
    return run.finish(report.title(), report.lead(), report.sections());
  }

  /** Takes away what an earlier study left of steps that this one did without. */
  private void retireUnusedSteps(Cohort cohort) {
    if (!done.containsKey(Step.PARCELLATE)) {
      run.out().place(HeadTable.WRITER, nothing -> {});
    }
    for (Step step : Step.values()) {
      Location folder = plan.out.resolve(step.toString());
      UnusedResults results =
          new UnusedResults(
              folder,
              step.toString(),
              step == Step.CLEAN
                  ? Set.of(DecisionTable.FILE, SubjectTable.FILE, Findings.FILE)
                  : Set.of());
      if (!done.containsKey(step)
          && folder.isFolder()
          && results.arePresent()
          && !isRead(folder, cohort)
          // What a user ran there alone is not the study's to move.
          && OutputFolder.summaryIn(folder)
              .map(last -> last.path("run").path("step").asBoolean(true))
              .orElse(true)) {
        run.retire(results);
      }
    }
  }

  private boolean isRead(Location folder, Cohort cohort) {
    return Stream.concat(
            Stream.of(plan.data),
            cohort.members().stream()
                .flatMap(
                    member ->
                        Cohort.fileColumns().stream()
                            .flatMap(column -> cohort.find(member, column).stream())))
        .anyMatch(file -> file.below(folder).isPresent());
  }

  /** Checks all that headers can tell, prints the plan, and gives the options for the bands. */
  private List<String> check(Cohort found, boolean clean, boolean forward) {
    plan.recordings.notes().forEach(run::note);
    ConnectivityJob.Plan networks = steps.networks(found, List.of());
    Epoching epoching = networks.estimation().epoching();
    RecordingSurvey survey = new RecordingSurvey(run, found);
    List<String> bands =
        steps.isGiven("--band")
            ? List.of()
            : survey.usualBands(epoching).stream()
                .map(
                    band ->
                        Words.format("--band=%s=%.0f:%.0f", band.name(), band.low(), band.high()))
                .toList();
    Analysis analysis = steps.networks(found, bands).analysis();
    survey.check(analysis, epoching);
    if (clean) {
      steps.check(Step.CLEAN, found);
    }
    if (forward) {
      steps.check(Step.FORWARD, found);
    }
    if (plan.links) {
      steps.check(Step.LINKS, found);
    }
    run.terminal()
        .say(
            String.join(
                "\n  ",
                "The plan",
                "find          " + plan.recordings.summary() + " in " + plan.data.name(),
                "clean         "
                    + (clean
                        ? "bad channels, bad spans, blinks, saccades and heartbeats"
                        : plan.clean ? "as the table has it" : "not wanted"),
                "forward       " + (forward ? heads(found) : "the table's own"),
                "parcellate    "
                    + (steps.makesParcels()
                        ? "parcels that cover the cortex, and that these sensors can tell apart"
                        : isOnCortex(networks)
                            ? "the leakage between the "
                                + networks.regions().labels().size()
                                + " parcels of "
                                + networks.atlas().name()
                            : "not for a volume"),
                "connectivity  "
                    + Words.format(
                        "power, %s, by %s",
                        String.join(" and ", analysis.measures()),
                        networks.estimation().inverse().method()),
                "              "
                    + analysis.bands().stream()
                        .map(Band::described)
                        .collect(Collectors.joining(", ")),
                "links         "
                    + (plan.links
                        ? "the connections that pass a test, in each recording"
                        : "not wanted"),
                "group         " + plan.question));
    return bands;
  }

  private Run.Finished step(Step step, Location input, List<String> further) {
    run.terminal().say("\n== " + step);
    return quietStep(step, input, further);
  }

  private Run.Finished quietStep(Step step, Location input, List<String> further) {
    List<String> call = steps.call(step, input, further);
    Run.Finished finished = steps.run(call);
    calls.add(call);
    done.put(step, finished);
    return finished;
  }

  private boolean isOnCortex(ConnectivityJob.Plan networks) {
    return networks.surface().isPresent() && !steps.isGiven("--grid");
  }

  /** The options with which links takes as much of each recording as connectivity did. */
  private List<String> asMuchAs(JsonNode connectivity) {
    JsonNode first = connectivity.path("subjects").iterator().next();
    List<String> options = new ArrayList<>();
    if (connectivity.path("settings").path("epochs").isNumber()) {
      options.add("--seconds=" + Math.max(1, first.path("seconds_used").asDouble()));
    }
    if (steps.isGiven("--events") && !steps.isGiven("--epoch-length")) {
      options.add("--epoch-length=" + first.path("epoch_seconds").asDouble());
    }
    return options;
  }

  private static String heads(Cohort cohort) {
    long own = cohort.members().stream().filter(member -> member.cell("trans").isPresent()).count();
    return own == 0
        ? "the template's head"
        : own == cohort.members().size()
            ? "each person's own MRI"
            : "their own MRI for " + Words.count(own, "recording") + ", else the template";
  }

  private static boolean allHave(Cohort cohort, String column) {
    return cohort.members().stream().allMatch(member -> member.cell(column).isPresent());
  }
}
