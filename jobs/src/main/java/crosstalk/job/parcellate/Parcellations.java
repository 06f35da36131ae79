package crosstalk.job.parcellate;

import crosstalk.anatomy.Template;
import crosstalk.cohort.TemplateFiles;
import crosstalk.fault.InputException;
import crosstalk.fault.Words;
import crosstalk.geometry.Points;
import crosstalk.leakage.InvertedCohort;
import crosstalk.leakage.SparkCrossTalk;
import crosstalk.parcellation.Atlas;
import crosstalk.parcellation.GroupCrossTalk;
import crosstalk.parcellation.Parcel;
import crosstalk.parcellation.Parcellation;
import crosstalk.parcellation.RegionGrowing;
import crosstalk.parcellation.SplitAndMerge;
import crosstalk.results.FileNames;
import crosstalk.run.Run;
import crosstalk.store.Recipe;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Makes the parcellations that a plan asks for, or takes them from the store. */
public final class Parcellations {
  private final Run run;
  private final InvertedCohort cohort;
  private final ParcellateJob.Plan plan;
  private final Template template;
  private final GroupCrossTalk group;
  private final List<NamedParcellation> found = new ArrayList<>();

  private Parcellations(Run run, InvertedCohort cohort, ParcellateJob.Plan plan) {
    this.run = run;
    this.cohort = cohort;
    this.plan = plan;
    template = cohort.study().template();
    group =
        new SparkCrossTalk(
            run.engine(), cohort.subjects(), template.grid(), SparkCrossTalk.Tiling.USUAL);
  }

  /**
   * Each atlas followed by its split-and-merge parcels, then those that start from no atlas. One in
   * which an algorithm found no parcels is left out, and the run's notes say why.
   */
  public static List<NamedParcellation> of(
      Run run, InvertedCohort cohort, ParcellateJob.Plan plan) {
    return new Parcellations(run, cohort, plan).all();
  }

  private List<NamedParcellation> all() {
    FileNames folders = new FileNames();
    Optional<String> grown =
        plan.algorithms().contains(Algorithm.RG)
            ? Optional.of(folders.claim("rg"))
            : Optional.empty();
    for (TemplateFiles.NamedAtlas given : plan.atlases()) {
      NamedParcellation atlas = evaluate(folders.claim(given.name()), given);
      if (plan.algorithms().contains(Algorithm.SAM)) {
        adapt(
            folders.claim("sam-" + atlas.name()),
            Algorithm.SAM,
            Optional.of(atlas),
            () -> new SplitAndMerge(group, template, plan.rules()).from(atlas.parcels()));
      }
    }
    grown.ifPresent(
        name ->
            adapt(
                name,
                Algorithm.RG,
                Optional.empty(),
                () -> new RegionGrowing(group, template, plan.rules()).grow()));
    if (found.isEmpty()) {
      throw new InputException(
          "No parcels were found, for the reason above.",
          "Follow its advice, or give an --atlas to evaluate.");
    }
    return List.copyOf(found);
  }

  private NamedParcellation evaluate(String name, TemplateFiles.NamedAtlas given) {
    Stream.of(given.files().left(), given.files().right()).forEach(run::reads);
    List<Parcel> parcels = given.atlas().parcels();
    Parcellation maps =
        run.obtain(
            name,
            cohort.recipe("atlas-1").withContent("the atlas", new Parcels(parcels)),
            Parcellation.class,
            () -> Parcellation.of(group.rvCtfs(parcels)));
    if (!maps.missing().isEmpty()) {
      run.note(
          name
              + ": no subject has a source in "
              + Words.some(maps.missing())
              + ". Their cross-talk is missing, and the indices leave them out.");
    }
    NamedParcellation atlas =
        new NamedParcellation(name, Optional.empty(), Optional.empty(), maps, given.atlas());
    found.add(atlas);
    return atlas;
  }

  private void adapt(
      String name,
      Algorithm algorithm,
      Optional<NamedParcellation> start,
      Supplier<Parcellation> compute) {
    Recipe recipe =
        cohort
            .recipe(algorithm + "-1")
            .withContent(
                "the atlas", new Parcels(start.map(NamedParcellation::parcels).orElse(List.of())))
            .withContent("the thresholds", plan.rules())
            .withContent("the template", Geometry.of(template));
    Parcellation made = run.obtain(name, recipe, Parcellation.class, compute);
    made.notes()
        .forEach(
            note -> run.note(name + (made.maps().isEmpty() ? " has no parcels. " : ": ") + note));
    if (made.maps().isEmpty()) {
      run.section("not_found").put(name, String.join(" ", made.notes()));
    } else {
      found.add(
          new NamedParcellation(
              name,
              Optional.of(algorithm),
              start.map(NamedParcellation::name),
              made,
              Atlas.paint(made.parcels(), template)));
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
