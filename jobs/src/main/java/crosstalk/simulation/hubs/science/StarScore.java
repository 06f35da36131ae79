package crosstalk.simulation.hubs.science;

import crosstalk.anatomy.Annotation;
import crosstalk.geometry.Points;
import crosstalk.linalg.Matrix;
import crosstalk.parcellation.Overlap;
import crosstalk.parcellation.Parcel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.stat.StatUtils;

/**
 * How well a parcellation's matrix gives back a network. Recall counts the network's own links, so
 * one that ends in uncovered cortex is never found.
 *
 * @param auprc with precision as the share of the claimed pairs of vertices that join the hub to a
 *     spoke, so that neither large parcels nor few of them gain
 * @param auprcByEdge with precision as the share of the claimed edges that hold any such pair
 * @param hubError the mean distance of the strongest parcel's vertices from the hub's centre
 * @param covered the share of the links whose two ends both have a parcel
 */
public record StarScore(double auprc, double auprcByEdge, double hubError, double covered) {
  /**
   * Pairs within one patch are coupled but no link, and count neither way.
   *
   * @param values NaN is no claim
   * @param positions of the grid's vertices
   * @param edgeShare the strongest parcel has the highest sum over this share of the edges
   */
  public static StarScore of(
      StarNetwork network,
      List<Parcel> parcels,
      Matrix values,
      Points positions,
      double edgeShare) {
    int[] owners = Overlap.owners(parcels, positions.size());
    List<int[]> patches = network.patches();
    int[][] shared = new int[parcels.size()][patches.size()];
    for (int k = 0; k < patches.size(); k++) {
      for (int vertex : patches.get(k)) {
        if (owners[vertex] != Annotation.UNLABELLED) {
          shared[owners[vertex]][k]++;
        }
      }
    }
    List<PrecisionRecall.Claim> byArea = new ArrayList<>();
    List<PrecisionRecall.Claim> byEdge = new ArrayList<>();
    for (int j = 0; j < parcels.size(); j++) {
      for (int i = 0; i < j; i++) {
        if (!Double.isNaN(values.get(i, j))) {
          double pairs = (double) parcels.get(i).size() * parcels.get(j).size();
          PrecisionRecall.Claim claim = claim(values.get(i, j), pairs, shared[i], shared[j]);
          byArea.add(claim);
          if (claim.right() > 0 || claim.size() == pairs) {
            byEdge.add(
                new PrecisionRecall.Claim(
                    claim.score(), 1, Math.signum(claim.right()), claim.finds()));
          }
        }
      }
    }
    int links = network.spokes().size();
    Vector3D centre = positions.get(network.centre());
    return new StarScore(
        PrecisionRecall.area(byArea, links),
        PrecisionRecall.area(byEdge, links),
        positions.pick(parcels.get(strongest(values, edgeShare)).vertices()).stream()
            .mapToDouble(centre::distance)
            .average()
            .orElseThrow(),
        byArea.stream().flatMapToInt(claim -> Arrays.stream(claim.finds())).distinct().count()
            / (double) links);
  }

  /** Takes the vertices that each of two parcels has in each patch. */
  private static PrecisionRecall.Claim claim(
      double score, double pairs, int[] first, int[] second) {
    int hub = first.length - 1;
    IntToDoubleFunction joined =
        spoke -> (double) first[hub] * second[spoke] + (double) first[spoke] * second[hub];
    double within = 0;
    double right = 0;
    for (int k = 0; k <= hub; k++) {
      within += (double) first[k] * second[k];
      right += k < hub ? joined.applyAsDouble(k) : 0;
    }
    return new PrecisionRecall.Claim(
        score,
        pairs - within,
        right,
        right == 0
            ? new int[0]
            : IntStream.range(0, hub).filter(k -> joined.applyAsDouble(k) > 0).toArray());
  }

  private static int strongest(Matrix values, double edgeShare) {
    double[] sums = new double[values.rows()];
    for (int at : HubGraph.strongest(values, edgeShare)) {
      sums[at % sums.length] += values.data()[at];
      sums[at / sums.length] += values.data()[at];
    }
    return Arrays.stream(sums).boxed().toList().indexOf(StatUtils.max(sums));
  }
}
