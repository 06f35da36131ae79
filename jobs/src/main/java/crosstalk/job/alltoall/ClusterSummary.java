package crosstalk.job.alltoall;

import crosstalk.connectivity.alltoall.SensorContrast;
import crosstalk.statistics.Percentile;
import java.util.List;

/**
 * What the driver learns of a subject's {@link SubjectClusters}: nothing for each voxel or pair.
 *
 * @param fwhm the median, in metres
 * @param uses of the active condition and the control
 */
record ClusterSummary(
    int voxels,
    double fwhm,
    List<Cluster> clusters,
    int channels,
    List<SensorContrast.Use> uses,
    List<String> warnings) {
  /** A cluster and its strongest pair, whose ends are in head coordinates and millimetres. */
  record Cluster(int sign, int pairs, float peak, double[] first, double[] second) {}

  static ClusterSummary of(SubjectClusters found) {
    return new ClusterSummary(
        found.lattice().size(),
        Percentile.median(found.fwhm()),
        found.clusters().stream()
            .map(
                cluster ->
                    new Cluster(
                        cluster.sign(),
                        cluster.pairs().size(),
                        cluster.pairs().values()[0],
                        found.place(cluster.pairs().first()[0]).toArray(),
                        found.place(cluster.pairs().second()[0]).toArray()))
            .toList(),
        found.channels(),
        found.uses(),
        found.warnings());
  }

  boolean hasEpochs() {
    return uses.stream().allMatch(use -> use.epochs() > 0);
  }
}
