package crosstalk.parcellation;

import crosstalk.anatomy.Grid;
import crosstalk.anatomy.Hemisphere;
import crosstalk.anatomy.Template;
import crosstalk.fault.Words;
import crosstalk.statistics.Ranking;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Region growing: parcels from no atlas, around the vertices whose cross-talk stands out most. */
public record RegionGrowing(GroupCrossTalk group, Template template, Rules rules) {
  private static final int FEW_SEEDS = 20;

  public Parcellation grow() {
    Grid grid = template.grid();
    VertexSurvey survey = group.surveyVertices(rules.halfMaximum());
    VertexWinners verdict = new VertexWinners(survey.contest(), grid.size(), rules);
    int[] seeds = seeds(verdict);
    long onRight = Arrays.stream(seeds).filter(seed -> grid.side(seed) == Hemisphere.RIGHT).count();
    Hemisphere side = 2 * onRight > seeds.length ? Hemisphere.RIGHT : Hemisphere.LEFT;
    IntStream onSide = Arrays.stream(seeds).filter(seed -> grid.side(seed) == side);
    IntToDoubleFunction weakness = seed -> -verdict.z(seed, survey.reaches().get(seed).own());
    int[] strongestFirst = Ranking.ascending(onSide, weakness).toArray();
    List<Parcel> grown = MirroredPairs.mirror(claim(strongestFirst, side, survey), side, template);
    return new SplitAndMerge(group, template, rules)
        .refine(grown)
        .after("grown", grown.size())
        .after("seeds", strongestFirst.length);
  }

  /** Why a result rests on so few seeds; empty if it has enough. */
  public static Optional<String> whyFewSeeds(Parcellation grown) {
    int seeds = grown.count("seeds");
    return seeds >= FEW_SEEDS
        ? Optional.empty()
        : Optional.of(
            "Region growing found only "
                + Words.count(seeds, "seed")
                + ". A seed's cross-talk must stand clear of every other vertex's, its neighbours'"
                + " too. That is rare with dSPM, sLORETA or eLORETA, which even out the vertices'"
                + " gains, and with few sensors.");
  }

  private int[] seeds(VertexWinners verdict) {
    int[] wins = new int[template.grid().size()];
    IntStream.range(0, wins.length)
        .filter(verdict::isWon)
        .forEach(vertex -> wins[verdict.leader(vertex)]++);
    return IntStream.range(0, wins.length)
        .filter(vertex -> wins[vertex] >= rules.leastSeedWins())
        .toArray();
  }

  /**
   * Each seed in turn takes the vertices of its region that are still free, if they are enough for
   * a parcel.
   */
  private List<Parcel> claim(int[] seeds, Hemisphere side, VertexSurvey survey) {
    int offset = template.grid().offset(side);
    BitSet taken = new BitSet();
    List<Parcel> parcels = new ArrayList<>();
    for (int seed : seeds) {
      BitSet region = BitSet.valueOf(survey.reaches().get(seed).region());
      region.andNot(taken);
      if (region.cardinality() >= rules.leastVertices()) {
        taken.or(region);
        int[] vertices = region.stream().map(vertex -> vertex + offset).toArray();
        parcels.add(new Parcel("seed" + (seed - offset), side, vertices));
      }
    }
    return parcels;
  }
}
