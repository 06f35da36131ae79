package crosstalk.job.group;

import com.fasterxml.jackson.databind.JsonNode;
import crosstalk.filesystem.Fingerprint;
import crosstalk.filesystem.Location;
import crosstalk.group.CohortMeans;
import crosstalk.group.Design;
import crosstalk.group.Expectation;
import crosstalk.group.Expectations;
import crosstalk.group.Findings;
import crosstalk.group.Gazetteer;
import crosstalk.group.GroupAnalysis;
import crosstalk.group.Measurements;
import crosstalk.group.Omnibus;
import crosstalk.group.Places;
import crosstalk.group.Question;
import crosstalk.group.Roster;
import crosstalk.group.SpectralFamilies;
import crosstalk.group.StudyDesign;
import crosstalk.group.TestSettings;
import crosstalk.group.TestedTerm;
import crosstalk.job.finished.FinishedRun;
import crosstalk.job.finished.RegionPainter;
import crosstalk.job.group.QuestionReport.Page;
import crosstalk.report.Part;
import crosstalk.report.Prose;
import crosstalk.report.Report;
import crosstalk.results.Answers;
import crosstalk.results.OutputFolder;
import crosstalk.run.Run;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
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
   * @param question empty to describe the cohort
   * @param design that of the question, before any recording is left out as an outlier
   * @param cortex empty if the template or the atlas cannot be found
   */
  public record Plan(
      TestedResults results,
      List<String> selection,
      Roster roster,
      Optional<Question> question,
      Optional<StudyDesign> design,
      TestSettings settings,
      Optional<RegionPainter> cortex,
      List<Expectation> expected,
      Gazetteer regions) {}

  /**
   * What a summary says of the findings, be it this job's or a study's.
   *
   * @param findings those of each test; none if the cohort was only described
   * @param basis the fingerprints of what was tested, by role
   */
  public record Answer(
      List<Findings> findings, String lead, List<String> statements, Map<String, String> basis) {
    public void summarise(Run run) {
      if (!findings.isEmpty()) {
        GroupTables.summarise(findings, run.section("findings"));
      }
      run.section("findings").put("lead", lead).put("statements", statements);
      basis.forEach(run.section(Answers.KEY, Answers.BASIS)::put);
    }
  }

  /**
   * What the job gives to a study.
   *
   * @param overview the report's sections on the findings, the parcels and the networks
   * @param details those that follow
   */
  public record Result(
      Run.Finished finished,
      Answer answer,
      List<Report.Section> overview,
      List<Report.Section> details) {}

  public static Result run(Run run, Plan plan) {
    recordInputs(run, plan);
    return plan.design.isPresent() ? test(run, plan, plan.design.get()) : describe(run, plan);
  }

  /** A design in one sentence. */
  public static String described(Design design) {
    return Prose.of("job/group/design", design).text() + ".";
  }

  private static Result test(Run run, Plan plan, StudyDesign asked) {
    ScreenedStudy screened = ScreenedStudy.of(run, plan, asked);
    StudyDesign study = screened.design();
    Design first = study.first();
    run.terminal().say(described(first));
    first.notes().forEach(run::note);

    Measurements measured = SpectralFamilies.added(screened.measured());
    List<TestedTerm> terms =
        TestedTerm.of(
            study, measured, plan.settings, run.seed(), all -> SparkPermutations.draw(run, all));
    List<Omnibus> omnibuses = terms.stream().flatMap(term -> term.omnibus().stream()).toList();
    List<Findings> findings =
        terms.stream()
            .flatMap(term -> term.contrasts().stream())
            .map(analysis -> findings(plan, analysis))
            .toList();
    Findings main = findings.get(0);
    main.include(
        Expectations.test(
            plan.expected,
            main,
            plan.regions,
            run.seed(),
            all -> SparkPermutations.draw(run, all)));
    ExpectedReport expected = new ExpectedReport(main);
    expected.write(run);

    QuestionReport report =
        QuestionReport.of(
            findings.stream().map(own -> GroupReport.of(own, plan.cortex)).toList(), omnibuses);
    new GroupTables(findings, omnibuses).write(run);
    run.out().writeTable("nuisance", NuisanceReport.table(findings));
    report.tests().stream()
        .flatMap(test -> Prose.of("job/group/notes", test).paragraphs().stream())
        .distinct()
        .forEach(run::note);
    GroupAnalysis analysis = findings.get(0).analysis();
    run.methods(
        (Prose.of("job/group/outlierMethods", screened).text() + " ").stripLeading()
            + Prose.of("job/group/methods", analysis).text()
            + " "
            + Prose.of("job/group/nuisanceMethods", findings.get(0).nuisances()).text()
            + (" " + Prose.of("job/group/expectedMethods", expected).text()).stripTrailing(),
        Prose.of("job/group/references", analysis).paragraphs());
    return publish(run, plan, findings, report.overview(), report.details());
  }

  /** Those of one of the question's tests. */
  private static Findings findings(Plan plan, GroupAnalysis analysis) {
    return new Findings(
        analysis,
        places(plan, analysis.measured()),
        plan.results::band,
        plan.results.nuisance(analysis.design().recordings()));
  }

  private static Result describe(Run run, Plan plan) {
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
    Prose prose = Prose.of("job/group/cohort", report);
    return publish(run, plan, List.of(), new Page(prose.text(), prose.sections()), List.of());
  }

  private static Places places(Plan plan, Measurements measured) {
    return new Places(
        measured.parcels(), () -> plan.cortex.map(RegionPainter::lobes).orElse(new int[0][]));
  }

  /** The paragraphs and headings of a report's first section. */
  static List<String> statements(List<Report.Section> sections) {
    List<String> statements = new ArrayList<>();
    for (Part part : sections.get(0).parts()) {
      if (part instanceof Part.Paragraph paragraph) {
        statements.add(paragraph.text());
      } else if (part instanceof Part.Heading heading) {
        statements.add(heading.text() + ":");
      }
    }
    return statements;
  }

  /** The lead and the statements go to the summary and the terminal too. */
  private static Result publish(
      Run run, Plan plan, List<Findings> findings, Page overview, List<Report.Section> details) {
    Answer answer =
        new Answer(
            findings, overview.lead(), statements(overview.sections()), basis(run, plan.results));
    answer.summarise(run);
    run.terminal().result("\n" + answer.lead);
    answer.statements.forEach(statement -> run.terminal().result("\n" + statement));
    List<Report.Section> all = new ArrayList<>(overview.sections());
    all.addAll(details);
    String title = findings.isEmpty() ? "The cohort" : "Group test";
    return new Result(run.publish(title, answer.lead, all), answer, overview.sections(), details);
  }

  private static Map<String, String> basis(Run run, TestedResults results) {
    Map<String, String> basis = new LinkedHashMap<>();
    for (Location folder : results.folders()) {
      JsonNode tested = FinishedRun.summaryIn(folder);
      basis.put(tested.path("job").asText(), basisOf(tested));
    }
    results
        .recordings()
        .participants()
        .ifPresent(file -> basis.put("participants", run.reads(file)));
    return basis;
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
    results.recordings().notes().forEach(run::note);
    run.section("settings")
        .put("results", results.folder())
        .put("permutations", plan.settings.permutations())
        .put("edge_threshold", plan.settings.edgeThreshold())
        .put("significance", plan.settings.significance())
        .put("keep_outliers", plan.settings.keepsOutliers())
        .put("where", plan.selection)
        .put("expect", plan.expected.stream().map(Expectation::toString).toList())
        .putIfPresent("activity", results.activity().map(activity -> activity.run().folder()))
        .putIfPresent("links", results.links().map(links -> links.folder()))
        .putIfPresent("participants", results.recordings().participants());
    Prose.of("job/group/inputNotes", plan).paragraphs().forEach(run::note);
  }
}
