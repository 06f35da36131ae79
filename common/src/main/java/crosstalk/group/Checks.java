package crosstalk.group;

import crosstalk.group.Finding.Place;
import crosstalk.group.Finding.Verdict;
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
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Gathers a study's significant results, and looks for what else could explain each. A result that
 * is tested again with more covariates is held to the critical value of its first test.
 */
public final class Checks {
  private final GroupAnalysis analysis;
  private final Places places;
  private final DataAmounts amounts;
  private final List<Finding> findings = new ArrayList<>();
  private final Map<TestedFamily, Map<Integer, Set<Flag>>> ofTests = new HashMap<>();
  private final Map<Subnetwork, Set<Flag>> ofSubnetworks = new HashMap<>();

  Checks(GroupAnalysis analysis, Places places) {
    this.places = places;
    this.analysis = analysis;
    amounts = new DataAmounts(analysis);
    // A figure is judged after the network that it comes from.
    analysis.families().stream()
        .sorted(Comparator.comparing(tested -> tested.family().isPer(Element.NETWORK)))
        .forEach(this::check);
    findings.sort(
        Comparator.comparingDouble(Finding::pRun)
            .thenComparing(Finding::peak, Test.STRONGEST_FIRST));
  }

  public DataAmounts amounts() {
    return amounts;
  }

  /** The surest first. */
  List<Finding> findings() {
    return findings;
  }

  /** None for a test that is not significant. */
  public Set<Flag> flags(TestedFamily tested, Test one) {
    return ofTests.getOrDefault(tested, Map.of()).getOrDefault(one.column(), Set.of());
  }

  public Set<Flag> flags(Subnetwork subnetwork) {
    return ofSubnetworks.getOrDefault(subnetwork, Set.of());
  }

  /**
   * What a test with more covariates leaves of a |t|, on the first test's degrees of freedom
   * (through Wallace's normal deviate). Nothing is left if the effect falls by half, since a
   * covariate that is measured with noise removes only part of the effect that it causes.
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
    List<Test> significant = analysis.significant(tested);
    List<Subnetwork> subnetworks =
        tested.subnetworks().stream().filter(one -> analysis.isSignificant(one.p())).toList();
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
    Leakage leakage = new Leakage(analysis, tested);
    Map<Integer, Set<Flag>> own = ofTests.computeIfAbsent(tested, key -> new HashMap<>());
    Map<Integer, Set<Flag>> inherited =
        checkSubnetworks(tested, subnetworks, retests, leakage, significant);
    for (Test one : significant) {
      Set<Flag> flags =
          failed(
              retests, retest -> analysis.isSignificant(tested.pOfPeak(retest.applyAsDouble(one))));
      flags.addAll(inherited.getOrDefault(one.column(), Set.of()));
      if (leakage.repeats(one, other -> other.size() > one.size())) {
        flags.add(Flag.LEAKAGE);
      }
      own.put(one.column(), flags);
    }
    for (int sign : new int[] {1, -1}) {
      gather(tested, significant.stream().filter(one -> one.sign() == sign).toList());
    }
  }

  /**
   * Gives the flags that edges take over from their component: among hundreds of edges that power
   * explains, a few pass the second test by chance. A signal that raises most of a parcel's edges
   * also dilutes the others, so those are flagged too.
   */
  private Map<Integer, Set<Flag>> checkSubnetworks(
      TestedFamily tested,
      List<Subnetwork> subnetworks,
      Map<Flag, ToDoubleFunction<Test>> retests,
      Leakage leakage,
      List<Test> significant) {
    Map<Integer, Set<Flag>> inherited = new HashMap<>();
    boolean[] stronger = new boolean[tested.tests().size()];
    BitSet ofPower = new BitSet();
    for (Subnetwork subnetwork : subnetworks) {
      int[] edges = subnetwork.component().edges();
      List<Test> tests = tested.tests(subnetwork);
      Set<Flag> flags = failed(retests, retest -> holds(tested, tests, retest));
      BitSet diluted = analysis.edges().besideMostOf(ofPower);
      if (flags.contains(Flag.POWER)) {
        Arrays.stream(edges).forEach(ofPower::set);
      } else if (2 * Arrays.stream(edges).filter(diluted::get).count() > edges.length) {
        flags.add(Flag.POWER);
      }
      Set<Flag> shared = Set.copyOf(flags);
      tests.forEach(one -> inherited.put(one.column(), shared));
      long repeated =
          tests.stream()
              .filter(one -> leakage.repeats(one, other -> stronger[other.column()]))
              .count();
      if (2 * repeated > tests.size()) {
        flags.add(Flag.LEAKAGE);
      }
      Arrays.stream(edges).forEach(edge -> stronger[edge] = true);
      ofSubnetworks.put(subnetwork, flags);
      if (edges.length > 1 || !significant.contains(tests.get(0))) {
        add(tested, true, tests, subnetwork.p(), subnetwork.pRun(), flags);
      }
    }
    analysis.edges().besideMostOf(ofPower).stream()
        .forEach(
            edge ->
                inherited.merge(
                    edge, Set.of(Flag.POWER), (own, more) -> union(Stream.of(own, more))));
    return inherited;
  }

