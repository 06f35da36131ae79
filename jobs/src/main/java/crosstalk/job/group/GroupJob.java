package crosstalk.job.group;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import crosstalk.fault.Words;
import crosstalk.filesystem.Fingerprint;
import crosstalk.group.Checks;
import crosstalk.group.Design;
import crosstalk.group.GroupTest;
import crosstalk.group.Measurements;
import crosstalk.group.Roster;
import crosstalk.group.TestSettings;
import crosstalk.job.finished.FinishedRun;
import crosstalk.job.finished.RegionPainter;
import crosstalk.results.Answers;
import crosstalk.results.Json;
import crosstalk.results.OutputFolder;
import crosstalk.run.Run;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** From a cohort's power and networks to what differs, and whether it can be trusted. */
public final class GroupJob {
  private GroupJob() {}

  /**
   * What to do.
   *
   * @param selection how the roster's rows were chosen from all
   * @param design empty to describe the cohort
   * @param cortex empty if the template or the atlas is out of reach
   */
  public record Plan(
      TestedResults results,
      List<String> selection,
      Roster roster,
      Optional<Design> design,
      TestSettings settings,
      Optional<RegionPainter> cortex) {}

  public static Run.Finished run(Run run, Plan plan) {
    recordInputs(run, plan);
    if (plan.design.isEmpty()) {
      return new CohortDescription(run, plan).finish();
    }
    Design design = plan.design.get();
    run.terminal().say(design.described());
    design.notes().forEach(run::note);

    Measurements measured =
        plan.results.measure(run.engine(), run.out().scratch(), design.recordings());
    GroupTest test =
        GroupTest.run(
            design, measured, plan.settings, run.seed(), all -> SparkPermutations.draw(run, all));
    Checks checks = new Checks(test);

    new GroupTables(test, checks).write(run);
    Answer answer =
        new Answer(test, checks, new Places(measured.parcels(), plan.cortex), plan.results::centre);
    answer.limits().warnings().forEach(run::note);
    GroupMethods methods = new GroupMethods(test);
    run.methods(methods.text(), methods.references());
    run.section("findings")
        .put("lead", answer.lead())
        .set("statements", Json.texts(answer.statements()));
    run.terminal().result("\n" + answer.lead());
    answer.statements().forEach(statement -> run.terminal().result("\n" + statement));
    return run.publish(
        "Group test", answer.lead(), new GroupReport(answer, plan.cortex).sections());
  }

  /** The same for two runs that give the same results. */
  private static String basisOf(JsonNode summary) {
    return Fingerprint.of(
        Stream.of("version", "settings", "inputs", "skipped")
            .map(key -> summary.path(key).toString())
            .collect(Collectors.joining("\n")));
  }

  private static void recordInputs(Run run, Plan plan) {
    TestedResults results = plan.results;
    results.folders().forEach(folder -> run.reads(folder.resolve(OutputFolder.SUMMARY)));
    ObjectNode basis = run.section(Answers.KEY).putObject(Answers.BASIS);
    results.folders().stream()
        .map(FinishedRun::summaryIn)
        .forEach(tested -> basis.put(tested.path("job").asText(), basisOf(tested)));
    results
        .attendance()
        .participants()
        .ifPresent(file -> basis.put("participants", run.reads(file)));
    results.networks().ifPresent(networks -> networks.notes().forEach(run::note));
    results.attendance().notes().forEach(run::note);
    ObjectNode settings =
        run.section("settings")
            .put("results", results.folder().absolute())
            .put("permutations", plan.settings.permutations())
            .put("edge_threshold", plan.settings.edgeThreshold())
            .put("significance", plan.settings.significance());
    settings.set("where", Json.texts(plan.selection));
    results.links().ifPresent(links -> settings.put("links", links.folder().absolute()));
    results
        .attendance()
        .participants()
        .ifPresent(file -> settings.put("participants", file.absolute()));
    List<String> skipped = new ArrayList<>();
    results.summary().path("skipped").forEach(one -> skipped.add(one.path("subject").asText()));
    if (!skipped.isEmpty()) {
      run.note(
          "There are no results of "
              + Words.some(skipped)
              + ", which "
              + results.summary().path("job").asText()
              + " skipped.");
    }
    if (plan.cortex.isEmpty() && results.networks().isPresent()) {
      run.note(
          "The template or the atlas is not where connectivity had it, so nothing is drawn on the"
              + " cortex. Give --subjects-dir or --atlas.");
    }
  }
}
