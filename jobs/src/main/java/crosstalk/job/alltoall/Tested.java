package crosstalk.job.alltoall;

import crosstalk.cohort.Cohort;
import crosstalk.pairs.PairCluster;
import crosstalk.pairs.Relabelling;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/**
 * A subject's clusters with their permutation test.
 *
 * @param largest each permutation's largest peak; none if there was no test
 */
record Tested(Cohort.Member member, Finding finding, double[] largest) {
  static final double LEVEL = 0.05;

  /** A cluster by its rank in its subject, from 1. */
  record Row(Tested subject, int number, PairCluster cluster) {
    /** NaN without a test. */
    double p() {
      return subject.largest.length == 0
          ? Double.NaN
          : Relabelling.pValue(cluster.peak(), subject.largest);
    }

    /** The peak's first (0) or second (1) end. */
    Vector3D end(int which) {
      return subject.finding.place(
          (which == 0 ? cluster.pairs().first() : cluster.pairs().second())[0]);
    }
  }

  List<Row> rows() {
    return IntStream.range(0, finding.clusters().size())
        .mapToObj(i -> new Row(this, i + 1, finding.clusters().get(i)))
        .toList();
  }
}
