package crosstalk.group;

import crosstalk.group.TestedFamily.Subnetwork;
import crosstalk.group.TestedFamily.Test;
import crosstalk.quantity.Element;
import crosstalk.quantity.Trait;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Gathers a study's significant results, and looks for what else could explain each. A result that
 * is tested again must pass the bar that it passed at first.
 */
public final class Checks {
  private static final Comparator<Test> STRONGEST =
      Comparator.comparingDouble(Test::size).reversed();

  private final GroupTest test;
  private final DataAmounts amounts;
  private final List<Finding> findings = new ArrayList<>();
  private final Map<TestedFamily, Map<Integer, Set<Flag>>> ofTests = new HashMap<>();
  private final Map<Subnetwork, Set<Flag>> ofSubnetworks = new HashMap<>();

  public Checks(GroupTest test) {
    this.test = test;
    amounts = new DataAmounts(test);
    // A figure is judged after the network that it comes from.
    test.families().stream()
        .sorted(Comparator.comparing(tested -> tested.family().isPer(Element.NETWORK)))
        .forEach(this::check);
    findings.sort(
        Comparator.comparingDouble(Finding::pRun).thenComparing(Finding::peak, STRONGEST));
  }

  public DataAmounts amounts() {
    return amounts;
  }

  /** The clearest first. */
  public List<Finding> findings() {
    return findings;
  }

  /** None for a test that is not significant. */
  public Set<Flag> doubts(TestedFamily tested, Test one) {
    return ofTests.getOrDefault(tested, Map.of()).getOrDefault(one.place(), Set.of());
  }

  public Set<Flag> doubts(Subnetwork subnetwork) {
    return ofSubnetworks.getOrDefault(subnetwork, Set.of());
  }

  /**
   * What a test with more covariates leaves of a |t|, on the first test's degrees of freedom
   * (through Wallace's normal deviate). Nothing is left if the effect falls by half, since noisy
   * covariates never take all that is theirs.
   */
  static double remaining(Test one, Estimate again) {
    if (!(again.effect() / one.estimate().effect() >= 0.5) || Double.isNaN(again.t())) {
      return 0;
    }
    int freedom = one.estimate().freedom();
    double deviate = (again.freedom() - 0.5) * Math.log1p(again.t() * again.t() / again.freedom());
    return Math.min(one.size(), Math.sqrt(freedom * Math.expm1(deviate / (freedom - 0.5))));
  }

  private void check(TestedFamily tested) {
    List<Test> significant =
        tested.tests().stream()
            .filter(one -> test.isSignificant(one.pFwe()))
            .sorted(STRONGEST)
            .toList();
    List<Subnetwork> subnetworks =
        tested.subnetworks().stream().filter(one -> test.isSignificant(one.p())).toList();
    if (significant.isEmpty() && subnetworks.isEmpty()) {
      return;
    }
    Map<Flag, ToDoubleFunction<Test>> retests = new EnumMap<>(Flag.class);
    if (tested.family().has(Trait.BIASED_BY_AMOUNT_OF_DATA)) {
      retests.put(Flag.AMOUNT, one -> amounts.remaining(tested, one));
    }
    if (tested.family().has(Trait.BIASED_BY_POWER)) {
      retests.put(Flag.POWER, one -> withPower(tested, one));
    }
    Leakage echoes = new Leakage(test, tested);
    Map<Integer, Set<Flag>> own = ofTests.computeIfAbsent(tested, key -> new HashMap<>());
    Map<Integer, Set<Flag>> inherited =
        checkSubnetworks(tested, subnetworks, retests, echoes, significant);
    for (Test one : significant) {
      Set<Flag> doubts =
          failed(retests, retest -> test.isSignificant(tested.pOfPeak(retest.applyAsDouble(one))));
      doubts.addAll(inherited.getOrDefault(one.place(), Set.of()));
      if (echoes.repeats(one, other -> other.size() > one.size())) {
        doubts.add(Flag.LEAKAGE);
      }
      own.put(one.place(), doubts);
    }
    for (int sign : new int[] {1, -1}) {
      gather(tested, significant.stream().filter(one -> one.sign() == sign).toList());
    }
  }

