package crosstalk.job.alltoall;

import crosstalk.cohort.Cohort;
import crosstalk.connectivity.alltoall.EpochPermutations;
import crosstalk.connectivity.alltoall.PairSettings;
import crosstalk.run.Cases;
import crosstalk.run.Run;
import crosstalk.run.SubjectStage;
import crosstalk.statistics.Seeds;
import crosstalk.workstore.Recipe;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/**
 * A subject's clusters with their permutation test.
 *
 * @param key of its entry in the store
 * @param largest each permutation's largest peak; none if there was no test
 */
record TestedClusters(Cohort.Member member, String key, ClusterSummary summary, double[] largest) {
  static final double LEVEL = 0.05;

  /** A cluster by its rank in its subject, from 1. */
  record Row(TestedClusters subject, int number, ClusterSummary.Cluster cluster) {
    /** NaN without a test. */
    double p() {
      return subject.isTested()
          ? EpochPermutations.pValue(cluster.peak(), subject.largest)
          : Double.NaN;
    }

    /** The peak's first (0) or second (1) end. */
    Vector3D end(int which) {
      return new Vector3D(which == 0 ? cluster.first() : cluster.second());
    }
  }

  List<Row> rows() {
    return IntStream.range(0, summary.clusters().size())
        .mapToObj(i -> new Row(this, i + 1, summary.clusters().get(i)))
        .toList();
  }

  /** NaN without a test or a cluster. */
  double leastP() {
    return rows().stream().mapToDouble(Row::p).min().orElse(Double.NaN);
  }

  boolean isTested() {
    return largest.length > 0;
  }

  /** By its size. The clusters are in that order. */
  double highestPeak() {
    return summary.clusters().isEmpty() ? 0 : Math.abs(summary.clusters().get(0).peak());
  }

  private record Peak(double value) {}

  /** Runs each subject's permutations, where it has epochs. */
  static List<TestedClusters> all(
      Run run, AllToAllJob.Plan plan, List<SubjectStage.Stored<ClusterSummary>> found) {
    List<Cases.Series<Peak>> series = new ArrayList<>();
    for (SubjectStage.Stored<ClusterSummary> subject : found) {
      if (subject.summary().hasEpochs() && plan.permutations() > 0) {
        series.add(permutations(plan, subject));
      }
    }
    Iterator<List<Peak>> next = Cases.run(run, "Permutations", series, Peak.class).iterator();
    List<TestedClusters> tested = new ArrayList<>();
    for (SubjectStage.Stored<ClusterSummary> subject : found) {
      List<Peak> own = subject.summary().hasEpochs() && next.hasNext() ? next.next() : List.of();
      double[] largest = own.stream().mapToDouble(Peak::value).toArray();
      tested.add(new TestedClusters(subject.member(), subject.key(), subject.summary(), largest));
    }
    return tested;
  }

  private static Cases.Series<Peak> permutations(
      AllToAllJob.Plan plan, SubjectStage.Stored<ClusterSummary> subject) {
    PairSettings pairs = plan.pairs();
    long seed = plan.seed();
    String key = subject.key();
    String name = subject.name();
    return new Cases.Series<>(
        Recipe.of("permutations", Peak.class)
            .with("the contrast", key)
            .with("the subject", name)
            .with("--seed", seed),
        plan.permutations(),
        (int) Math.max(1, Math.min(100, 3e8 / Math.pow(subject.summary().voxels(), 2))),
        store -> {
          ToDoubleFunction<RandomGenerator> peak =
              store.get(key, ContrastStep.Entry.class).test().get(0).largestPeak(pairs);
          return index -> new Peak(peak.applyAsDouble(Seeds.stream(seed, name.hashCode(), index)));
        });
  }
}
