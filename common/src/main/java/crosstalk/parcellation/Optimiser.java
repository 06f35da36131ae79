package crosstalk.parcellation;

import crosstalk.anatomy.Hemisphere;
import crosstalk.fault.Words;
import crosstalk.statistics.Seeds;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Optimised parcels: as many as region growing found, over as much cortex, placed and shaped to
 * maximise the indices themselves. They are connected, and mirrored.
 */
public record Optimiser(GroupCrossTalk group, MirroredCortex cortex, Rules rules) {
  private static final int ROUNDS = 12;

  /**
   * The share of its vertices that a parcel may exchange in the first round; later ones slow down.
   */
  private static final double FIRST_PACE = 0.2;

  /** Starts from what region growing found. */
  public Parcellation from(Parcellation grown, long seed) {
    if (grown.maps().isEmpty()) {
      return Parcellation.none("Region growing found none to start from.");
    }
    ParcelConstraints constraints = ParcelConstraints.toMatch(grown.parcels(), rules);
    List<int[]> start = rounded(grown.parcels(), constraints);
    if (start.size() < constraints.pairs()) {
      return noRoom(constraints);
    }
    CandidateParcels candidates =
        new CandidateParcels(
            cortex, constraints, start, RrMatrix.totals(grown.maps(), RrMatrix.Total.RSS), group);
    List<int[]> placed =
        new Reseeding(candidates, constraints, cortex.half()).anneal(Seeds.stream(seed));
    ParcelScore toBeat = new ParcelScore(grown.maps());
    return shaped(placed, constraints, toBeat)
        .map(best -> Parcellation.of(best.maps()).noting(shortcomings(best, toBeat)))
        .orElseGet(() -> noRoom(constraints));
  }

  /** Replaces each left parcel by a connected one, as near to it as there is room. */
  private List<int[]> rounded(List<Parcel> parcels, ParcelConstraints constraints) {
    List<int[]> regions = new ArrayList<>();
    BitSet taken = new BitSet();
    IntPredicate free = vertex -> cortex.isCortex(vertex) && !taken.get(vertex);
    for (Parcel parcel : Parcel.on(Hemisphere.LEFT, parcels)) {
      Optional<int[]> found =
          IntStream.concat(Arrays.stream(parcel.vertices()), IntStream.range(0, cortex.half()))
              .filter(free)
              .mapToObj(centre -> cortex.disc(centre, constraints.allowedSize(parcel.size()), free))
              .filter(disc -> cortex.isValid(disc, constraints.leastVertices()))
              .findFirst();
      found.ifPresent(regions::add);
      found.ifPresent(disc -> Arrays.stream(disc).forEach(taken::set));
    }
    return regions;
  }

  /**
   * Moves boundaries round after round, and gives the best parcels found that cover enough cortex.
   * Those whose condition number is no worse than region growing's are preferred.
   */
  private Optional<ParcelScore> shaped(
      List<int[]> placed, ParcelConstraints constraints, ParcelScore grown) {
    Comparator<ParcelScore> merit =
        Comparator.comparing((ParcelScore score) -> score.condition() <= grown.condition())
            .thenComparingDouble(ParcelScore::value);
    Optional<ParcelScore> best = Optional.empty();
    List<int[]> regions = placed;
    for (int left = ROUNDS; left >= 0; left--) {
      List<ParcelMap> maps = group.rvCtfs(cortex.pairs(regions));
      if (maps.stream().anyMatch(ParcelMap::isMissing)) {
        break;
      }
      ParcelScore score = new ParcelScore(maps);
      if (constraints.isCovered(regions, cortex)
          && best.filter(known -> merit.compare(known, score) >= 0).isEmpty()) {
        best = Optional.of(score);
      }
      if (left > 0) {
        regions =
            new BoundaryMoves(cortex, regions, constraints, score, group)
                .make(FIRST_PACE * left / ROUNDS);
      }
    }
    return best;
  }

  private static List<String> shortcomings(ParcelScore best, ParcelScore grown) {
    if (best.value() <= grown.value()) {
      return List.of("They score no better than region growing's, which need not be connected.");
    }
    return best.condition() <= grown.condition()
        ? List.of()
        : List.of(
            Words.format(
                "Their condition number, %s, is above region growing's, %s.",
                Words.number(best.condition()), Words.number(grown.condition())));
  }

  private static Parcellation noRoom(ParcelConstraints constraints) {
    return Parcellation.none(
        Words.format(
            "No %d connected pairs were found that cover %,d vertices, with %d vertices and a"
                + " source in each parcel. Use rg, or a finer source space.",
            constraints.pairs(), constraints.coverage(), constraints.leastVertices()));
  }
}
