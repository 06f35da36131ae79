package crosstalk.group;

import crosstalk.group.Finding.Verdict;
import crosstalk.group.TestedFamily.Test;
import crosstalk.group.TestedFamily.TestedComponent;
import crosstalk.nuisance.NuisanceMeasures;
import crosstalk.quantity.Element;
import crosstalk.signal.Band;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/** A study's answer: which changes hold, in what order they matter, and what could explain them. */
public final class Findings {
  /** How many regional effects of one noun stand in for findings, where none holds. */
  private static final int LARGEST = 3;

  private final GroupAnalysis analysis;
  private final Places places;
  private final NuisanceTests nuisances;
  private final Function<String, Band> bands;
  private final List<Confound> confounds;
  private final DataAmounts amounts;
  private final IdentityHashMap<TestedFamily, Checks> checks = new IdentityHashMap<>();
  private final List<Finding> all = new ArrayList<>();
  private final List<RegionEffect> largestEffects;
  private Expectations expected = Expectations.NONE;

  /** The effect on a region, which has this name. */
  public record RegionEffect(String region, MeanEffect mean) {}

  /**
   * Checks every result.
   *
   * @param bands gives a band by its name
   * @param recordings what is not the brain in each of the design's recordings; none if not known
   */
  public Findings(
      GroupAnalysis analysis,
      Places places,
      Function<String, Band> bands,
      List<NuisanceMeasures> recordings) {
    this.analysis = analysis;
    this.places = places;
    nuisances = new NuisanceTests(analysis, recordings);
    this.bands = bands;
    confounds = Confound.of(nuisances);
    amounts = new DataAmounts(analysis);
    // A graph figure is judged after the network that it comes from.
    List<TestedFamily> families = new ArrayList<>(analysis.families());
    families.sort(Comparator.comparing(tested -> tested.family().isPer(Element.NETWORK)));
    for (TestedFamily tested : families) {
      Checks own = check(tested);
      checks.put(tested, own);
      all.addAll(own.findings());
    }
    all.removeIf(one -> !analysis.measured().isPrimary(one.family()));
    all.sort(
        Comparator.comparingDouble(Finding::pRun)
            .thenComparing(Finding::peak, Test.STRONGEST_FIRST));
    largestEffects =
        holding().isEmpty()
            ? analysis.measured().nouns(Element.PARCEL).stream().flatMap(this::largestOf).toList()
            : List.of();
  }

  /** Takes any family that this design has tested. */
  Checks check(TestedFamily tested) {
    List<NuisanceCheck> others =
        confounds.stream()
            .map(one -> new NuisanceCheck(analysis, places, tested, one, bands))
            .toList();
    return new Checks(analysis, places, tested, amounts, others, all);
  }

  /** What these have said is from then on left out of what is {@link #ranked} for a report. */
  public void include(Expectations expectations) {
    expected = expectations;
  }

  public Expectations expected() {
    return expected;
  }

  public GroupAnalysis analysis() {
    return analysis;
  }

  public Places places() {
    return places;
  }

  public NuisanceTests nuisances() {
    return nuisances;
  }

  public DataAmounts amounts() {
    return amounts;
  }

  /** None for a test that is not significant. */
  public Set<Flag> flags(TestedFamily tested, Test test) {
    return Objects.requireNonNull(checks.get(tested)).flags(test);
  }

  public Set<Flag> flags(TestedFamily tested, TestedComponent component) {
    return Objects.requireNonNull(checks.get(tested)).flags(component);
  }

  /** Whatever their verdicts, the surest first. */
  public List<Finding> all() {
    return all;
  }

  public List<Finding> with(Verdict verdict) {
    return all.stream().filter(finding -> finding.verdict() == verdict).toList();
  }

  /** Those of parcels, of pairs, of whole networks, and last those that repeat a quantity. */
  public List<Finding> ranked(Verdict verdict) {
    return with(verdict).stream()
        .filter(one -> !expected.says(one))
        .sorted(Comparator.comparingInt(one -> rank(one.family())))
        .toList();
  }

  public List<Finding> holding() {
    return ranked(Verdict.HOLDS);
  }

  public List<Finding> flagged(Flag flag) {
    return all().stream().filter(finding -> finding.flags().contains(flag)).toList();
  }

  /** The changes that are significant over the run, and flagged for more than leakage. */
  public List<Finding> blocked() {
    return ranked(Verdict.FLAGGED).stream()
        .filter(finding -> analysis.isSignificant(finding.pRun()))
        .filter(finding -> !finding.flags().equals(Set.of(Flag.LEAKAGE)))
        .toList();
  }

  /** Leaves out those that repeat another quantity as a share, unless all do. */
  public List<Finding> withoutRepeats(List<Finding> some) {
    List<Finding> own =
        some.stream().filter(one -> !analysis.measured().repeatsAnother(one.family())).toList();
    return own.isEmpty() ? some : own;
  }

  /** None if any change holds. Otherwise the largest, with at most one region for each family. */
  public List<RegionEffect> largestEffects() {
    return expected.significant().isEmpty() ? largestEffects : List.of();
  }

  /**
   * How many significant tests of a finding's family and sign have no flag but leakage. Zero for a
   * component, which is judged as a whole.
   */
  public long leaked(Finding finding) {
    return finding.tested().tests().stream()
        .filter(test -> !finding.connected() && test.sign() == finding.sign())
        .filter(test -> !finding.holds() || analysis.isSignificant(test.pRun()))
        .filter(test -> flags(finding.tested(), test).equals(Set.of(Flag.LEAKAGE)))
        .count();
  }

  private int rank(Family family) {
    if (analysis.measured().repeatsAnother(family)) {
      return 3;
    }
    return switch (family.type().element()) {
      case PARCEL -> 0;
      case EDGE, PAIR -> 1;
      case NETWORK -> 2;
    };
  }

  /** Sizes can be compared only within one noun. */
  private Stream<RegionEffect> largestOf(String noun) {
    Comparator<RegionEffect> size =
        Comparator.comparingDouble(effect -> Math.abs(effect.mean.estimate().effect()));
    List<RegionEffect> largest = new ArrayList<>();
    for (TestedFamily tested : analysis.families(Element.PARCEL, noun)) {
      boolean flagged = blocked().stream().anyMatch(one -> one.family().equals(tested.family()));
      if (!flagged && !analysis.measured().repeatsAnother(tested.family())) {
        places.regions().stream()
            .map(one -> new RegionEffect(one.name(), tested.meanEffect(one.parcels())))
            .filter(effect -> !Double.isNaN(effect.mean.estimate().t()))
            .max(size)
            .ifPresent(largest::add);
      }
    }
    return largest.stream().sorted(size.reversed()).limit(LARGEST);
  }
}
