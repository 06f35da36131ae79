package crosstalk.parcellation;

import crosstalk.anatomy.Both;
import crosstalk.anatomy.Grid;
import crosstalk.anatomy.Hemisphere;
import crosstalk.anatomy.Template;
import crosstalk.fault.Setting;
import crosstalk.fault.Words;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Split and merge: cuts an atlas into pieces, and keeps of them what the sensors can tell apart.
 */
public record SplitAndMerge(GroupCrossTalk group, Template template, Rules rules) {

  /** Splits by the components of the parcels' CTFs. */
  public Parcellation from(List<Parcel> atlas) {
    return from(atlas, parcels -> group.splitVotes(parcels, rules.splitVariance()));
  }

  /** Splits each parcel into as many pieces as the given votes say. */
  public Parcellation from(List<Parcel> atlas, Function<List<Parcel>, SplitVotes> ballot) {
    MirroredPairs.Paired paired = MirroredPairs.pair(atlas, template);
    SplitVotes votes = ballot.apply(paired.parcels());
    List<Parcel> pieces = new ArrayList<>();
    for (int i = 0; i < paired.parcels().size(); i++) {
      pieces.addAll(Slicing.cut(paired.parcels().get(i), votes.pieces(i), template));
    }
    return refine(pieces).after("split", pieces.size()).noting(paired.notes());
  }

  /** Everything after the split, which region growing shares. */
  Parcellation refine(List<Parcel> pieces) {
    if (pieces.size() < rules.fewestContestants()) {
      return Parcellation.none(
          Words.format(
              "Only %s to start from, and with fewer than %d no z-score can reach %s. Use more"
                  + " sensors or a finer atlas, or lower %s.",
              Words.count(pieces.size(), "parcel"),
              rules.fewestContestants(),
              rules.leastZ(),
              Setting.LEAST_Z));
    }
    List<ParcelMap> candidates = new ArrayList<>(group.rvCtfs(pieces));
    List<Parcel> merged = merge(candidates);
    candidates.addAll(group.rvCtfs(merged));
    List<ParcelMap> kept = dropBeaten(group.rvCtfs(mirror(settle(candidates))));
    String whyNone =
        Words.format(
            "No pair of parcels won and kept %d vertices in both hemispheres. Lower %s or %s.",
            rules.leastVertices(), Setting.LEAST_VERTICES, Setting.LEAST_Z);
    Parcellation result = kept.isEmpty() ? Parcellation.none(whyNone) : Parcellation.of(kept);
    return result.after("merged", merged.size());
  }

  /** A candidate for each two pieces that tie over enough vertices of their own hemisphere. */
  private List<Parcel> merge(List<ParcelMap> pieces) {
    VertexWinners verdict = WinnerTakeAll.among(pieces, rules);
    Set<String> taken =
        pieces.stream().map(piece -> piece.parcel().name()).collect(Collectors.toSet());
    int smallest = pieces.stream().mapToInt(piece -> piece.parcel().size()).min().orElseThrow();
    List<Parcel> candidates = new ArrayList<>();
    for (Hemisphere side : Hemisphere.values()) {
      Map<String, IntStream.Builder> ties = new LinkedHashMap<>();
      for (int vertex : vertices(side).filter(verdict::isTied).toArray()) {
        Parcel one = pieces.get(verdict.leader(vertex)).parcel();
        Parcel other = pieces.get(verdict.runnerUp(vertex)).parcel();
        if (one.side() == side && other.side() == side) {
          boolean inOrder = one.label().compareTo(other.label()) <= 0;
          String name = inOrder ? one.name() + "+" + other.name() : other.name() + "+" + one.name();
          // An atlas that came from an earlier merge may have that name already.
          String free = taken.contains(name) ? name + "_tie" : name;
          ties.computeIfAbsent(free, key -> IntStream.builder()).add(vertex);
        }
      }
      ties.forEach(
          (name, vertices) -> candidates.add(new Parcel(name, side, vertices.build().toArray())));
    }
    return MirroredPairs.onlyPairs(
        candidates.stream().filter(candidate -> candidate.size() >= smallest).toList());
  }

  /** Each candidate keeps the vertices that it wins in its own hemisphere. */
  private List<Parcel> settle(List<ParcelMap> candidates) {
    VertexWinners verdict = WinnerTakeAll.among(candidates, rules);
    List<Parcel> kept = new ArrayList<>();
    for (int i = 0; i < candidates.size(); i++) {
      Parcel candidate = candidates.get(i).parcel();
      int index = i;
      int[] won =
          vertices(candidate.side())
              .filter(v -> verdict.leader(v) == index && verdict.isWon(v))
              .toArray();
      if (won.length >= rules.leastVertices()) {
        kept.add(new Parcel(candidate.name(), candidate.side(), won));
      }
    }
    return MirroredPairs.onlyPairs(kept);
  }

  private List<Parcel> mirror(List<Parcel> parcels) {
    Both<Integer> covered =
        Both.of(side -> Parcel.on(side, parcels).stream().mapToInt(Parcel::size).sum());
    return MirroredPairs.mirror(
        parcels, covered.right() > covered.left() ? Hemisphere.RIGHT : Hemisphere.LEFT, template);
  }

  /** Drops a parcel, and its twin, if it receives more from another than from itself. */
  private static List<ParcelMap> dropBeaten(List<ParcelMap> maps) {
    RrMatrix matrix = RrMatrix.of(maps, RrMatrix.Total.SUM);
    Set<String> beaten =
        IntStream.range(0, maps.size())
            .filter(i -> maps.get(i).isMissing() || matrix.isBeaten(i))
            .mapToObj(i -> maps.get(i).parcel().name())
            .collect(Collectors.toSet());
    return maps.stream().filter(map -> !beaten.contains(map.parcel().name())).toList();
  }

  private IntStream vertices(Hemisphere side) {
    Grid grid = template.grid();
    return IntStream.range(grid.offset(side), grid.offset(side) + grid.half());
  }
}
