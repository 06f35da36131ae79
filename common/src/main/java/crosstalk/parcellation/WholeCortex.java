package crosstalk.parcellation;

import crosstalk.anatomy.Hemisphere;
import crosstalk.fault.Words;
import crosstalk.statistics.Seeds;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Connected, mirrored parcels that cover the cortex.
 *
 * <ol>
 *   <li>Cut the cortex into cells, and ask the cohort for the cross-talk between them.
 *   <li>Draft parcels: cluster the cells, anneal, and round the outlines.
 *   <li>Without a given count, take the largest whose draft's RRmat has full rank.
 *   <li>Move the boundaries by the derivatives of the indices themselves.
 * </ol>
 */
public final class WholeCortex {
  /** The cost of a draft grows with the square of the count, and no sensors resolve more. */
  public static final int MOST_PARCELS = 400;

  private static final int ROUNDS = 4;
  private static final double FIRST_PACE = 0.15;

  /** Singular values below this count as this, so that no sensitivity is given up to raise them. */
  private static final double FLOOR = 0.05;

  /** The search ends after so many counts in a row without full rank. */
  private static final int PATIENCE = 2;

  private final GroupCrossTalk group;
  private final MirroredCortex cortex;
  private final Settings settings;
  private final int[] vertices;

  /**
   * What is asked for.
   *
   * @param parcels in both hemispheres; 0 for as many as can be told apart
   * @param signals the least rank of the subjects' data
   * @param rankTolerance the least singular value that counts towards RRmat's rank
   */
  public record Settings(int parcels, int signals, double rankTolerance, int leastVertices) {}

  /**
   * The parcels, each left one followed by its twin.
   *
   * @param curve the drafts from which the count was chosen, ascending; empty if it was given
   */
  public record Fit(Parcellation parcellation, List<CountTrial> curve) {}

  public WholeCortex(GroupCrossTalk group, MirroredCortex cortex, Settings settings) {
    this.group = group;
    this.cortex = cortex;
    this.settings = settings;
    int[] all = MeshRegions.owners(List.of(cortex.eitherSide()), cortex.half());
    vertices = MeshRegions.of(new Outlines(cortex, 1).connected(all), 1).get(0);
  }

  public Fit fit(long seed) {
    if (settings.parcels > 2 * roomForPairs()) {
      String why =
          Words.format(
              "The template has room for %d parcels of %d vertices or more, not for %d.",
              2 * roomForPairs(), settings.leastVertices, settings.parcels);
      return new Fit(Parcellation.none(why), List.of());
    }
    Drafts drafts = new Drafts(seed);
    return settings.parcels > 0
        ? new Fit(polished(drafts.of(settings.parcels / 2)), List.of())
        : mostToldApart(drafts);
  }

  /**
   * Tries ever more parcels. It starts at a count that the data's rank suggests, or if that is too
   * many, at one pair.
   */
  private Fit mostToldApart(Drafts drafts) {
    int most = Math.min(roomForPairs(), Math.min(MOST_PARCELS, settings.signals) / 2);
    Map<Integer, CountTrial> curve = new TreeMap<>();
    List<ParcelMap> best = List.of();
    for (int first : new int[] {Math.max(1, Math.min(8, most / 6)), 1}) {
      int failures = best.isEmpty() ? 0 : PATIENCE;
      for (int pairs = first;
          pairs <= most && failures < PATIENCE && !curve.containsKey(pairs);
          pairs += Math.max(1, pairs / 6)) {
        List<ParcelMap> draft = drafts.of(pairs);
        CountTrial trial = CountTrial.of(draft);
        curve.put(pairs, trial);
        failures = trial.hasFullRank(settings.rankTolerance) ? 0 : failures + 1;
        best = failures == 0 ? draft : best;
      }
    }
    String whyNone =
        "These sensors do not even tell the hemispheres apart. Use more sensors, or give"
            + " the number of parcels.";
    Parcellation found = best.isEmpty() ? Parcellation.none(whyNone) : polished(best);
    return new Fit(found, List.copyOf(curve.values()));
  }

  /**
   * The best parcels found in a few rounds of boundary moves. Parcels of full rank are preferred to
   * any others.
   */
  private Parcellation polished(List<ParcelMap> draft) {
    if (!isValid(draft)) {
      return Parcellation.none(
          Words.format(
              "Some of %d parcels would have no source, or fewer than %d vertices. Ask for fewer,"
                  + " or use a finer source space.",
              draft.size(), settings.leastVertices));
    }
    int pairs = draft.size() / 2;
    int mean = vertices.length / pairs;
    ParcelConstraints constraints =
        new ParcelConstraints(
            pairs, 0, Math.max(settings.leastVertices + 4, 2 * mean / 5), 3 * mean);
    Comparator<ParcelScore> merit =
        Comparator.comparing(
                (ParcelScore score) ->
                    CountTrial.of(score.maps()).hasFullRank(settings.rankTolerance))
            .thenComparingDouble(ParcelScore::value);
    ParcelScore now = new ParcelScore(draft, FLOOR);
    ParcelScore best = now;
    for (int left = ROUNDS; left > 0 && pairs > 1; left--) {
      List<int[]> regions =
          Parcel.on(Hemisphere.LEFT, ParcelMap.parcels(now.maps())).stream()
              .map(Parcel::vertices)
              .toList();
      List<int[]> moved =
          new BoundaryMoves(cortex, regions, constraints, now, group)
              .exchange(FIRST_PACE * left / ROUNDS);
      Outlines outlines = new Outlines(cortex, pairs);
      List<ParcelMap> maps =
          mapsOf(outlines.connected(MeshRegions.owners(moved, cortex.half())), pairs);
      if (!isValid(maps)) {
        break;
      }
      now = new ParcelScore(maps, FLOOR);
      best = merit.compare(now, best) > 0 ? now : best;
    }
    return Parcellation.of(best.maps());
  }

  private int roomForPairs() {
    return Math.max(1, vertices.length / Math.max(8, 4 * settings.leastVertices));
  }

  private boolean isValid(List<ParcelMap> maps) {
    return maps.stream()
        .allMatch(map -> !map.isMissing() && map.parcel().size() >= settings.leastVertices);
  }

  private List<ParcelMap> mapsOf(int[] owners, int pairs) {
    return group.rvCtfs(cortex.pairs(MeshRegions.of(owners, pairs)));
  }

  /** Makes parcels of any count from one pass over the cohort. */
  private final class Drafts {
    private final long seed;
    private final Cells cells;
    private final CellLeakage leakage;
    private final CellTree tree;

    /** With few sensors the maps are so blurred that fewer, larger cells suffice. */
    Drafts(long seed) {
      this.seed = seed;
      int count =
          Math.max(Math.max(200, Math.min(600, 6 * settings.signals)), 6 * settings.parcels);
      cells = Cells.of(cortex, vertices, Math.min(Math.min(count, 1600), vertices.length / 2));
      leakage = CellLeakage.of(cells, cortex, group);
      tree = new CellTree(cells, leakage);
    }

    List<ParcelMap> of(int pairs) {
      int[] annealed =
          new CellAnnealing(cells, leakage, tree.cut(pairs), settings.leastVertices)
              .run(Seeds.stream(seed, pairs));
      Outlines outlines = new Outlines(cortex, pairs);
      // So many steps blur by about a cell's radius.
      int steps = 3 * vertices.length / (5 * cells.count());
      return mapsOf(outlines.connected(outlines.rounded(cells.spread(annealed), steps)), pairs);
    }
  }
}
