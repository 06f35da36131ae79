package crosstalk.simulation.extraction;

import crosstalk.fault.InputException;
import crosstalk.parcellation.Parcel;
import crosstalk.report.Prose;
import crosstalk.run.Cases;
import crosstalk.run.Run;
import crosstalk.run.engine.Encoded;
import crosstalk.simulation.extraction.science.ExtractionDesign;
import crosstalk.simulation.extraction.science.ExtractionResults;
import crosstalk.simulation.extraction.science.ExtractionTrial;
import crosstalk.simulation.extraction.science.FivePatches;
import crosstalk.simulation.science.ImagedHead;
import crosstalk.statistics.Seeds;
import crosstalk.workstore.Recipe;
import crosstalk.workstore.WorkStore;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Chooses the seeds, and runs their cases. */
final class ExtractionCases {
  private static final List<FivePatches.SeedSize> SIZES = List.of(FivePatches.SeedSize.values());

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

  private ExtractionCases() {}

  static ExtractionResults run(Run run, ExtractionJob.Plan plan, ExtractionHead.Stored head) {
    Setup setup = setup(run, plan, head);

    Encoded<Setup> encoded = Encoded.of(setup);
    List<ExtractionTrial.Outcome> outcomes =
        Cases.run(
            run,
            "Cases",
            Recipe.of("extraction-cases", ExtractionTrial.Outcome.class).with("setup", setup),
            plan.repeats() * setup.seeds.size() * SIZES.size(),
            2 * SIZES.size(),
            ExtractionTrial.Outcome.class,
            store -> encoded.decode().trials(store));

    List<Parcel> parcels = plan.atlas().atlas().parcels();
    List<ExtractionResults.Case> cases = new ArrayList<>();
    for (int i = 0; i < outcomes.size(); i++) {
      Seed seed = setup.seedOf(i);
      String parcel = parcels.get(seed.parcel).label();
      FivePatches.SeedSize size = SIZES.get(i % SIZES.size());
      cases.add(
          new ExtractionResults.Case(
              parcel, seed.sources.length, setup.repeatOf(i), size, outcomes.get(i)));
    }
    return new ExtractionResults(cases);
  }

  private static Setup setup(Run run, ExtractionJob.Plan plan, ExtractionHead.Stored stored) {
    ImagedHead head = stored.entry().head();
    List<Parcel> parcels = plan.atlas().atlas().parcels();
    List<Seed> usable = new ArrayList<>();
    List<String> empty = new ArrayList<>();
    for (int parcel = 0; parcel < parcels.size(); parcel++) {
      int[] sources = head.sourcesOn(parcels.get(parcel).vertices());
      if (sources.length > 0) {
        usable.add(new Seed(parcel, sources));
      } else {
        empty.add(parcels.get(parcel).label());
      }
    }
    if (usable.isEmpty()) {
      throw new InputException(
          "No parcel of " + plan.atlas().name() + " has a source to put a patch on.",
          "Raise --sources, or give an atlas with larger regions.");
    }
    Prose.of("simulation/extraction/notes", empty).paragraphs().forEach(run::note);
    int count = Math.min(plan.parcels(), usable.size());
    return new Setup(
        stored.key(),
        plan.design(),
        IntStream.range(0, count).mapToObj(k -> usable.get(k * usable.size() / count)).toList(),
        usable.stream().flatMapToInt(seed -> Arrays.stream(seed.sources)).toArray(),
        run.seed());
  }
}
