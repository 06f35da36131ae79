package crosstalk.group;

import crosstalk.group.Finding.Verdict;
import crosstalk.group.TestedFamily.Test;
import crosstalk.group.TestedFamily.TestedComponent;
import crosstalk.nuisance.Nuisance;
import crosstalk.nuisance.NuisanceMeasures;
import crosstalk.quantity.Element;
import crosstalk.signal.Band;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** A study's answer: which changes hold, in what order they matter, and what could explain them. */
public final class Findings {
  /** How many regional effects stand in for findings, where none holds. */
  private static final int LARGEST = 3;

  private final GroupAnalysis analysis;
  private final Places places;
  private final NuisanceTests nuisances;
  private final Function<String, Band> bands;
  private final List<Confound> confounds;
  private final Optional<ShiftCheck> shift;
  private final DataAmounts amounts;
  private final IdentityHashMap<TestedFamily, Checks> checks = new IdentityHashMap<>();
  private final List<Finding> results = new ArrayList<>();
  private final DistinctChanges changes;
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
    shift = ShiftCheck.of(analysis, places);
    amounts = new DataAmounts(analysis);
    // A graph figure is judged after the network that it comes from.
    List<TestedFamily> families = new ArrayList<>(analysis.families());
    families.sort(Comparator.comparing(tested -> tested.family().isPer(Element.NETWORK)));
    for (TestedFamily tested : families) {
      Checks own = check(tested);
      checks.put(tested, own);
      results.addAll(own.findings());
    }
    results.removeIf(one -> !analysis.measured().isPrimary(one.family()));
    changes = new DistinctChanges(analysis, places, new Explanations(analysis, bands), results);
    largestEffects = holding().isEmpty() && blocked().isEmpty() ? largest() : List.of();
  }

  /** Takes any family that this design has tested. */
  Checks check(TestedFamily tested) {
    Map<Flag, Predicate<Test>> others = new EnumMap<>(Flag.class);
    for (Confound one : confounds) {
      NuisanceCheck check = new NuisanceCheck(analysis, places, tested, one, bands);
      others.merge(one.flag(), check::couldExplain, Predicate::or);
    }
    shift.ifPresent(
        check ->
            others.merge(
                Flag.POSITION, test -> check.couldExplain(tested.family(), test), Predicate::or));
    return new Checks(analysis, places, tested, amounts, others, results);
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

  /** Whether the parcels' scale has the pattern that a moved cap or head gives. */
  public boolean showsShift() {
    return shift.isPresent();
  }

  /** The measures that surely differ by enough to matter, or that keep a change from holding. */
  public List<NuisanceTests.Tested> notableNuisances() {
    Stream<Finding> flagged =
        Stream.concat(
            blocked().stream(),
            expected.significant().stream().flatMap(one -> one.finding().stream()));
    List<Flag> flags = flagged.flatMap(one -> one.flags().stream()).toList();
    List<Nuisance> blamed =
        confounds.stream()
            .filter(one -> flags.contains(one.flag()))
            .map(Confound::nuisance)
            .toList();
    return nuisances.differing().stream()
        .filter(one -> nuisances.isNotable(one) || blamed.contains(one.nuisance()))
        .toList();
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
    return changes.all();
  }

  /** The results that only repeat a change, and so are not among {@link #all}. */
  public List<Finding> explainedBy(Finding finding) {
    return changes.explainedBy(finding);
  }

  /** The family of the change that a significant test only repeats. */
  public Optional<Family> explanation(TestedFamily tested, Test test) {
    return changes
        .cause(tested, test)
        .filter(cause -> analysis.isSignificant(test.pFwe()))
        .map(Explanations.Cause::family);
  }

  /**
   * The result that passed over the run, if a finding holds only because it explains that result.
   */
  public Optional<Finding> support(Finding finding) {
    return changes.support(finding);
  }

  public List<Finding> with(Verdict verdict) {
    return all().stream().filter(finding -> finding.verdict() == verdict).toList();
  }

  /** Those of activity first, then those of pairs, and those of whole networks. */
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

  /**
   * None if any change passes over the run, flagged or not. Otherwise the largest, with at most one
   * region for each family.
   */
  public List<RegionEffect> largestEffects() {
    return expected.significant().isEmpty() ? largestEffects : List.of();
  }

  /**
   * How many significant tests of a finding's family and sign have no flag but leakage. Zero for a
   * component, which is judged as a whole.
   */
  public long leaked(Finding finding) {
    double level =
        analysis.isSignificant(finding.peak().pRun()) ? analysis.settings().significance() : 1;
    return finding.tested().tests().stream()
        .filter(test -> !finding.connected() && test.sign() == finding.sign())
        .filter(test -> test.pRun() <= level)
        .filter(test -> explanation(finding.tested(), test).isEmpty())
        .filter(test -> flags(finding.tested(), test).equals(Set.of(Flag.LEAKAGE)))
        .count();
  }

  private static int rank(Family family) {
    return switch (family.type().element()) {
      case CORTEX, PARCEL -> 0;
      case EDGE, PAIR -> 1;
      case NETWORK -> 2;
    };
  }

  /** Sizes can be compared only within one quantity, so they are of the parcels' first. */
  private List<RegionEffect> largest() {
    Comparator<RegionEffect> size =
        Comparator.comparingDouble(effect -> Math.abs(effect.mean.estimate().effect()));
    List<TestedFamily> ofParcels =
        analysis.primary().stream().filter(one -> one.family().isPer(Element.PARCEL)).toList();
    List<RegionEffect> largest = new ArrayList<>();
    for (TestedFamily tested : ofParcels) {
      if (tested.family().type().equals(ofParcels.get(0).family().type())
          && tested.tests().stream().noneMatch(test -> analysis.isSignificant(test.pRun()))) {
        places.regions().stream()
            .map(one -> new RegionEffect(one.name(), tested.meanEffect(one.parcels())))
            .filter(effect -> !Double.isNaN(effect.mean.estimate().t()))
            .max(size)
            .ifPresent(largest::add);
      }
    }
    return largest.stream().sorted(size.reversed()).limit(LARGEST).toList();
  }
}
