package crosstalk.group;

import crosstalk.group.Finding.Verdict;
import crosstalk.group.TestedFamily.Test;
import crosstalk.group.TestedFamily.TestedComponent;
import crosstalk.quantity.Trait;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/**
 * Gathers one family's significant results, and looks for what else could explain each. A result
 * that is tested again with more covariates is held to the critical value of its first test.
 */
final class Checks {
  private final GroupAnalysis analysis;
  private final Places places;
  private final TestedFamily tested;
  private final List<Test> significant;

  /** For each flag, how much of a test's |t| remains when its cause is allowed for. */
  private final Map<Flag, ToDoubleFunction<Test>> retests = new EnumMap<>(Flag.class);

  private final List<Finding> findings = new ArrayList<>();
  private final Map<Integer, Set<Flag>> ofTests = new HashMap<>();
  private final Map<TestedComponent, Set<Flag>> ofComponents = new HashMap<>();

  Checks(
      GroupAnalysis analysis,
      Places places,
      TestedFamily tested,
      DataAmounts amounts,
      Map<Flag, Predicate<Test>> nuisances,
      List<Finding> earlier) {
    this.analysis = analysis;
    this.places = places;
    this.tested = tested;
    significant = analysis.significant(tested);
    if (tested.family().has(Trait.BIASED_BY_AMOUNT_OF_DATA)) {
      retests.put(Flag.AMOUNT, test -> amounts.remaining(tested, test));
    }
    if (tested.family().has(Trait.BIASED_BY_POWER)) {
      retests.put(Flag.POWER, new PowerCheck(analysis, places, tested, earlier)::remaining);
    }
    nuisances.forEach(
        (flag, explains) -> retests.put(flag, test -> explains.test(test) ? 0 : test.absoluteT()));
    List<TestedComponent> components =
        tested.components().stream().filter(one -> analysis.isSignificant(one.p())).toList();
    if (!significant.isEmpty() || !components.isEmpty()) {
      Leakage leakage = new Leakage(analysis, tested);
      checkTests(leakage, checkComponents(components, leakage));
      gather(1);
      gather(-1);
    }
  }

  List<Finding> findings() {
    return findings;
  }

  Set<Flag> flags(Test test) {
    return ofTests.getOrDefault(test.column(), Set.of());
  }

  Set<Flag> flags(TestedComponent component) {
    return ofComponents.getOrDefault(component, Set.of());
  }

  /**
   * Gives the edges that take over each flag from their component: among hundreds of edges that
   * power explains, a few pass the second test by chance. A signal that raises most of a parcel's
   * edges also dilutes the others, so those are flagged too.
   */
  private Map<Flag, BitSet> checkComponents(List<TestedComponent> components, Leakage leakage) {
    Map<Flag, BitSet> inherited = new EnumMap<>(Flag.class);
    BitSet stronger = new BitSet();
    BitSet ofPower = new BitSet();
    for (TestedComponent component : components) {
      BitSet edges = new BitSet();
      Arrays.stream(component.edges()).forEach(edges::set);
      List<Test> tests = tested.tests(component);
      Set<Flag> flags = failed(retest -> componentRemains(tests, retest));
      BitSet diluted = analysis.edges().ofParcelsMostlyIn(ofPower);
      if (flags.contains(Flag.POWER)) {
        ofPower.or(edges);
      } else if (most(tests, test -> diluted.get(test.column()))) {
        flags.add(Flag.POWER);
      }
      flags.forEach(flag -> inherited.computeIfAbsent(flag, none -> new BitSet()).or(edges));
      if (most(tests, test -> leakage.repeats(test, other -> stronger.get(other.column())))) {
        flags.add(Flag.LEAKAGE);
      }
      stronger.or(edges);
      ofComponents.put(component, flags);
      if (tests.size() > 1 || !significant.contains(tests.get(0))) {
        add(true, tests, component.p(), component.pRun(), flags);
      }
    }
    inherited
        .computeIfAbsent(Flag.POWER, none -> new BitSet())
        .or(analysis.edges().ofParcelsMostlyIn(ofPower));
    return inherited;
  }

