package crosstalk.group;

import crosstalk.group.BroadChange.Kind;
import crosstalk.group.TestedFamily.Test;
import crosstalk.quantity.Trait;
import crosstalk.signal.Band;
import crosstalk.statistics.Finite;
import crosstalk.statistics.Percentile;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Which significant tests of the spectrum only repeat another change. A gain, a tilt or a shift of
 * the peak explains the bands whose power it moves. A change in one band in turn explains what it
 * does to the scale and to the fit.
 */
final class Explanations {
  /** The spectrum as a whole must show this share of a fitted gain or tilt. */
  private static final double SHOWN = 0.5;

  /**
   * A shift in a part of the cortex must raise one flank and lower the other, each by this share of
   * the other. A rhythm that only grows or fades there moves the peak as well.
   */
  private static final double OTHER_FLANK = 0.2;

  /** A tilt alone gives this share of its reach as a gain, if it pivots near the range's ends. */
  private static final double OFF_CENTRE = 2.0 / 3;

  /** The share of a change's size that it may show in the other figures of the fit. */
  private static final double SIDE_EFFECT = 0.2;

  /** The share of a rhythm's change that may show at other frequencies in the same place. */
  private static final double SKIRTS = 0.5;

  /** What changes in one family, in one direction. */
  record Cause(Family family, int sign) {}

  /** A test that is significant within its family. */
  private record Result(TestedFamily tested, Test test) {
    Cause change() {
      return new Cause(tested.family(), test.sign());
    }
  }

  private final GroupAnalysis analysis;
  private final Function<String, Band> bands;
  private final Map<Family, Map<Integer, Cause>> ofTests = new HashMap<>();

  /** Changes that are explained as a whole. */
  private final Map<Cause, Cause> ofChanges = new HashMap<>();

  Explanations(GroupAnalysis analysis, Function<String, Band> bands) {
    this.analysis = analysis;
    this.bands = bands;
    List<BroadChange> candidates = BroadChange.candidates(analysis);
    List<Result> ofBands = results(one -> one.isAbsolutePower() || one.has(Trait.NET_OF_SCALE));
    if (analysis.measured().spectra().isEmpty() || (candidates.isEmpty() && ofBands.isEmpty())) {
      return;
    }
    SpectralDifference.OfParcels difference = SpectralDifference.OfParcels.of(analysis);
    List<BroadChange> broad = keepBroad(candidates, difference, ofBands);
    BandPrediction prediction = new BandPrediction(analysis, bands, difference, candidates, broad);
    List<Result> remaining = ofBands.stream().filter(one -> remains(prediction, one)).toList();
    remaining.forEach(one -> sayOnce(one, remaining, prediction));
    for (Result result : ofBands) {
      if (!remains(prediction, result)) {
        prediction
            .cause(result.tested, result.test)
            .map(Explanations::cause)
            .or(() -> strongerOpposite(result, remaining))
            .ifPresent(cause -> explain(result, cause));
      }
    }
    for (Result height : results(one -> one.has(Trait.MEASURES_PEAK_HEIGHT))) {
      SpectralDifference own = difference.in(height.test.column());
      ofHeight(height, own, remaining, broad).ifPresent(cause -> explain(height, cause));
    }
    broad.stream()
        .filter(one -> one.kind() == Kind.SHIFT)
        .forEach(shift -> explainCoupling(shift, difference.in(shift.parcels())));
    for (Result offset : results(one -> one.has(Trait.MEASURES_OFFSET))) {
      candidates.stream()
          .filter(one -> one.kind() != Kind.SHIFT && one.sign() == offset.test.sign())
          .max(Comparator.comparingDouble(BroadChange::reach))
          .ifPresent(change -> explain(offset, cause(change)));
    }
  }

  /** The change that a test repeats, which nothing explains in turn. */
  Optional<Cause> of(TestedFamily tested, Test test) {
    Cause own = new Cause(tested.family(), test.sign());
    return Optional.ofNullable(ofTests.getOrDefault(tested.family(), Map.of()).get(test.column()))
        .or(() -> Optional.ofNullable(ofChanges.get(own)))
        .map(this::root);
  }

  private Cause root(Cause cause) {
    Cause next = ofChanges.get(cause);
    return next == null ? cause : root(next);
  }

