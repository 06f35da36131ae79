package crosstalk.parcellation;

import static crosstalk.parcellation.MeshRegions.NONE;
import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;

/** One round of moving vertices into, out of and between parcels, by the score's derivatives. */
final class BoundaryMoves {
  /** The reward for each neighbour in the same parcel, which keeps outlines round. */
  private static final double TENSION = 0.04;

  /** That reward where parcels cover the cortex, so that no free vertices smooth their outlines. */
  private static final double SHARED_TENSION = 0.15;

  private static final int BISECTIONS = 20;

  private final MirroredCortex cortex;
  private final List<int[]> regions;
  private final ParcelConstraints constraints;
  private final int[] owners;

  private final List<Move> moves = new ArrayList<>();

  /**
   * A left vertex and its mirror images pass from one parcel to another, and the score gains so
   * much.
   */
  private record Move(int vertex, int from, int to, double gain) {}

  /** The regions are the score's left parcels. In the score, each is followed by its twin. */
  BoundaryMoves(
      MirroredCortex cortex,
      List<int[]> regions,
      ParcelConstraints constraints,
      ParcelScore score,
      GroupCrossTalk group) {
    this.cortex = cortex;
    this.regions = regions;
    this.constraints = constraints;
    owners = MeshRegions.owners(regions, cortex.half());
    List<int[]> asked = new ArrayList<>();
    for (int region = 0; region < regions.size(); region++) {
      int[] border = border(region);
      asked.addAll(List.of(border, cortex.images(border)));
    }
    double[][] byMaps = group.membershipSlopes(score.question(asked)).slopes();
    ToDoubleBiFunction<Integer, Integer> slope =
        (parcel, vertex) ->
            score.byVertex(parcel, vertex)
                + byMaps[parcel][Arrays.binarySearch(asked.get(parcel), vertex)];
    List<Map<Integer, Double>> worth = new ArrayList<>();
    for (int region = 0; region < regions.size(); region++) {
      Map<Integer, Double> own = new TreeMap<>();
      for (int vertex : asked.get(2 * region)) {
        double sum = slope.applyAsDouble(2 * region, vertex);
        for (int image : cortex.images(vertex)) {
          sum += slope.applyAsDouble(2 * region + 1, image);
        }
        own.put(vertex, sum);
      }
      worth.add(own);
    }
    for (int region = 0; region < regions.size(); region++) {
      for (Map.Entry<Integer, Double> entry : worth.get(region).entrySet()) {
        int vertex = entry.getKey();
        int from = owners[vertex];
        double lost = from == NONE ? 0 : requireNonNull(worth.get(from).get(vertex));
        moves.add(
            from == region
                ? new Move(vertex, from, NONE, -lost)
                : new Move(vertex, from, region, entry.getValue() - lost));
      }
    }
  }

  /**
   * The regions after the best moves. Each covered vertex earns a bonus, and bisection finds the
   * lowest bonus at which the parcels still cover enough cortex.
   *
   * @param pace the share of its vertices that a parcel may gain, and that it may lose
   */
  List<int[]> make(double pace) {
    double high = moves.stream().mapToDouble(move -> Math.abs(move.gain)).max().orElse(0) + TENSION;
    double low = -high;
    List<int[]> best = withBonus(pace, high);
    for (int i = 0; i < BISECTIONS; i++) {
      double bonus = (low + high) / 2;
      List<int[]> tried = withBonus(pace, bonus);
      if (constraints.isCovered(tried, cortex)) {
        high = bonus;
        best = tried;
      } else {
        low = bonus;
      }
    }
    return best;
  }

  /**
   * The regions after the best moves from one region to another. A region may end up in several
   * pieces.
   */
  List<int[]> exchange(double pace) {
    Round round =
        new Round(pace, 0, SHARED_TENSION, region -> region.length >= constraints.leastVertices());
    return round.apply(move -> move.from != NONE && move.to != NONE);
  }

  private List<int[]> withBonus(double pace, double bonus) {
    return new Round(
            pace, bonus, TENSION, region -> cortex.isValid(region, constraints.leastVertices()))
        .apply(move -> true);
  }

  /** The vertices on either side of a region's outline, ascending. */
  private int[] border(int region) {
    BitSet border = new BitSet();
    for (int vertex : regions.get(region)) {
      for (int next : cortex.neighbours(vertex)) {
        if (owners[next] != region) {
          border.set(vertex);
          border.set(next, cortex.isCortex(next) || owners[next] != NONE);
        }
      }
    }
    return border.stream().toArray();
  }

  private final class Round {
    private final double bonus;
    private final double tension;
    private final Predicate<int[]> isValid;
    private final int[] now = owners.clone();
    private final List<int[]> members = new ArrayList<>(regions);
    private final int[] gains;
    private final int[] losses;

    Round(double pace, double bonus, double tension, Predicate<int[]> isValid) {
      this.bonus = bonus;
      this.tension = tension;
      this.isValid = isValid;
      gains = regions.stream().mapToInt(region -> (int) Math.ceil(pace * region.length)).toArray();
      losses = gains.clone();
    }

    List<int[]> apply(Predicate<Move> allowed) {
      record Offer(Move move, double gain) {}
      moves.stream()
          .filter(allowed)
          .map(move -> new Offer(move, gain(move)))
          .filter(offer -> offer.gain > 0)
          .sorted(Comparator.comparingDouble(offer -> -offer.gain))
          .toList()
          .forEach(offer -> attempt(offer.move));
      return members;
    }

    private double gain(Move move) {
      int covered = (move.to == NONE ? 0 : 1) - (move.from == NONE ? 0 : 1);
      return move.gain
          + bonus * covered * (1 + cortex.images(move.vertex).length)
          + outlineGain(move.vertex, move.to)
          - outlineGain(move.vertex, move.from);
    }

    /**
     * How much shorter a region's outline is with this vertex than without, in the score's unit.
     */
    private double outlineGain(int vertex, int region) {
      if (region == NONE) {
        return 0;
      }
      int balance = 0;
      for (int next : cortex.neighbours(vertex)) {
        balance += now[next] == region ? 1 : -1;
      }
      return tension * balance / (regions.size() * regions.get(region).length);
    }

    private void attempt(Move move) {
      if (now[move.vertex] != move.from
          || (move.from != NONE && losses[move.from] == 0)
          || (move.to != NONE
              && (gains[move.to] == 0 || members.get(move.to).length >= constraints.mostVertices()))
          || gain(move) <= 0) {
        return;
      }
      int[] shrunk = without(move.vertex, move.from).toArray();
      int[] grown =
          IntStream.concat(without(move.vertex, move.to), IntStream.of(move.vertex))
              .sorted()
              .toArray();
      if ((move.from == NONE || isValid.test(shrunk)) && (move.to == NONE || isValid.test(grown))) {
        now[move.vertex] = move.to;
        if (move.from != NONE) {
          members.set(move.from, shrunk);
          losses[move.from]--;
        }
        if (move.to != NONE) {
          members.set(move.to, grown);
          gains[move.to]--;
        }
      }
    }

    private IntStream without(int vertex, int region) {
      return region == NONE
          ? IntStream.empty()
          : Arrays.stream(members.get(region)).filter(other -> other != vertex);
    }
  }
}
