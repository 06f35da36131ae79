package crosstalk.job.parcellate;

import crosstalk.anatomy.Template;
import crosstalk.cohort.TemplateFiles;
import crosstalk.fault.InputException;
import crosstalk.fault.Words;
import crosstalk.geometry.Points;
import crosstalk.parcellation.Algorithm;
import crosstalk.parcellation.Atlas;
import crosstalk.parcellation.CountTrial;
import crosstalk.parcellation.GroupCrossTalk;
import crosstalk.parcellation.MirroredCortex;
import crosstalk.parcellation.NamedParcellation;
import crosstalk.parcellation.Optimiser;
import crosstalk.parcellation.Parcel;
import crosstalk.parcellation.ParcelNames;
import crosstalk.parcellation.Parcellation;
import crosstalk.parcellation.ParcellationScore;
import crosstalk.parcellation.RegionGrowing;
import crosstalk.parcellation.SplitAndMerge;
import crosstalk.parcellation.SplitBasis;
import crosstalk.parcellation.WholeCortex;
import crosstalk.results.FileNames;
import crosstalk.run.Run;
import crosstalk.run.inversion.InvertedCohort;
import crosstalk.run.inversion.SparkCrossTalk;
import crosstalk.workstore.Recipe;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Makes the parcellations that a plan asks for, or takes them from the store. */
public final class Parcellations {
  private final Run run;
  private final InvertedCohort cohort;
  private final ParcellateJob.Plan plan;
  private final String prefix;
  private final TemplateFiles files;
  private final Template template;
  private final GroupCrossTalk group;

  /** The prefix goes before their names in the log and the notes, where a run fits several sets. */
  Parcellations(Run run, InvertedCohort cohort, ParcellateJob.Plan plan, String prefix) {
    this.run = run;
    this.cohort = cohort;
    this.plan = plan;
    this.prefix = prefix;
    files = cohort.inversion().templateFiles();
    template = files.template();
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
    List<NamedParcellation> found = new Parcellations(run, cohort, plan, "").all();
    if (found.isEmpty()) {
      throw noneFound();
    }
    return found;
  }

  static InputException noneFound() {
    return new InputException(
        "No parcels were found, for the reason above.",
        "Follow its advice, or give an --atlas to evaluate.");
  }

  List<NamedParcellation> all() {
    FileNames folders = new FileNames();
    folders.claim(CrossValidation.FOLDER);
    List<Algorithm> fromNoAtlas =
        Stream.of(Algorithm.RG, Algorithm.OPTIMISED).filter(plan.algorithms()::contains).toList();
    plan.algorithms().stream()
        .filter(algorithm -> algorithm != Algorithm.SAM)
        .forEach(algorithm -> folders.claim(algorithm.toString()));

    List<NamedParcellation> found = new ArrayList<>();
    for (TemplateFiles.NamedAtlas given : plan.atlases()) {
      NamedParcellation atlas = evaluate(folders.claim(given.name()), given);
      found.add(atlas);
      if (plan.algorithms().contains(Algorithm.SAM)) {
        String name = folders.claim("sam-" + atlas.name());
        Parcellation made = splitAndMerge(name, atlas.parcels());
        found.addAll(named(name, Algorithm.SAM, Optional.of(atlas.name()), made, List.of()));
      }
    }
    if (!fromNoAtlas.isEmpty()) {
      RegionGrowing growing = new RegionGrowing(group, template, plan.rules());
      Parcellation grown = obtain("rg", recipe("rg", List.of()), growing::grow);
      String advice = " --algorithm whole suits every inverse and any sensors.";
      RegionGrowing.whyFewSeeds(grown).ifPresent(why -> run.note(prefix + why + advice));
      for (Algorithm algorithm : fromNoAtlas) {
        Parcellation made = algorithm == Algorithm.RG ? grown : optimise(grown);
        found.addAll(named(algorithm.toString(), algorithm, Optional.empty(), made, List.of()));
      }
    }
    if (plan.algorithms().contains(Algorithm.WHOLE)) {
      found.addAll(whole());
    }
    return List.copyOf(found);
  }

