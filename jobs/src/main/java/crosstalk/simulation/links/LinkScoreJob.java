package crosstalk.simulation.links;

import crosstalk.cohort.RecordedFiles;
import crosstalk.cohort.TemplateFiles;
import crosstalk.heads.PreparedHead;
import crosstalk.report.Prose;
import crosstalk.run.Cases;
import crosstalk.run.Run;
import crosstalk.run.SubjectStage;
import crosstalk.run.inversion.InversionPlan;
import crosstalk.simulation.links.science.LinkDesign;
import crosstalk.simulation.links.science.LinkSimulator;
import crosstalk.simulation.links.science.MethodScores;
import crosstalk.simulation.links.science.Pipelines;
import crosstalk.workstore.MemoryCache;
import crosstalk.workstore.Recipe;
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
   * @param inversion the cohort, with an inverse that gives the channels
   * @param otherFlags the other options that connectivity needs to repeat a scored pipeline
   */
  public record Plan(
      InversionPlan inversion,
      TemplateFiles.NamedAtlas atlas,
      LinkDesign design,
      Pipelines pipelines,
      int cases,
      String otherFlags) {}

  /** What an executor needs to run cases on one head. */
  private record Head(String key, RecordedFiles files) implements Serializable {
    LinkSimulator simulator(WorkStore store, LinkDesign design, Pipelines pipelines) {
      return MemoryCache.OF_THIS_JVM.get(
          LinkSimulator.class,
          List.of(key, design, pipelines),
          () -> {
            PreparedHead head = LinkHeadStep.prepare(files, pipelines.inverses().get(0));
            return new LinkSimulator(
                design,
                pipelines,
                head.forward(),
                head.channels().choice(),
                head.channels().whitener(),
                store.get(key, LinkHeadStep.Entry.class).members());
          },
          LinkSimulator::bytes);
    }
  }

  public static void run(Run run, Plan plan) {
    LinkHeadStep step = LinkHeadStep.of(plan.inversion, plan.atlas.atlas());
    List<SubjectStage.Stored<LinkHeadStep.Summary>> subjects =
        SubjectStage.run(run, plan.inversion.cohort(), step).stream()
            .sorted(Comparator.comparing(SubjectStage.Stored::name))
            .toList();
    List<Head> heads =
        subjects.stream()
            .map(one -> new Head(one.key(), step.locate(plan.inversion.cohort(), one.member())))
            .toList();
    List<MethodScores> methods =
        MethodScores.of(plan.pipelines, cases(run, heads, plan.design, plan.pipelines, plan.cases));
    int rounds = (plan.cases + LinkSimulator.ROUND - 1) / LinkSimulator.ROUND;
    List<SubjectStage.Stored<LinkHeadStep.Summary>> used = subjects.stream().limit(rounds).toList();
    LinkAdvice advice = new LinkAdvice(plan, methods);
    new LinkScoreFiles(run, plan, used).write(advice);
    Prose prose = Prose.of("simulation/links/report", new LinkScoreReport(advice, used));
    run.publish("Ways to find links", prose.text(), prose.sections());
  }

  /** Each round of cases is on the next head. */
  static int headOf(int number, int heads) {
    return number / LinkSimulator.ROUND % heads;
  }

  private static List<LinkSimulator.Outcome> cases(
      Run run, List<Head> heads, LinkDesign design, Pipelines pipelines, int count) {
    long seed = run.seed();
    Recipe recipe =
        Recipe.of("link-cases", LinkSimulator.Outcome.class)
            .with("the heads", heads.stream().map(Head::key).toList())
            .with("the recordings", design)
            .with("the methods", pipelines)
            .with("the seed", seed);
    Cases.Work<LinkSimulator.Outcome> work =
        store ->
            n ->
                heads.get(headOf(n, heads.size())).simulator(store, design, pipelines).run(seed, n);
    return Cases.run(
        run, "Cases", recipe, count, LinkSimulator.ROUND, LinkSimulator.Outcome.class, work);
  }
}