  /**
   * Gives the doubts that edges take over from their component: among hundreds of edges that power
   * explains, a few pass the second test by chance. A signal that raises most of a parcel's edges
   * also dilutes the others, so those are in doubt too.
   */
  private Map<Integer, Set<Flag>> checkSubnetworks(
      TestedFamily tested,
      List<Subnetwork> subnetworks,
      Map<Flag, ToDoubleFunction<Test>> retests,
      Leakage echoes,
      List<Test> significant) {
    Map<Integer, Set<Flag>> inherited = new HashMap<>();
    boolean[] stronger = new boolean[tested.tests().size()];
    BitSet ofPower = new BitSet();
    for (Subnetwork subnetwork : subnetworks) {
      int[] edges = subnetwork.component().edges();
      List<Test> tests =
          Arrays.stream(edges).mapToObj(tested.tests()::get).sorted(STRONGEST).toList();
      Set<Flag> doubts = failed(retests, retest -> holds(tested, tests, retest));
      BitSet diluted = test.edges().besideMostOf(ofPower);
      if (doubts.contains(Flag.POWER)) {
        Arrays.stream(edges).forEach(ofPower::set);
      } else if (2 * Arrays.stream(edges).filter(diluted::get).count() > edges.length) {
        doubts.add(Flag.POWER);
      }
      Set<Flag> shared = Set.copyOf(doubts);
      tests.forEach(one -> inherited.put(one.place(), shared));
      if (2
              * tests.stream()
                  .filter(one -> echoes.repeats(one, other -> stronger[other.place()]))
                  .count()
          > tests.size()) {
        doubts.add(Flag.LEAKAGE);
      }
      Arrays.stream(edges).forEach(edge -> stronger[edge] = true);
      ofSubnetworks.put(subnetwork, doubts);
      if (edges.length > 1 || !significant.contains(tests.get(0))) {
        findings.add(new Finding(tested, true, tests, subnetwork.p(), subnetwork.pRun(), doubts));
      }
    }
    test.edges().besideMostOf(ofPower).stream()
        .forEach(
            edge ->
                inherited.merge(
                    edge, Set.of(Flag.POWER), (own, more) -> union(Stream.of(own, more))));
    return inherited;
  }

  private static Set<Flag> failed(
      Map<Flag, ToDoubleFunction<Test>> retests, Predicate<ToDoubleFunction<Test>> passes) {
    Set<Flag> doubts = EnumSet.noneOf(Flag.class);
    doubts.addAll(
        retests.entrySet().stream()
            .filter(retest -> !passes.test(retest.getValue()))
            .map(Map.Entry::getKey)
            .toList());
    return doubts;
  }

  /** Edges in doubt make a finding of their own. Power differs, wherever it leaks from. */
  private void gather(TestedFamily tested, List<Test> significant) {
    Family family = tested.family();
    boolean onlyLeaks =
        !family.has(Trait.BIASED_BY_AMOUNT_OF_DATA) && !family.has(Trait.BIASED_BY_POWER);
    significant.stream()
        .collect(Collectors.partitioningBy(one -> onlyLeaks || doubts(tested, one).isEmpty()))
        .forEach(
            (clear, tests) -> {
              if (!tests.isEmpty()) {
                findings.add(
                    new Finding(
                        tested,
                        false,
                        tests,
                        tests.get(0).pFwe(),
                        tests.get(0).pRun(),
                        clear ? Set.of() : union(tests.stream().map(one -> doubts(tested, one)))));
              }
            });
  }

  private static Set<Flag> union(Stream<Set<Flag>> sets) {
    return sets.flatMap(Collection::stream)
        .collect(Collectors.toCollection(() -> EnumSet.noneOf(Flag.class)));
  }