  /** Explains the candidates that a band or a larger change would give, and returns the others. */
  private List<BroadChange> keepBroad(
      List<BroadChange> candidates, SpectralDifference.OfParcels difference, List<Result> ofBands) {
    List<BroadChange> shown =
        candidates.stream().filter(one -> isShown(one, difference.in(one.parcels()))).toList();
    // A true shift can come with a loss of power that hides one flank, so it predicts in any case.
    List<BroadChange> predicting =
        candidates.stream().filter(one -> shown.contains(one) || one.kind() == Kind.SHIFT).toList();
    BandPrediction first = new BandPrediction(analysis, bands, difference, candidates, predicting);
    List<BroadChange> kept = new ArrayList<>(predicting);
    for (BroadChange change : candidates) {
      SpectralDifference own = difference.in(change.parcels());
      Optional<Cause> band =
          ofBands.stream()
              .filter(
                  one ->
                      dwarfs(one, change)
                          || (!shown.contains(change) && couldMove(one, change, own)))
              .filter(one -> remains(first, one))
              .min(
                  Comparator.comparing(
                      one -> change.kind() == Kind.SHIFT && !own.holdsPeak(band(one))))
              .map(Result::change);
      band.ifPresent(cause -> kept.remove(change));
      band.or(() -> larger(change, shown, own)).ifPresent(cause -> explain(cause(change), cause));
      explain(new Cause(change.other().family(), change.sign()), cause(change));
    }
    return kept;
  }

  /** Whether most frequencies agree with a fitted change, which a single band can give too. */
  private static boolean isShown(BroadChange change, SpectralDifference difference) {
    int sign = change.sign();
    return switch (change.kind()) {
      case GAIN -> difference.level(0) / change.size() >= SHOWN;
      case TILT -> -difference.slope() / change.size() >= SHOWN;
      case SHIFT -> {
        double rise = difference.onFlank(sign).max().orElse(0);
        double fall = -difference.onFlank(-sign).min().orElse(0);
        yield change.isOverCortex() || Math.min(rise, fall) > OTHER_FLANK * Math.max(rise, fall);
      }
    };
  }

  /**
   * The fit is not independent of a band's power, so a large change there moves it a little. And a
   * strong rhythm's skirts lift all frequencies where it arises.
   */
  private static boolean dwarfs(Result power, BroadChange change) {
    IntToDoubleFunction effect = j -> power.tested.tests().get(j).estimate().effect();
    double mean = Finite.mean(Arrays.stream(change.parcels()).mapToDouble(effect));
    return change.kind() == Kind.GAIN
        ? !change.isOverCortex() && change.reach() <= SKIRTS * change.sign() * mean
        : change.reach() <= SIDE_EFFECT * Math.abs(mean);
  }

  private boolean couldMove(Result power, BroadChange change, SpectralDifference difference) {
    Band band = band(power);
    int sign = power.test.sign();
    return switch (change.kind()) {
      case GAIN -> sign == change.sign();
      // The fit takes a broad rise for a peak, and so can tilt either way.
      case TILT ->
          (difference.isFast(band) ? -sign : sign) == change.sign()
              || analysis.isSignificant(power.test.pRun());
      case SHIFT -> difference.nearsPeak(band);
    };
  }

  /**
   * A tilt or a shift moves the rest of the fit a little, and a tilt moves the scale unless it
   * pivots in the middle of the range. A gain moves nothing else.
   */
  private static Optional<Cause> larger(
      BroadChange change, List<BroadChange> others, SpectralDifference difference) {
    return others.stream()
        .filter(other -> other.kind() != Kind.GAIN && other.kind() != change.kind())
        .filter(other -> change.liesMostlyIn(other))
        .filter(
            other ->
                (change.kind() == Kind.GAIN && other.kind() == Kind.TILT)
                    ? Math.abs(difference.level(-other.size())) <= OFF_CENTRE * other.reach()
                    : change.reach() <= SIDE_EFFECT * other.reach())
        .map(Explanations::cause)
        .findFirst();
  }

