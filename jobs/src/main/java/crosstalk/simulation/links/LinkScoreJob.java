package crosstalk.simulation.links;

import crosstalk.cohort.RecordedFiles;
import crosstalk.cohort.TemplateFiles;
import crosstalk.heads.PreparedHead;
import crosstalk.run.Cases;
import crosstalk.run.Run;
import crosstalk.run.SubjectStage;
import crosstalk.run.inversion.InversionPlan;
import crosstalk.simulation.links.science.LinkDesign;
import crosstalk.simulation.links.science.LinkSimulator;
import crosstalk.simulation.links.science.MethodScores;
import crosstalk.simulation.links.science.Pipelines;
import crosstalk.workstore.Recipe;
import crosstalk.workstore.Shelf;
import crosstalk.workstore.WorkStore;
import java.io.Serializable;
import java.util.Comparator;
import java.util.List;

/** Plants links in recordings on a cohort's heads, and scores each way of finding them. */
public final class LinkScoreJob {
  private LinkScoreJob() {}

  /**
   * What to simulate.
   *
   * @param cohort its inverse gives the channels
   * @param otherFlags the options, beside a pipeline's own, with which connectivity does as was
   *     scored
   */
  public record Plan(
      InversionPlan cohort,
      TemplateFiles.NamedAtlas atlas,
      LinkDesign design,
      Pipelines contenders,
      int cases,
      String otherFlags) {}

  /** What an executor needs to run cases on one head. */
  private record Head(String key, RecordedFiles files) implements Serializable {
    LinkSimulator bench(WorkStore store, LinkDesign design, Pipelines contenders) {
      return Shelf.OF_THIS_JVM.get(
          LinkSimulator.class,
          List.of(key, design, contenders),
          () -> {
            PreparedHead head = LinkHeadStep.prepare(files, contenders.inverses().get(0));
            return new LinkSimulator(
                design,
                contenders,
                head.forward(),
                head.channels().choice(),
                head.channels().whitener(),
                store.get(key, LinkHeadStep.Entry.class).members());
          },
          LinkSimulator::bytes);
    }
  }

  /** Gives the exit status. */
  public static int run(Run run, Plan plan) {
    LinkHeadStep step = new LinkHeadStep(plan);
    List<SubjectStage.Stored<LinkHeadStep.Summary>> subjects =
        SubjectStage.run(run, plan.cohort.cohort(), step).stream()
            .sorted(Comparator.comparing(SubjectStage.Stored::name))
            .toList();
    List<Head> heads =
        subjects.stream()
            .map(one -> new Head(one.key(), step.locate(plan.cohort.cohort(), one.member())))
            .toList();
    List<MethodScores> standings =
        MethodScores.of(
            plan.contenders, cases(run, heads, plan.design, plan.contenders, plan.cases));
    List<SubjectStage.Stored<LinkHeadStep.Summary>> used =
        subjects.subList(
            0, Math.min(subjects.size(), headOf(plan.cases - 1, Integer.MAX_VALUE) + 1));
    LinkAdvice advice = new LinkAdvice(plan, standings);
    new LinkScoreFiles(run, plan, used).write(standings, advice);
    LinkScoreReport report = new LinkScoreReport(plan, used, standings);
    return run.finish("Ways to find links", report.lead(), report.sections(advice));
  }

  /** Each round of cases is on the next head. */
  static int headOf(int number, int heads) {
    return number / LinkSimulator.ROUND % heads;
  }

  private static List<LinkSimulator.Outcome> cases(
      Run run, List<Head> heads, LinkDesign design, Pipelines contenders, int count) {
    long seed = run.seed();
    return Cases.run(
        run,
        "Cases",
        Recipe.of("link-cases", LinkSimulator.Outcome.class)
            .with("the heads", heads.stream().map(Head::key).toList())
            .with("the recordings", design)
            .with("the methods", contenders)
            .with("the seed", seed),
        count,
        LinkSimulator.ROUND,
        LinkSimulator.Outcome.class,
        store ->
            number ->
                heads
                    .get(headOf(number, heads.size()))
                    .bench(store, design, contenders)
                    .run(seed, number));
  }
}
