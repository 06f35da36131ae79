package crosstalk.job.hubs;

import crosstalk.cohort.Cohort;
import crosstalk.job.parcellate.NamedParcellation;
import crosstalk.job.parcellate.Parcellations;
import crosstalk.leakage.InvertedCohort;
import crosstalk.leakage.Study;
import crosstalk.parcellation.RrMatrix;
import crosstalk.run.Run;
import crosstalk.run.SubjectStage;
import crosstalk.simulation.LeakageScenario;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Simulates known networks on a cohort's heads, and scores how each parcellation recovers them. */
public final class HubsJob {
  private HubsJob() {}

  /** Gives the exit status. */
  public static int run(Run run, Study study, HubPlan plan) {
    plan.describe(run.section("settings"));
    plan.patches().files().forEach(run::reads);

    // The heads come first: a patch without a source should not wait for the parcellations.
    List<Cohort.Member> members = study.cohort().members();
    List<Cohort.Member> chosen = members.stream().limit(plan.heads()).toList();
    run.terminal().say("Heads to simulate on:");
    List<SubjectStage.Stored<ImagingStep.Homes>> heads =
        SubjectStage.run(run, only(study, chosen).cohort(), new ImagingStep(study));
    heads.forEach(
        head -> plan.patches().requireSources(head.member().name(), head.summary().occupied()));
    HubCases cases = new HubCases(run, plan, heads);

    run.terminal().say("Resolution matrices, for the parcellations:");
    study.cohort().notes().forEach(run::note);
    Stream<Cohort.Member> left =
        Stream.concat(
            heads.stream().map(SubjectStage.Stored::member), members.stream().skip(chosen.size()));
    InvertedCohort cohort = InvertedCohort.of(run, only(study, left.toList()));
    List<NamedParcellation> parcellations = Parcellations.of(run, cohort, plan.parcellations());

    List<List<HubCases.Edges>> edges = parcellations.stream().map(cases::paper).toList();
    HubResults results =
        new HubResults(
            parcellations,
            parcellations.stream()
                .map(one -> RrMatrix.of(one.parcellation().maps(), RrMatrix.Total.RSS))
                .map(matrix -> matrix.indices(plan.parcellations().rankTolerance()))
                .toList(),
            edges,
            IntStream.range(0, edges.size())
                .boxed()
                .flatMap(i -> HubRecovery.of(parcellations.get(i), edges.get(i), plan).stream())
                .toList(),
            parcellations.stream().map(cases::random).toList(),
            cases.chance());
    results.recoveries(LeakageScenario.IDEAL, 0).stream()
        .filter(one -> one.trueHubs().length == 0)
        .forEach(
            one ->
                run.note(
                    one.name()
                        + " has no parcel on the hub's patch, so it cannot find the hub, and has"
                        + " no R."));

    new HubFiles(run, cases, results).write();
    return run.finish(
        "Recovery of simulated hubs",
        cohort.lead(),
        new HubsReport(study, plan, results).sections(cohort.section()));
  }

  /** With these members, and without the table's notes, which each stage would repeat. */
  private static Study only(Study study, List<Cohort.Member> members) {
    Cohort all = study.cohort();
    return new Study(
        new Cohort(all.table(), members, all.otherColumns(), List.of()),
        study.subjects(),
        study.templateFiles(),
        study.inverse());
  }
}