  /** Any parcels, with this cohort's rvCTFs. */
  Parcellation score(String name, List<Parcel> parcels) {
    Recipe recipe =
        cohort.recipe("atlas", Parcellation.class).with("the atlas", new Parcels(parcels));
    Parcellation maps = obtain(name, recipe, () -> Parcellation.of(group.rvCtfs(parcels)));
    if (!maps.missing().isEmpty()) {
      run.note(
          prefix
              + name
              + ": no subject has a source in "
              + Words.some(maps.missing())
              + ". Their cross-talk is missing, and the indices leave them out.");
    }
    return maps;
  }

  private NamedParcellation evaluate(String name, TemplateFiles.NamedAtlas given) {
    Stream.of(given.files().left(), given.files().right()).forEach(run::reads);
    Parcellation maps = score(name, given.atlas().parcels());
    ParcellationScore score = ParcellationScore.of(maps, plan.rankTolerance());
    return new NamedParcellation(
        name, Optional.empty(), Optional.empty(), maps, given.atlas(), List.of(), score);
  }

  private Parcellation splitAndMerge(String name, List<Parcel> atlas) {
    SplitAndMerge algorithm = new SplitAndMerge(group, template, plan.rules());
    if (plan.split() == SplitBasis.CTF) {
      return obtain(name, recipe("sam", atlas), () -> algorithm.from(atlas));
    }
    double variance = plan.rules().splitVariance();
    return obtain(
        name,
        recipe("sam", atlas).with("--split-by", plan.split()),
        () -> algorithm.from(atlas, all -> InverseVotesStep.ofCohort(run, cohort, all, variance)));
  }

  private Parcellation optimise(Parcellation grown) {
    MirroredCortex cortex = files.mirroredCortex();
    return obtain(
        "optimised",
        recipe("optimised", grown.parcels())
            .with("the cortex", cortex.shape())
            .with("--seed", run.seed()),
        () -> new Optimiser(group, cortex, plan.rules()).from(grown, run.seed()));
  }

  private List<NamedParcellation> whole() {
    String name = Algorithm.WHOLE.toString();
    Points white = files.whiteGrid();
    MirroredCortex cortex = files.mirroredCortex();
    WholeCortex.Settings settings =
        new WholeCortex.Settings(
            plan.parcels(), cohort.leastRank(), plan.rankTolerance(), plan.rules().leastVertices());
    List<Parcel> regions = files.regions("aparc");
    WholeCortex.Fit fit =
        run.obtain(
            prefix + name,
            cohort
                .recipe(name, WholeCortex.Fit.class)
                .withEach(settings, Map.of("signals", "", "leastVertices", "--min-vertices"))
                .with("the template", Geometry.of(template))
                .with("the cortex", cortex.shape())
                .with("the atlas", new Parcels(regions))
                .with("--seed", run.seed()),
            WholeCortex.Fit.class,
            () -> new WholeCortex(group, cortex, settings).fit(run.seed()));
    Parcellation made = fit.parcellation();
    return named(
        name,
        Algorithm.WHOLE,
        Optional.empty(),
        made.maps().isEmpty() ? made : ParcelNames.give(made, regions, white),
        fit.curve());
  }

  private Recipe recipe(String kind, List<Parcel> start) {
    return cohort
        .recipe(kind, Parcellation.class)
        .raised("the hemispheres are now mirrored symmetrically")
        .with("the atlas", new Parcels(start))
        .with("the thresholds", plan.rules())
        .with("the template", Geometry.of(template));
  }

  private Parcellation obtain(String name, Recipe recipe, Supplier<Parcellation> compute) {
    return run.obtain(prefix + name, recipe, Parcellation.class, compute);
  }

  /** Passes on an algorithm's notes; empty if it found no parcels. */
  private List<NamedParcellation> named(
      String name,
      Algorithm algorithm,
      Optional<String> start,
      Parcellation made,
      List<CountTrial> curve) {
    for (String note : made.notes()) {
      run.note(prefix + name + (made.maps().isEmpty() ? " has no parcels. " : ": ") + note);
    }
    if (made.maps().isEmpty()) {
      run.section("not_found").put(prefix + name, String.join(" ", made.notes()));
      return List.of();
    }
    Atlas atlas = Atlas.paint(made.parcels(), template);
    ParcellationScore score = ParcellationScore.of(made, plan.rankTolerance());
    return List.of(
        new NamedParcellation(name, Optional.of(algorithm), start, made, atlas, curve, score));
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