  private void checkTests(Leakage leakage, Map<Flag, BitSet> inherited) {
    for (Test test : significant) {
      Set<Flag> flags =
          failed(retest -> analysis.isSignificant(tested.pOfPeak(retest.applyAsDouble(test))));
      for (Map.Entry<Flag, BitSet> edges : inherited.entrySet()) {
        if (edges.getValue().get(test.column())) {
          flags.add(edges.getKey());
        }
      }
      if (leakage.repeats(test, other -> other.absoluteT() > test.absoluteT())) {
        flags.add(Flag.LEAKAGE);
        flags.addAll(ofAllRepeated(test, leakage));
      }
      ofTests.put(test.column(), flags);
    }
  }

  /** What explains all the stronger results that a test repeats explains the test too. */
  private List<Flag> ofAllRepeated(Test test, Leakage leakage) {
    Predicate<Test> stronger = other -> other.absoluteT() > test.absoluteT();
    return retests.keySet().stream()
        .filter(flag -> !leakage.repeats(test, stronger.and(one -> !flags(one).contains(flag))))
        .toList();
  }

  /** Flagged tests make a finding of their own. In a parcel, leakage only spreads a true change. */
  private void gather(int sign) {
    List<Test> flagged = new ArrayList<>();
    List<Test> clear = new ArrayList<>();
    for (Test test : significant.stream().filter(one -> one.sign() == sign).toList()) {
      boolean spread = !tested.canBeBiased() && flags(test).equals(Set.of(Flag.LEAKAGE));
      (spread || flags(test).isEmpty() ? clear : flagged).add(test);
    }
    if (!flagged.isEmpty()) {
      Set<Flag> flags = EnumSet.noneOf(Flag.class);
      counted(flagged).forEach(test -> flags.addAll(flags(test)));
      add(counted(flagged), flags);
    }
    if (!clear.isEmpty()) {
      add(counted(clear), Set.of());
    }
  }

  /** Those that pass over the run, or if none does, all of them as a weaker sign. */
  private List<Test> counted(List<Test> tests) {
    List<Test> passing = tests.stream().filter(one -> analysis.isSignificant(one.pRun())).toList();
    return passing.isEmpty() ? tests : passing;
  }

  private void add(List<Test> tests, Set<Flag> flags) {
    add(false, tests, tests.get(0).pFwe(), tests.get(0).pRun(), flags);
  }

  private void add(boolean connected, List<Test> tests, double p, double pRun, Set<Flag> flags) {
    Verdict unflagged = analysis.isSignificant(pRun) ? Verdict.HOLDS : Verdict.WEAKER;
    Verdict verdict = flags.isEmpty() ? unflagged : Verdict.FLAGGED;
    Finding.Place place = places.locate(tested.family(), tests);
    findings.add(new Finding(tested, connected, tests, place, p, pRun, flags, verdict));
  }

  private Set<Flag> failed(Predicate<ToDoubleFunction<Test>> passes) {
    return retests.entrySet().stream()
        .filter(retest -> !passes.test(retest.getValue()))
        .map(Map.Entry::getKey)
        .collect(Collectors.toCollection(() -> EnumSet.noneOf(Flag.class)));
  }

  /** Whether most of a component's edges stay above the threshold, and still make one. */
  private boolean componentRemains(List<Test> tests, ToDoubleFunction<Test> retest) {
    double[] t = new double[tested.tests().size()];
    tests.forEach(test -> t[test.column()] = retest.applyAsDouble(test));
    double threshold = analysis.settings().edgeThreshold();
    return most(tests, test -> t[test.column()] > threshold)
        && analysis.isSignificant(
            tested.pOfExcess(analysis.edges().components(t, threshold).get(0).excess()));
  }

  private static boolean most(List<Test> tests, Predicate<Test> property) {
    return 2 * tests.stream().filter(property).count() > tests.size();
  }
}
