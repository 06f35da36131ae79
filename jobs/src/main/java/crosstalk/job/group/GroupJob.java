package crosstalk.job.group;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import crosstalk.filesystem.Fingerprint;
import crosstalk.filesystem.Location;
import crosstalk.group.CohortMeans;
import crosstalk.group.Design;
import crosstalk.group.Findings;
import crosstalk.group.GroupAnalysis;
import crosstalk.group.Measurements;
import crosstalk.group.Places;
import crosstalk.group.Roster;
import crosstalk.group.TestSettings;
import crosstalk.job.finished.FinishedRun;
import crosstalk.job.finished.RegionPainter;
import crosstalk.report.Part;
import crosstalk.report.Prose;
import crosstalk.results.Answers;
import crosstalk.results.Json;
import crosstalk.results.OutputFolder;
import crosstalk.run.Run;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** From a cohort's quantities to what differs, and whether it can be trusted. */
public final class GroupJob {
  private GroupJob() {}

  /**
   * What to do.
   *
   * @param selection how the roster's rows were chosen from all
   * @param design empty to describe the cohort
   * @param cortex empty if the template or the atlas cannot be found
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
    return plan.design.isPresent() ? test(run, plan, plan.design.get()) : describe(run, plan);
  }

  /** A design in one sentence. */
  public static String described(Design design) {
    return Prose.of("job/group/design", design).text() + ".";
  }

  private static Run.Finished test(Run run, Plan plan, Design design) {
    run.terminal().say(described(design));
    design.notes().forEach(run::note);

    Measurements measured =
        plan.results.measure(run.engine(), run.out().scratch(), design.recordings());
    GroupAnalysis analysis =
        GroupAnalysis.run(
            design, measured, plan.settings, run.seed(), all -> SparkPermutations.draw(run, all));
    Findings findings = new Findings(analysis, places(plan, measured), plan.results::centre);

    GroupReport report = GroupReport.of(findings, plan.cortex);
    new GroupTables(analysis, findings).write(run, report.limits().smallestP());
    Prose.of("job/group/notes", report).paragraphs().forEach(run::note);
    run.methods(
        Prose.of("job/group/methods", analysis).text(),
        Prose.of("job/group/references", analysis).paragraphs());
    return publish(run, "Group test", Prose.of("job/group/report", report));
  }

  private static Run.Finished describe(Run run, Plan plan) {
    List<String> recordings = plan.roster.sorted().stream().map(Roster.Row::subject).toList();
    List<Design.Person> people = plan.roster.people();
    Measurements measured = plan.results.measure(run.engine(), run.out().scratch(), recordings);
    List<CohortMeans> means =
        measured.families().stream().map(family -> CohortMeans.of(family, people)).toList();

    NetworkResults networks = plan.results.networks().orElseThrow();
    ParcelFigures parcels = new ParcelFigures(places(plan, measured), measured, plan.cortex);
    CohortReport report =
        new CohortReport(
            plan.roster,
            means,
            family -> networks.ofGroup("leakage", family),
            parcels,
            Phrases.of(measured));
    run.writeTable("means", GroupTables.means(means, parcels.places()));
    run.methods(Prose.of("job/group/cohortMethods", report).text(), List.of());
    return publish(run, "The cohort", Prose.of("job/group/cohort", report));
  }

  private static Places places(Plan plan, Measurements measured) {
    return new Places(
        measured.parcels(), () -> plan.cortex.map(RegionPainter::lobes).orElse(new int[0][]));
  }

  /** The paragraphs of a report's first section. */
  static List<String> statements(Prose report) {
    return report.sections().get(0).parts().stream()
        .filter(Part.Paragraph.class::isInstance)
        .map(part -> ((Part.Paragraph) part).text())
        .toList();
  }

  /** The lead and the statements go to the summary and the terminal too. */
  private static Run.Finished publish(Run run, String title, Prose report) {
    List<String> statements = statements(report);
    run.section("findings").put("lead", report.text()).set("statements", Json.texts(statements));
    run.terminal().result("\n" + report.text());
    statements.forEach(statement -> run.terminal().result("\n" + statement));
    return run.publish(title, report.text(), report.sections());
  }

  /** A fingerprint that two runs share if they give the same results. */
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
    Optional<Location> participants = results.recordings().participants();
    participants.ifPresent(file -> basis.put("participants", run.reads(file)));
    results.networks().ifPresent(networks -> networks.notes().forEach(run::note));
    results.recordings().notes().forEach(run::note);
    ObjectNode settings =
        run.section("settings")
            .put("results", results.folder().absolute())
            .put("permutations", plan.settings.permutations())
            .put("edge_threshold", plan.settings.edgeThreshold())
            .put("significance", plan.settings.significance());
    settings.set("where", Json.texts(plan.selection));
    results.links().ifPresent(links -> settings.put("links", links.folder().absolute()));
    participants.ifPresent(file -> settings.put("participants", file.absolute()));
    Prose.of("job/group/inputNotes", plan).paragraphs().forEach(run::note);
  }
}
