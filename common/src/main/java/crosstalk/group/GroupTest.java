package crosstalk.group;

import crosstalk.group.PermutationBatches.Draws;
import crosstalk.group.PermutationBatches.Sample;
import crosstalk.group.RunCorrection.Member;
import crosstalk.group.TestedFamily.Subnetwork;
import crosstalk.group.TestedFamily.Test;
import crosstalk.quantity.Element;
import crosstalk.statistics.FalseDiscoveries;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Every family of a study, tested by one design and one set of arrangements. */
public record GroupTest(
    Design design,
    Measurements measured,
    TestSettings settings,
    Permutations arrangements,
    Edges edges,
    List<TestedFamily> families) {
  /** What one part of the work holds, but for its last family. */
  private static final int VALUES = 4_000_000;

  /**
   * The function takes the work in parts, each made as it is asked for, and gives each family's
   * draws over all arrangements.
   */
  public static GroupTest run(
      Design design,
      Measurements measured,
      TestSettings settings,
      long seed,
      Function<Stream<PermutationBatches>, List<Draws>> drawing) {
    List<Family> all = measured.families();
    int parcels = measured.parcels().size();
    Function<Family, Sample> sample =
        family ->
            new Sample(design.outcomes(family.values()), family.isPer(Element.EDGE) ? parcels : 0);
    List<Draws> draws =
        drawing.apply(
            parts(all, design.people().size(), VALUES).stream()
                .map(
                    part ->
                        new PermutationBatches(
                            design.model(),
                            settings.permutations(),
                            seed,
                            settings.edgeThreshold(),
                            part.stream().map(sample).toList())));
    List<List<Member>> members =
        IntStream.range(0, all.size())
            .mapToObj(f -> members(design, all, all.get(f), draws.get(f)))
            .toList();
    Permutations arrangements = new Permutations(design.model(), settings.permutations(), seed);
    RunCorrection overRun =
        new RunCorrection(members.stream().flatMap(List::stream).toList(), arrangements.count());
    GroupTest test =
        new GroupTest(
            design, measured, settings, arrangements, new Edges(parcels), new ArrayList<>());
    for (int f = 0; f < all.size(); f++) {
      test.families.add(test.tested(all.get(f), draws.get(f), members.get(f), overRun));
    }
    return test;
  }

  /** Cuts the families into runs that end once they hold so many values. */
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

  public boolean isSignificant(double p) {
    return p <= settings.significance();
  }

  /**
   * A family's largest |t|, and a network's largest component. The figures of one network share the
   * weight of one family, or their number would cost the others most of their power.
   */
  private static List<Member> members(Design design, List<Family> all, Family family, Draws draws) {
    int freedom = design.model().freedom();
    long sharing =
        family.isPer(Element.NETWORK)
            ? all.stream()
                .filter(other -> other.isPer(Element.NETWORK) && other.sharesSignals(family))
                .count()
            : 1;
    Member peak =
        new Member(
            new NullDistribution(draws.peaks(), t -> Math.log1p(t * t / freedom)), 1.0 / sharing);
    return draws.excesses().length > 0
        ? List.of(peak, new Member(new NullDistribution(draws.excesses(), Math::log1p), 1))
        : List.of(peak);
  }

  private TestedFamily tested(
      Family family, Draws draws, List<Member> members, RunCorrection overRun) {
    List<Estimate> estimates = design.model().fit(design.outcomes(family.values()));
    double[] t =
        estimates.stream()
            .mapToDouble(
                one ->
                    Math.max(
                        -PermutationBatches.LARGEST_T,
                        Math.min(PermutationBatches.LARGEST_T, one.t())))
            .toArray();
    double[] p = new double[t.length];
    Arrays.setAll(
        p,
        j ->
            Double.isNaN(t[j])
                ? Double.NaN
                : Math.max(1, draws.asLarge()[j]) / (double) arrangements.count());
    double[] q = FalseDiscoveries.q(p);
    Member peak = members.get(0);
    List<Test> tests =
        IntStream.range(0, t.length)
            .mapToObj(
                j ->
                    Double.isNaN(t[j])
                        ? new Test(j, estimates.get(j), t[j], t[j], t[j], t[j])
                        : new Test(
                            j,
                            estimates.get(j),
                            p[j],
                            peak.chance().p(Math.abs(t[j])),
                            q[j],
                            overRun.p(peak, Math.abs(t[j]))))
            .toList();
    List<Subnetwork> subnetworks =
        family.isPer(Element.EDGE)
            ? edges.components(t, settings.edgeThreshold()).stream()
                .map(
                    component ->
                        new Subnetwork(
                            component,
                            members.get(1).chance().p(component.excess()),
                            overRun.p(members.get(1), component.excess())))
                .toList()
            : List.of();
    return new TestedFamily(
        family, design, tests, subnetworks, members, overRun.bar(peak, settings.significance()));
  }
}
