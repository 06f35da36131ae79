package crosstalk.simulation.hubs;

import crosstalk.cohort.Cohort;
import crosstalk.job.parcellate.Parcellations;
import crosstalk.report.Prose;
import crosstalk.run.Run;
import crosstalk.run.SubjectStage;
import crosstalk.run.inversion.InversionPlan;
import crosstalk.run.inversion.InvertedCohort;
import crosstalk.simulation.hubs.science.HubResults;
import java.util.List;
import java.util.stream.Stream;

/** Simulates known networks on a cohort's heads, and scores how each parcellation recovers them. */
public final class HubJob {
  private HubJob() {}

  public static void run(Run run, InversionPlan inversion, HubPlan plan) {
    plan.describe(run.section("settings"));
    plan.patches().files().forEach(run::reads);

    // The heads come first: a patch without a source should not wait for the parcellations.
    List<Cohort.Member> members = inversion.cohort().members();
    List<Cohort.Member> chosen = members.stream().limit(plan.heads()).toList();
    run.terminal().say("Heads to simulate on:");
    List<SubjectStage.Stored<ImagedHeadStep.Occupancy>> heads =
        SubjectStage.run(run, only(inversion, chosen).cohort(), new ImagedHeadStep(inversion));
    heads.forEach(
        head -> plan.patches().requireSources(head.member().name(), head.summary().occupied()));
    HubCases cases = new HubCases(run, plan, heads);

    run.terminal().say("Resolution matrices, for the parcellations:");
    inversion.cohort().notes().forEach(run::note);
    Stream<Cohort.Member> left =
        Stream.concat(
            heads.stream().map(SubjectStage.Stored::member), members.stream().skip(chosen.size()));
    InvertedCohort cohort = InvertedCohort.of(run, only(inversion, left.toList()));
    HubResults results = cases.results(Parcellations.of(run, cohort, plan.parcellations()));

    Prose.of("simulation/hubs/notes", results).paragraphs().forEach(run::note);
    new HubFiles(run, cases, results).write();
    Prose prose =
        Prose.of("simulation/hubs/report", new HubReport(inversion, cohort, plan, results));
    run.publish("Recovery of simulated hubs", cohort.lead(), prose.sections());
  }

  /** With these members, and without the table's notes, which each stage would repeat. */
  private static InversionPlan only(InversionPlan inversion, List<Cohort.Member> members) {
    Cohort all = inversion.cohort();
    return new InversionPlan(
        new Cohort(all.table(), members, all.otherColumns(), List.of()),
        inversion.subjects(),
        inversion.templateFiles(),
        inversion.inverse());
  }
}
