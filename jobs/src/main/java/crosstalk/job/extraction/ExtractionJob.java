package crosstalk.job.extraction;

import com.fasterxml.jackson.databind.node.ObjectNode;
import crosstalk.cohort.TemplateFiles;
import crosstalk.fault.InputException;
import crosstalk.fault.Words;
import crosstalk.inverse.InverseSettings;
import crosstalk.leakage.InverseSummary;
import crosstalk.leakage.Study;
import crosstalk.parcellation.Parcel;
import crosstalk.run.Cases;
import crosstalk.run.Run;
import crosstalk.simulation.ExtractionDesign;
import crosstalk.simulation.ExtractionTrial;
import crosstalk.simulation.FivePatches;
import crosstalk.simulation.ImagedHead;
import crosstalk.statistics.Seeds;
import crosstalk.store.Recipe;
import crosstalk.store.RecordCodec;
import crosstalk.store.WorkStore;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Takes each parcel in turn as the seed of a known network, at three sizes, and scores its maps.
 */
public final class ExtractionJob {
  private static final List<FivePatches.SeedSize> SIZES = List.of(FivePatches.SeedSize.values());

  private ExtractionJob() {}

  /**
   * What to simulate.
   *
   * @param parcels the most that are taken as seeds, spread evenly over the atlas
   * @param repeats how many networks each seed gets
   */
  public record Plan(
      ExtractionHead head,
      TemplateFiles.NamedAtlas atlas,
      ExtractionDesign design,
      int parcels,
      int repeats,
      long seed) {}

  /** A parcel, by its place in the atlas, and its sources. */
  private record Seed(int parcel, int[] sources) {}

  /** Cases go by repeat, then by seed, then by size. */
  private record Setup(
      String head, ExtractionDesign design, List<Seed> seeds, int[] cortex, long seed) {
    Seed seedOf(int index) {
      return seeds.get(index / SIZES.size() % seeds.size());
    }

    int repeatOf(int index) {
      return index / SIZES.size() / seeds.size();
    }

    IntFunction<ExtractionTrial.Outcome> trials(WorkStore store) {
      ExtractionTrial trial =
          new ExtractionTrial(design, store.get(head, ExtractionHead.Entry.class).head());
      Map<Long, Function<FivePatches.SeedSize, ExtractionTrial.Outcome>> last = new HashMap<>();
      return index -> {
        long own = Seeds.stream(seed, seedOf(index).parcel, repeatOf(index)).nextLong();
        last.keySet().retainAll(Set.of(own)); // a seed's sizes follow each other, and share a draw
        return last.computeIfAbsent(own, key -> trial.draw(seedOf(index).sources, cortex, key))
            .apply(SIZES.get(index % SIZES.size()));
      };
    }
  }

  /** Gives the exit status. */
  public static int run(Run run, Plan plan) {
    describe(run, plan);
    ExtractionHead.Stored head = plan.head.obtain(run);
    head.entry().notes().forEach(note -> run.note(plan.head.member().name() + ": " + note));
    Setup setup = setup(run, plan, head);

    byte[] bytes = RecordCodec.toBytes(setup);
    List<ExtractionTrial.Outcome> outcomes =
        Cases.run(
            run,
            "Cases",
            Recipe.of("extraction-cases-1").withContent("setup", setup),
            plan.repeats * setup.seeds.size() * SIZES.size(),
            2 * SIZES.size(),
            ExtractionTrial.Outcome.class,
            store -> RecordCodec.read(ByteBuffer.wrap(bytes), Setup.class).trials(store));

    List<Parcel> parcels = plan.atlas.atlas().parcels();
    ExtractionResults results =
        new ExtractionResults(
            IntStream.range(0, outcomes.size())
                .mapToObj(
                    index ->
                        new ExtractionResults.Case(
                            parcels.get(setup.seedOf(index).parcel).label(),
                            setup.seedOf(index).sources.length,
                            setup.repeatOf(index),
                            SIZES.get(index % SIZES.size()),
                            outcomes.get(index)))
                .toList());
    new ExtractionFiles(run, results).write();
    return run.finish(
        "Ways to extract a parcel's signal",
        lead(plan, head.entry(), outcomes.size()),
        new ExtractionReport(plan.design, results).sections());
  }

  private static Setup setup(Run run, Plan plan, ExtractionHead.Stored stored) {
    ImagedHead head = stored.entry().head();
    List<Parcel> parcels = plan.atlas.atlas().parcels();
    List<Seed> all =
        IntStream.range(0, parcels.size())
            .mapToObj(parcel -> new Seed(parcel, head.sourcesOn(parcels.get(parcel).vertices())))
            .toList();
    List<Seed> usable = all.stream().filter(seed -> seed.sources.length > 0).toList();
    if (usable.isEmpty()) {
      throw new InputException(
          "No parcel of " + plan.atlas.name() + " has a source to put a patch on.",
          "Raise --sources, or give an atlas with larger regions.");
    }
    if (usable.size() < all.size()) {
      run.note(
          "Parcels with no source are left out: "
              + Words.some(
                  all.stream()
                      .filter(seed -> seed.sources.length == 0)
                      .map(seed -> parcels.get(seed.parcel).label())
                      .toList())
              + ". More --sources may give them some.");
    }
    int count = Math.min(plan.parcels, usable.size());
    return new Setup(
        stored.key(),
        plan.design,
        IntStream.range(0, count).mapToObj(k -> usable.get(k * usable.size() / count)).toList(),
        usable.stream().flatMapToInt(seed -> Arrays.stream(seed.sources)).toArray(),
        plan.seed);
  }

  private static void describe(Run run, Plan plan) {
    Study study = plan.head.study();
    study.cohort().notes().forEach(run::note);
    Stream.of(study.cohort().table(), plan.atlas.files().left(), plan.atlas.files().right())
        .forEach(run::reads);
    ExtractionDesign design = plan.design;
    ObjectNode settings =
        run.section("settings")
            .put("cohort", study.cohort().table().absolute())
            .put("subject", plan.head.member().name())
            .put("subjects_dir", study.subjects().folder().absolute())
            .put("template", study.template().name())
            .put("atlas", plan.atlas.files().left().absolute())
            .put("sources", plan.head.sources())
            .put("repeats", plan.repeats)
            .put("rate", design.signals().rate())
            .put("samples", design.samples())
            .put("decimate", design.step())
            .put("band_share", design.signals().share())
            .put("least_coherence", design.signals().coherence())
            .put("patch_radius", 1e3 * design.radius())
            .put("patch_coherence", design.patchCoherence())
            .put("signal_to_noise", design.signalToNoise());
    settings
        .putArray("band")
        .add(design.signals().band().low())
        .add(design.signals().band().high());
    InverseSummary.write(study.inverse(), settings);
  }

  private static String lead(Plan plan, ExtractionHead.Entry entry, int cases) {
    InverseSettings inverse = plan.head.study().inverse();
    return Words.format(
        "%s with seeds from %s, on %,d sources of %s: %s. %s with SNR %s, loose %s and depth %s.",
        Words.count(cases, "case"),
        plan.atlas.name(),
        entry.head().homes().length,
        plan.head.member().name(),
        entry.model(),
        inverse.method(),
        Words.number(inverse.snr()),
        Words.number(inverse.loose()),
        Words.number(inverse.depth()));
  }
}
