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

/**
 * The seeds and their cases, which go by repeat, then by seed, then by size.
 *
 * @param head its key in the store
 * @param cortex the sources at which the other patches may be centred
 */
record ExtractionCases(
    String head, ExtractionDesign design, List<Seed> seeds, int[] cortex, long seed) {
  private static final List<FivePatches.SeedSize> SIZES = List.of(FivePatches.SeedSize.values());

  /** A parcel, by its place in the atlas, and its sources. */
  record Seed(int parcel, int[] sources) {}

  private Seed seedOf(int index) {
    return seeds.get(index / SIZES.size() % seeds.size());
  }

  private int repeatOf(int index) {
    return index / SIZES.size() / seeds.size();
  }

  private IntFunction<ExtractionTrial.Outcome> trials(WorkStore store) {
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

  ExtractionResults run(Run run, ExtractionJob.Plan plan) {
    Encoded<ExtractionCases> encoded = Encoded.of(this);
    List<ExtractionTrial.Outcome> outcomes =
        Cases.run(
            run,
            "Cases",
            Recipe.of("extraction-cases", ExtractionTrial.Outcome.class).with("setup", this),
            plan.repeats() * seeds.size() * SIZES.size(),
            2 * SIZES.size(),
            ExtractionTrial.Outcome.class,
            store -> encoded.decode().trials(store));

    List<Parcel> parcels = plan.atlas().atlas().parcels();
    List<ExtractionResults.Case> cases = new ArrayList<>();
    for (int i = 0; i < outcomes.size(); i++) {
      Seed own = seedOf(i);
      String parcel = parcels.get(own.parcel).label();
      FivePatches.SeedSize size = SIZES.get(i % SIZES.size());
      cases.add(
          new ExtractionResults.Case(
              parcel, own.sources.length, repeatOf(i), size, outcomes.get(i)));
    }
    return new ExtractionResults(cases);
  }

  static ExtractionCases of(Run run, ExtractionJob.Plan plan, ExtractionHead.Stored stored) {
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
    return new ExtractionCases(
        stored.key(),
        plan.design(),
        IntStream.range(0, count).mapToObj(k -> usable.get(k * usable.size() / count)).toList(),
        usable.stream().flatMapToInt(seed -> Arrays.stream(seed.sources)).toArray(),
        run.seed());
  }
}
