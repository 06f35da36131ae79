package crosstalk.group;

import crosstalk.group.PermutationBatches.Draws;
import crosstalk.group.PermutationBatches.Sample;
import crosstalk.group.TestedFamily.Test;
import crosstalk.group.TestedFamily.TestedComponent;
import crosstalk.linalg.Matrix;
import crosstalk.quantity.Element;
import crosstalk.statistics.FalseDiscoveryRate;
import crosstalk.statistics.Partition;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Every family of a study, tested by one design and one set of permutations. */
public record GroupAnalysis(
    Design design,
    Measurements measured,
    TestSettings settings,
    Permutations permutations,
    Edges edges,
    List<TestedFamily> families) {
  /** A part of the work ends with the family that brings it to so many values. */
  private static final int VALUES = 4_000_000;

  /**
   * {@code drawing} is where Spark comes in. It takes the work in parts, which are made one at a
   * time to save memory, and gives each family's draws over all permutations.
   */
  public static GroupAnalysis run(
      Design design,
      Measurements measured,
      TestSettings settings,
      long seed,
      Function<Stream<PermutationBatches>, List<Draws>> drawing) {
    List<Family> all = measured.families();
    int parcels = measured.parcels().size();
    List<List<Family>> parts = parts(all, design.people().size(), VALUES);
    List<Draws> draws =
        drawing.apply(parts.stream().map(part -> batches(design, part, parcels, settings, seed)));
    Permutations permutations = new Permutations(design.model(), settings.permutations(), seed);
    int freedom = design.model().freedom();
    List<List<NullDistribution>> nulls =
        draws.stream().map(own -> nulls(own, freedom, settings.edgeThreshold())).toList();
    // Primary families are corrected together, and the others with those of their own element.
    List<List<Integer>> sets =
        Partition.by(
            IntStream.range(0, all.size()).boxed().toList(),
            f -> measured.isPrimary(all.get(f)) ? "" : all.get(f).type().element().noun());
    double smallestP = smallestP(permutations, all);
    RunCorrection[] corrections = new RunCorrection[all.size()];
    for (List<Integer> set : sets) {
      List<NullDistribution> own = set.stream().flatMap(f -> nulls.get(f).stream()).toList();
      RunCorrection correction = new RunCorrection(own, settings.share(), smallestP);
      set.forEach(f -> corrections[f] = correction);
    }
    GroupAnalysis analysis =
        new GroupAnalysis(
            design, measured, settings, permutations, new Edges(parcels), new ArrayList<>());
    for (int f = 0; f < all.size(); f++) {
      analysis.families.add(
          analysis.tested(all.get(f), draws.get(f), nulls.get(f), corrections[f]));
    }
    return analysis;
  }

  private static PermutationBatches batches(
      Design design, List<Family> part, int parcels, TestSettings settings, long seed) {
    List<Sample> samples = new ArrayList<>();
    for (Family family : part) {
      samples.add(
          new Sample(
              design.outcomes(family.values()),
              family.isNetwork() ? parcels : 0,
              family.direction()));
    }
    return new PermutationBatches(
        design.model(), settings.permutations(), seed, settings.edgeThreshold(), samples);
  }

  /** Cuts the families into parts that end once they hold so many values. */
  static List<List<Family>> parts(List<Family> all, int people, int values) {
    List<List<Family>> parts = new ArrayList<>();
    int from = 0;
    long held = 0;
    for (int to = 1; to <= all.size(); to++) {
      held += (long) people * all.get(to - 1).columns();
      if (held >= values || to == all.size()) {
        parts.add(all.subList(from, to));
        from = to;
        held = 0;
      }
    }
    return parts;
  }

  /** Those that the run corrects over. One in which nothing could be tested is none. */
  public List<TestedFamily> primary() {
    return families.stream()
        .filter(one -> measured.isPrimary(one.family()) && one.statistics() > 0)
        .toList();
  }

  /** Those that were tested and corrected apart. */
  public List<TestedFamily> secondary() {
    return families.stream()
        .filter(one -> !measured.isPrimary(one.family()) && one.statistics() > 0)
        .toList();
  }

  /** How many families the run corrects over. A network's components are one, beside its edges. */
  public int correctedOver() {
    return primary().stream().mapToInt(TestedFamily::statistics).sum();
  }

  /** The least p over the run that any data can give. */
  public double smallestP() {
    return Math.min(1, smallestP(permutations, measured.families()) / settings.share());
  }

  /** In a one-sided test, no mirror image ties with what was observed. */
  private static double smallestP(Permutations permutations, List<Family> families) {
    return families.stream().anyMatch(family -> family.direction() != 0)
        ? 1.0 / permutations.count()
        : permutations.smallestP();
  }

  public List<TestedFamily> families(Element element, String noun) {
    return families.stream()
        .filter(one -> one.family().isPer(element) && one.family().type().noun().equals(noun))
        .toList();
  }

  /** A family's tests that are significant within it, the strongest first. */
  public List<Test> significant(TestedFamily tested) {
    return tested.tests().stream()
        .filter(test -> isSignificant(test.pFwe()))
        .sorted(Test.STRONGEST_FIRST)
        .toList();
  }

  /** Whether corrected p-values are of a t that {@link SkewCorrection} may have lowered. */
  public boolean allowsForSkew() {
    return SkewCorrection.isNeeded(design, permutations);
  }

  public boolean isSignificant(double p) {
    return p <= settings.significance();
  }

  /** Of a family's largest |t|, and of a network's largest component. */
  private static List<NullDistribution> nulls(Draws draws, int freedom, double threshold) {
    NullDistribution peaks = NullDistribution.ofPeaks(draws.peaks(), freedom);
    return draws.excesses().length > 0
        ? List.of(peaks, NullDistribution.ofExcesses(draws.excesses(), freedom, threshold))
        : List.of(peaks);
  }

  private TestedFamily tested(
      Family family, Draws draws, List<NullDistribution> nulls, RunCorrection overRun) {
    Matrix outcomes = design.outcomes(family.values());
    List<Estimate> estimates = design.model().fit(outcomes);
    double[] t = estimates.stream().mapToDouble(Estimate::cappedT).toArray();
    if (allowsForSkew()) {
      SkewCorrection.apply(design.model(), outcomes, t);
    }
    double[] sizes = Arrays.stream(t).map(own -> Double.isNaN(own) ? 0 : Math.abs(own)).toArray();
    Arrays.setAll(t, j -> t[j] * family.direction() < 0 ? 0 : t[j]);
    double[] p = new double[t.length];
    double count = permutations.count();
    Arrays.setAll(
        p, j -> Double.isNaN(t[j]) ? Double.NaN : Math.max(1, draws.asLarge()[j]) / count);
    double[] q = FalseDiscoveryRate.q(p);
    NullDistribution peaks = nulls.get(0);
    List<Test> tests = new ArrayList<>();
    for (int j = 0; j < t.length; j++) {
      double pFwe = peaks.p(Math.abs(t[j]));
      double pRun = overRun.p(peaks, Math.abs(t[j]));
      tests.add(new Test(j, estimates.get(j), sizes[j], p[j], pFwe, q[j], pRun));
    }
    List<TestedComponent> components = new ArrayList<>();
    if (family.isNetwork()) {
      for (Edges.Component one : edges.components(t, settings.edgeThreshold())) {
        double pFwe = nulls.get(1).p(one.excess());
        double pRun = overRun.p(nulls.get(1), one.excess());
        components.add(new TestedComponent(one.sign(), one.edges(), one.excess(), pFwe, pRun));
      }
    }
    double criticalT = overRun.criticalT(peaks, settings.significance());
    return new TestedFamily(family, design, tests, components, nulls, criticalT);
  }
}
