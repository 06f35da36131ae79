package crosstalk.job.parcellate;

import crosstalk.anatomy.Template;
import crosstalk.cohort.TemplateFiles;
import crosstalk.fault.InputException;
import crosstalk.fault.Words;
import crosstalk.geometry.Points;
import crosstalk.leakage.InvertedCohort;
import crosstalk.leakage.SparkCrossTalk;
import crosstalk.leakage.Study;
import crosstalk.parcellation.Atlas;
import crosstalk.parcellation.GroupCrossTalk;
import crosstalk.parcellation.Parcel;
import crosstalk.parcellation.Parcellation;
import crosstalk.parcellation.RegionGrowing;
import crosstalk.parcellation.Rules;
import crosstalk.parcellation.SplitAndMerge;
import crosstalk.results.FileNames;
import crosstalk.run.Run;
import crosstalk.store.Recipe;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Scores atlases by their leakage and, given algorithms, makes parcels that leak less. */
public final class ParcellateJob {
  private final Run run;
  private final Study study;
  private final Plan plan;
  private final InvertedCohort cohort;
  private final GroupCrossTalk group;
  private final List<Scored> results = new ArrayList<>();

  /**
   * What to make.
   *
   * @param rankTolerance the least singular value that counts towards RRmat's rank
   */
  public record Plan(
      List<TemplateFiles.NamedAtlas> atlases,
      Set<Algorithm> algorithms,
      Rules rules,
      double rankTolerance) {}

  private ParcellateJob(Run run, Study study, Plan plan) {
    this.run = run;
    this.study = study;
    this.plan = plan;
    cohort = InvertedCohort.of(run, study);
    group =
        new SparkCrossTalk(
            run.engine(), cohort.subjects(), study.template().grid(), SparkCrossTalk.Tiling.USUAL);
  }

  /** Gives the exit status. */
  public static int run(Run run, Study study, Plan plan) {
    return new ParcellateJob(run, study, plan).run();
  }

  private int run() {
    FileNames folders = new FileNames();
    Optional<String> grown =
        plan.algorithms.contains(Algorithm.RG)
            ? Optional.of(folders.claim("rg"))
            : Optional.empty();
    for (TemplateFiles.NamedAtlas given : plan.atlases) {
      Scored atlas = evaluate(folders.claim(given.name()), given);
      if (plan.algorithms.contains(Algorithm.SAM)) {
        adapt(
            folders.claim("sam-" + atlas.name()),
            Algorithm.SAM,
            Optional.of(atlas),
            () -> new SplitAndMerge(group, study.template(), plan.rules).from(atlas.parcels()));
      }
    }
    grown.ifPresent(
        name ->
            adapt(
                name,
                Algorithm.RG,
                Optional.empty(),
                () -> new RegionGrowing(group, study.template(), plan.rules).grow()));
    if (results.isEmpty()) {
      throw new InputException(
          "No parcels were found, for the reason above.",
          "Follow its advice, or give an --atlas to evaluate.");
    }
    new ParcellationFiles(run, study.template().grid(), cohort.size(), results).write(plan);
    return run.finish(
        plan.algorithms.isEmpty() ? "Leakage between parcels" : "Adaptive parcellation",
        cohort.lead(),
        new ParcellationReport(study, cohort, plan, results).sections());
  }

  private Scored evaluate(String name, TemplateFiles.NamedAtlas given) {
    Stream.of(given.files().left(), given.files().right()).forEach(run::reads);
    List<Parcel> parcels = given.atlas().parcels();
    Parcellation maps =
        run.obtain(
            name,
            cohort.recipe("atlas-1").withContent("the atlas", new Parcels(parcels)),
            Parcellation.class,
            () -> Parcellation.of(group.rvCtfs(parcels)));
    Scored atlas =
        Scored.of(
            name, Optional.empty(), Optional.empty(), maps, given.atlas(), plan.rankTolerance);
    if (!atlas.missing().isEmpty()) {
      run.note(
          name
              + ": no subject has a source in "
              + Words.some(atlas.missing())
              + ". Their cross-talk is missing, and the indices leave them out.");
    }
    results.add(atlas);
    return atlas;
  }

  private void adapt(
      String name, Algorithm algorithm, Optional<Scored> start, Supplier<Parcellation> compute) {
    Recipe recipe =
        cohort
            .recipe(algorithm + "-1")
            .withContent("the atlas", new Parcels(start.map(Scored::parcels).orElse(List.of())))
            .withContent("the thresholds", plan.rules)
            .withContent("the template", Geometry.of(study.template()));
    Parcellation found = run.obtain(name, recipe, Parcellation.class, compute);
    found
        .notes()
        .forEach(
            note -> run.note(name + (found.maps().isEmpty() ? " has no parcels. " : ": ") + note));
    if (found.maps().isEmpty()) {
      run.section("not_found").put(name, String.join(" ", found.notes()));
    } else {
      results.add(
          Scored.of(
              name,
              Optional.of(algorithm),
              start,
              found,
              Atlas.paint(found.parcels(), study.template()),
              plan.rankTolerance));
    }
  }

  private record Parcels(List<Parcel> parcels) {}

  /** What the algorithms take from the template beyond its grid, which the subjects' keys cover. */
  private record Geometry(Points sphere, int[] opposite) {
    static Geometry of(Template template) {
      int[] vertices = IntStream.range(0, template.grid().size()).toArray();
      return new Geometry(
          template.onSphere(vertices), Arrays.stream(vertices).map(template::opposite).toArray());
    }
  }
}
