package crosstalk.group;

import crosstalk.group.PermutationBatches.Draws;
import crosstalk.group.PermutationBatches.Sample;
import crosstalk.group.TestedFamily.Test;
import crosstalk.group.TestedFamily.TestedComponent;
import crosstalk.quantity.Element;
import crosstalk.statistics.FalseDiscoveryRate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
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
    List<List<NullDistribution>> nulls = new ArrayList<>();
    all.forEach(family -> nulls.add(nulls(design, all, family, draws.get(nulls.size()))));
    Permutations permutations = new Permutations(design.model(), settings.permutations(), seed);
    RunCorrection overRun =
        new RunCorrection(nulls.stream().flatMap(List::stream).toList(), permutations.count());
    GroupAnalysis analysis =
        new GroupAnalysis(
            design, measured, settings, permutations, new Edges(parcels), new ArrayList<>());
    for (int f = 0; f < all.size(); f++) {
      analysis.families.add(analysis.tested(all.get(f), draws.get(f), nulls.get(f), overRun));
    }
    return analysis;
  }

  private static PermutationBatches batches(
      Design design, List<Family> part, int parcels, TestSettings settings, long seed) {
    List<Sample> samples = new ArrayList<>();
    for (Family family : part) {
      samples.add(
          new Sample(design.outcomes(family.values()), family.isPer(Element.EDGE) ? parcels : 0));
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

  public boolean isSignificant(double p) {
    return p <= settings.significance();
  }

  /**
   * Of a family's largest |t|, and of a network's largest component. The figures of one network
   * share the weight of one family, or their number would cost the others most of their power.
   */
  private static List<NullDistribution> nulls(
      Design design, List<Family> all, Family family, Draws draws) {
    int freedom = design.model().freedom();
    Stream<Family> wholes = all.stream().filter(other -> other.isPer(Element.NETWORK));
    long sharing =
        family.isPer(Element.NETWORK)
            ? wholes.filter(other -> other.sharesSignals(family)).count()
            : 1;
    NullDistribution peaks =
        new NullDistribution(draws.peaks(), t -> Math.log1p(t * t / freedom), 1.0 / sharing);
    return draws.excesses().length > 0
        ? List.of(peaks, new NullDistribution(draws.excesses(), Math::log1p, 1))
        : List.of(peaks);
  }

  private TestedFamily tested(
      Family family, Draws draws, List<NullDistribution> nulls, RunCorrection overRun) {
    List<Estimate> estimates = design.model().fit(design.outcomes(family.values()));
    double[] t = estimates.stream().mapToDouble(Estimate::cappedT).toArray();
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
      tests.add(new Test(j, estimates.get(j), p[j], pFwe, q[j], pRun));
    }
    List<TestedComponent> components = new ArrayList<>();
    if (family.isPer(Element.EDGE)) {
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