  /** Whether most of a component's edges stay above the threshold, and still make one. */
  private boolean holds(TestedFamily tested, List<Test> tests, ToDoubleFunction<Test> retest) {
    double[] t = new double[tested.tests().size()];
    tests.forEach(one -> t[one.place()] = retest.applyAsDouble(one));
    List<Edges.Component> left = test.edges().components(t, test.settings().edgeThreshold());
    return 2 * left.stream().mapToInt(component -> component.edges().length).sum() > tests.size()
        && test.isSignificant(tested.pOfExcess(left.get(0).excess()));
  }

  /**
   * The lesser of the tests with absolute and with relative power: skulls blur the first, and other
   * bands the second.
   */
  private double withPower(TestedFamily tested, Test one) {
    Family family = tested.family();
    if (family.isPer(Element.NETWORK) && restsOnPower(family)) {
      return 0;
    }
    if (family.isPer(Element.PAIR)) {
      return beside(
          tested,
          one,
          family.links().get(one.place()).loudness().stream()
              .map(test.design()::outcomes)
              .toList());
    }
    return test.families().stream()
        .filter(
            power ->
                power.family().has(Trait.MEASURES_POWER) && power.family().sharesSignals(family))
        .mapToDouble(
            power ->
                family.isPer(Element.EDGE) && isWithinReach(power, one)
                    ? 0
                    : beside(
                        tested,
                        one,
                        family.isPer(Element.EDGE) ? ofEnds(power, one) : ofCortex(power)))
        .min()
        .orElse(one.size());
  }

  /**
   * Whether an end's power differs by enough to give an edge's whole effect. What multiplies a
   * parcel's power by r is 1 − 1/r of its signal, and moves a correlation by up to as much.
   * Covariates miss this: the relation is not linear, and people's skulls blur it.
   */
  private boolean isWithinReach(TestedFamily power, Test edge) {
    double span = test.design().span();
    return test.edges()
        .ends(new int[] {edge.place()})
        .mapToObj(power.tests()::get)
        .anyMatch(
            end ->
                test.isSignificant(end.pFwe())
                    && -Math.expm1(-Math.abs(span * end.estimate().effect()))
                        >= Math.abs(span * edge.estimate().effect()));
  }

  /** Where the covariates do not differ, a result need only stay in sight. */
  private double beside(TestedFamily tested, Test one, List<double[]> covariates) {
    LinearModel model = test.design().model();
    boolean differs =
        covariates.stream()
            .anyMatch(values -> test.isSignificant(model.fit(values, List.of()).studentP()));
    Estimate again = model.fit(tested.outcomes(one.place()), covariates);
    return differs || again.studentP() > test.settings().significance()
        ? remaining(one, again)
        : one.size();
  }

  private List<double[]> ofEnds(TestedFamily power, Test edge) {
    return test.edges().ends(new int[] {edge.place()}).mapToObj(power::outcomes).toList();
  }

  /** The mean over parcels, and the parcel that differs most, if any does. */
  private List<double[]> ofCortex(TestedFamily power) {
    int[] all = IntStream.range(0, power.tests().size()).toArray();
    return Stream.concat(
            Stream.of(test.design().outcomes(power.family().meanOver(all))),
            power.strongest().filter(peak -> test.isSignificant(peak.pFwe())).stream()
                .map(peak -> power.outcomes(peak.place())))
        .toList();
  }

  /** Whether power could explain the edges that differ in a figure's network. */
  private boolean restsOnPower(Family figure) {
    List<Finding> ofEdges =
        findings.stream()
            .filter(
                finding ->
                    finding.family().isPer(Element.EDGE) && finding.family().sharesSignals(figure))
            .toList();
    return ofEdges.stream().anyMatch(finding -> finding.doubts().contains(Flag.POWER))
        && ofEdges.stream().noneMatch(finding -> finding.connected() && finding.doubts().isEmpty());
  }
}
