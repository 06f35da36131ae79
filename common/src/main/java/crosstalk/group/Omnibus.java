package crosstalk.group;

import crosstalk.group.PermutationBatches.Draws;
import crosstalk.group.TestedFamily.Test;
import crosstalk.group.TestedFamily.TestedComponent;
import crosstalk.linalg.Matrix;
import crosstalk.statistics.Partition;
import crosstalk.statistics.Student;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.distribution.continuous.FDistribution;

/**
 * The F test of whether any of a term's contrasts differs from zero. Between people it is Brown and
 * Forsythe's F, and within them the repeated-measures F. Its p needs no sphericity, since all of a
 * person's differences are flipped together.
 *
 * @param analysis in which each t is the root of an F, and signs and effects have no meaning
 * @param within how many independent contrasts there are within people
 * @param between and how many between them
 */
public record Omnibus(GroupAnalysis analysis, int within, int between) {
  /**
   * A family in which the F holds over the run.
   *
   * @param tests those that hold, the strongest first; or else the edges of a component that does
   * @param connected whether they are a component's
   */
  public record Held(Family family, List<Test> tests, boolean connected, double pRun) {}

  /** Takes the designs of all pairs of levels, or of all pairs of such pairs. */
  static Omnibus run(
      List<Design> contrasts,
      Measurements measured,
      TestSettings settings,
      long seed,
      Function<Stream<PermutationBatches>, List<Draws>> drawing) {
    List<List<Design>> byOutcome =
        Partition.by(contrasts, one -> Arrays.stream(withinPeople(one)).boxed().toList());
    List<Stratum> strata = byOutcome.stream().map(Omnibus::stratum).toList();
    Design first = contrasts.get(0);
    Design all =
        new Design(
            first.contrast(),
            first.recordings(),
            first.people(),
            byOutcome.stream().flatMap(alike -> alike.get(0).people().stream()).toList(),
            new LinearModel(strata, Combination.SUM),
            first.covariates(),
            first.notes());
    List<double[]> differences = contrasts.stream().map(Omnibus::withinPeople).toList();
    int within = Basis.of(Matrix.ofColumns(differences.get(0).length, differences)).rank();
    int between = strata.get(0).tested();
    // An edge joins a component by chance as often as it would by its t.
    int freedom = all.model().freedom();
    double chance = Math.max(1e-12, Student.twoSided(settings.edgeThreshold(), freedom));
    double threshold =
        new FDistribution(within * between, within * freedom)
            .inverseCumulativeProbability(1 - chance);
    TestSettings own = settings.withEdgeThreshold(Math.sqrt(threshold));
    return new Omnibus(GroupAnalysis.run(all, measured, own, seed, drawing), within, between);
  }

  public double f(Test test) {
    return test.estimate().t() * test.estimate().t();
  }

  /** The degrees of freedom of every F's numerator. */
  public int freedom() {
    return within * between;
  }

  /** Those of one F's denominator, without a correction for sphericity. */
  public double errorFreedom(Test test) {
    return within * test.estimate().freedom();
  }

  /** The surest first. */
  public List<Held> held() {
    return analysis.primary().stream()
        .flatMap(tested -> held(tested).stream())
        .sorted(
            Comparator.comparingDouble(Held::pRun)
                .thenComparing(one -> one.tests.get(0), Test.STRONGEST_FIRST))
        .toList();
  }

  /**
   * One of the contrasts, with no p over the run below the F's at the same place. Where no levels
   * differ, a contrast is thus wrong only if the F is, and the two need not divide the error rate.
   */
  GroupAnalysis protect(GroupAnalysis contrast) {
    List<TestedFamily> families = new ArrayList<>();
    for (TestedFamily own : contrast.families()) {
      TestedFamily ofF = analysis.families().get(families.size());
      double[] alone = ofF.tests().stream().mapToDouble(Test::pRun).toArray();
      // Where a level lacks the value there is no F, and nothing to add a false result to.
      Arrays.setAll(alone, j -> Double.isNaN(alone[j]) ? 0 : alone[j]);
      double[] anyhow = alone.clone();
      for (TestedComponent component : ofF.components()) {
        Arrays.stream(component.edges())
            .forEach(edge -> anyhow[edge] = Math.min(anyhow[edge], component.pRun()));
      }
      families.add(
          new TestedFamily(
              own.family(),
              own.design(),
              own.tests().stream().map(test -> atLeast(test, alone[test.column()])).toList(),
              own.components().stream().map(one -> atLeast(one, anyhow)).toList(),
              own.nulls(),
              own.criticalT()));
    }
    return new GroupAnalysis(
        contrast.design(),
        contrast.measured(),
        contrast.settings(),
        contrast.permutations(),
        contrast.edges(),
        families);
  }

  private Optional<Held> held(TestedFamily tested) {
    List<Test> tests =
        analysis.significant(tested).stream()
            .filter(test -> analysis.isSignificant(test.pRun()))
            .toList();
    if (!tests.isEmpty()) {
      return Optional.of(new Held(tested.family(), tests, false, tests.get(0).pRun()));
    }
    return tested.components().stream()
        .filter(one -> analysis.isSignificant(one.pRun()))
        .findFirst()
        .map(one -> new Held(tested.family(), tested.tests(one), true, one.pRun()));
  }

  private static Test atLeast(Test test, double pRun) {
    return new Test(
        test.column(),
        test.estimate(),
        test.absoluteT(),
        test.p(),
        test.pFwe(),
        test.q(),
        Math.max(test.pRun(), pRun));
  }

  private static TestedComponent atLeast(TestedComponent one, double[] ofEdges) {
    double pRun = IntStream.of(one.edges()).mapToDouble(edge -> ofEdges[edge]).min().orElseThrow();
    return new TestedComponent(
        one.sign(), one.edges(), one.excess(), one.p(), Math.max(one.pRun(), pRun));
  }

  private static double[] withinPeople(Design design) {
    return design.contrast().weights(design.contrast().cells().within());
  }

  /** Takes contrasts between people of one outcome, which have one matrix. */
  private static Stratum stratum(List<Design> alike) {
    List<Stratum> each = alike.stream().map(one -> one.model().strata().get(0)).toList();
    Matrix contrasts = Matrix.sideBySide(each.stream().map(Stratum::contrasts).toList());
    return new Stratum(each.get(0).matrix(), contrasts, each.get(0).groups());
  }
}