  private static Set<Flag> failed(
      Map<Flag, ToDoubleFunction<Test>> retests, Predicate<ToDoubleFunction<Test>> passes) {
    return retests.entrySet().stream()
        .filter(retest -> !passes.test(retest.getValue()))
        .map(Map.Entry::getKey)
        .collect(Collectors.toCollection(() -> EnumSet.noneOf(Flag.class)));
  }

  /** Flagged tests make a finding of their own, unless the quantity can only have leaked. */
  private void gather(TestedFamily tested, List<Test> significant) {
    significant.stream()
        .collect(
            Collectors.groupingBy(
                one -> !tested.canBeBiased() || flags(tested, one).isEmpty(),
                TreeMap::new,
                Collectors.toList()))
        .forEach(
            (clear, tests) -> {
              Set<Flag> flags =
                  clear ? Set.of() : union(tests.stream().map(one -> flags(tested, one)));
              add(tested, false, tests, tests.get(0).pFwe(), tests.get(0).pRun(), flags);
            });
  }

  private void add(
      TestedFamily tested,
      boolean connected,
      List<Test> tests,
      double p,
      double pRun,
      Set<Flag> flags) {
    Verdict unflagged = analysis.isSignificant(pRun) ? Verdict.HOLDS : Verdict.WEAKER;
    Verdict verdict = flags.isEmpty() ? unflagged : Verdict.FLAGGED;
    Place place = places.locate(tested.family(), tests);
    findings.add(new Finding(tested, connected, tests, place, p, pRun, flags, verdict));
  }

  private static Set<Flag> union(Stream<Set<Flag>> sets) {
    return sets.flatMap(Collection::stream)
        .collect(Collectors.toCollection(() -> EnumSet.noneOf(Flag.class)));
  }

  /** Whether most of a component's edges stay above the threshold, and still make one. */
  private boolean holds(TestedFamily tested, List<Test> tests, ToDoubleFunction<Test> retest) {
    double[] t = new double[tested.tests().size()];
    tests.forEach(one -> t[one.column()] = retest.applyAsDouble(one));
    List<Edges.Component> left =
        analysis.edges().components(t, analysis.settings().edgeThreshold());
    return 2 * left.stream().mapToInt(component -> component.edges().length).sum() > tests.size()
        && analysis.isSignificant(tested.pOfExcess(left.get(0).excess()));
  }

  /**
   * The least |t| that remains with any measure of power as a covariate. Each is imperfect:
   * absolute power varies with the skull, and relative power with the other bands.
   */
  private double withPower(TestedFamily tested, Test one) {
    Family family = tested.family();
    if (family.isPer(Element.NETWORK) && restsOnPower(family)) {
      return 0;
    }
    if (family.isPer(Element.PAIR)) {
      return adjusted(
          tested,
          one,
          family.links().get(one.column()).loudness().stream()
              .map(analysis.design()::outcomes)
              .toList());
    }
    return analysis.families().stream()
        .filter(
            power ->
                power.family().has(Trait.MEASURES_POWER) && power.family().sharesSignals(family))
        .mapToDouble(
            power ->
                family.isPer(Element.EDGE) && isWithinReach(power, one)
                    ? 0
                    : adjusted(
                        tested,
                        one,
                        family.isPer(Element.NETWORK)
                            ? ofCortex(power)
                            : places
                                .parcelsOf(family, one.column())
                                .mapToObj(power::outcomes)
                                .toList()))
        .min()
        .orElse(one.size());
  }

  /**
   * Whether an end's power differs by enough to give an edge's whole effect. What multiplies a
   * parcel's power by r is 1 − 1/r of its signal, and moves a correlation by up to as much.
   * Covariates miss this: the relation is not linear, and absolute power also varies with the
   * skull.
   */
  private boolean isWithinReach(TestedFamily power, Test edge) {
    double span = analysis.design().span();
    return analysis
        .edges()
        .ends(new int[] {edge.column()})
        .mapToObj(power.tests()::get)
        .anyMatch(
            end ->
                analysis.isSignificant(end.pFwe())
                    && -Math.expm1(-Math.abs(span * end.estimate().effect()))
                        >= Math.abs(span * edge.estimate().effect()));
  }

  /**
   * The |t| that remains with these covariates. If they show no effect themselves, a result keeps
   * its |t| as long as it is significant without correction.
   */
  private double adjusted(TestedFamily tested, Test one, List<double[]> covariates) {
    LinearModel model = analysis.design().model();
    boolean differs =
        covariates.stream()
            .anyMatch(values -> analysis.isSignificant(model.fit(values, List.of()).studentP()));
    Estimate again = model.fit(tested.outcomes(one.column()), covariates);
    return differs || again.studentP() > analysis.settings().significance()
        ? remaining(one, again)
        : one.size();
  }

  /** The mean over parcels, and the parcel that differs most, if any does. */
  private List<double[]> ofCortex(TestedFamily power) {
    int[] all = IntStream.range(0, power.tests().size()).toArray();
    return Stream.concat(
            Stream.of(analysis.design().outcomes(power.family().meanOver(all))),
            power.strongest().filter(peak -> analysis.isSignificant(peak.pFwe())).stream()
                .map(peak -> power.outcomes(peak.column())))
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
    return ofEdges.stream().anyMatch(finding -> finding.flags().contains(Flag.POWER))
        && ofEdges.stream().noneMatch(finding -> finding.connected() && finding.flags().isEmpty());
  }
}