  /**
   * A change in a band shows in its power and in its net power, and is reported in one: net where
   * the scale differs too, or where only that holds over the run.
   */
  private void sayOnce(Result result, List<Result> remaining, BandPrediction prediction) {
    List<Result> both =
        remaining.stream()
            .filter(one -> one.tested.family().at().equals(result.tested.family().at()))
            .filter(one -> one.test.sign() == result.test.sign())
            .toList();
    Comparator<Result> preferred =
        Comparator.comparing((Result one) -> !analysis.isSignificant(one.test.pRun()))
            .thenComparing(one -> isNet(one) != prediction.hasGain(both.get(0).test.column()));
    both.stream().min(preferred).ifPresent(best -> explain(result.change(), best.change()));
  }

  /** A band that changes moves the scale, and so the other bands' net power the other way. */
  private static Optional<Cause> strongerOpposite(Result result, List<Result> remaining) {
    return remaining.stream()
        .filter(one -> one.test.sign() != result.test.sign())
        .filter(one -> one.test.absoluteT() > result.test.absoluteT())
        .findFirst()
        .map(Result::change);
  }

  /** A peak's height follows the power of its band, and the background below it. */
  private Optional<Cause> ofHeight(
      Result height, SpectralDifference own, List<Result> remaining, List<BroadChange> broad) {
    int sign = height.test.sign();
    Optional<Result> ofBand =
        remaining.stream()
            .filter(one -> one.test.sign() == sign && own.nearsPeak(band(one)))
            .filter(one -> own.holdsPeak(band(one)) || analysis.isSignificant(one.test.pRun()))
            .findFirst();
    if (ofBand.isPresent()) {
      return ofBand.map(Result::change);
    }
    double size = Math.log(10) * Math.abs(height.test.estimate().effect());
    double shown =
        sign * (own.onFlank(-1).average().orElse(0) + own.onFlank(1).average().orElse(0));
    boolean isShown = shown >= SHOWN * size;
    return Stream.concat(
            broad.stream()
                .filter(one -> one.kind() != Kind.GAIN && one.covers(height.test.column()))
                .filter(one -> !isShown || size <= BandPrediction.ERROR * one.reach())
                .map(Explanations::cause),
            remaining.stream()
                .filter(one -> !isShown && analysis.isSignificant(one.test.pRun()))
                .map(Result::change))
        .findFirst();
  }

  /**
   * Bands are fixed, so a peak that shifts changes what they hold. What moves a share of a band's
   * signal can move a correlation by up to as much.
   */
  private void explainCoupling(BroadChange shift, SpectralDifference difference) {
    for (TestedFamily tested : analysis.primary()) {
      if (tested.family().has(Trait.BIASED_BY_POWER)) {
        double most = shift.largestSize() * difference.moved(bands.apply(tested.family().band()));
        for (int sign : new int[] {1, -1}) {
          double[] sizes =
              tested.tests().stream()
                  .filter(test -> test.sign() == sign && analysis.isSignificant(test.p()))
                  .mapToDouble(test -> Math.abs(test.estimate().effect()))
                  .toArray();
          if (Percentile.median(sizes) <= most) {
            explain(new Cause(tested.family(), sign), cause(shift));
          }
        }
      }
    }
  }

  /** The strongest first. */
  private List<Result> results(Predicate<Family> chosen) {
    return analysis.families().stream()
        .filter(tested -> chosen.test(tested.family()))
        .flatMap(tested -> analysis.significant(tested).stream().map(t -> new Result(tested, t)))
        .sorted(Comparator.comparing(Result::test, Test.STRONGEST_FIRST))
        .toList();
  }

  private void explain(Result result, Cause cause) {
    ofTests
        .computeIfAbsent(result.tested.family(), none -> new HashMap<>())
        .put(result.test.column(), cause);
  }

  private void explain(Cause change, Cause cause) {
    if (!root(cause).equals(change)) {
      ofChanges.put(change, cause);
    }
  }

  private Band band(Result result) {
    return bands.apply(result.tested.family().band());
  }

  private static boolean remains(BandPrediction prediction, Result result) {
    return prediction.leaves(result.tested, result.test);
  }

  private static boolean isNet(Result result) {
    return result.tested.family().has(Trait.NET_OF_SCALE);
  }

  private static Cause cause(BroadChange change) {
    return new Cause(change.lead().family(), change.sign());
  }
}
