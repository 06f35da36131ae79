package crosstalk.group;

import crosstalk.group.Confound.Kind;
import crosstalk.group.TestedFamily.Test;
import crosstalk.quantity.Element;
import crosstalk.quantity.Trait;
import crosstalk.rhythms.CohortSpectra;
import crosstalk.rhythms.FitRange;
import crosstalk.signal.Band;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/**
 * Whether a confound could explain one family's results: in their band and place, with their sign,
 * and at least half of their size.
 *
 * <p>Size is judged by what the confound can do, and not by a covariate alone. A covariate that
 * differs between the levels removes a true effect too, however small its own part in it.
 */
final class NuisanceCheck {
  /** The share of a filter's change in a band's power that the band's coupling feels. */
  private static final double REWEIGHTING = 0.1;

  /** The Cohen's d from which two levels' measures hardly overlap. */
  private static final double APART = 1;

  private final GroupAnalysis analysis;
  private final Places places;
  private final TestedFamily tested;
  private final Confound confound;

  /** Each way in which the confound can act on the family; none if that is not known. */
  private final List<Way> ways;

  /** An effect that the confound gives where it is felt most, and whether its sign counts. */
  private record Way(double effect, boolean signed) {}

  NuisanceCheck(
      GroupAnalysis analysis,
      Places places,
      TestedFamily tested,
      Confound confound,
      Function<String, Band> bands) {
    this.analysis = analysis;
    this.places = places;
    this.tested = tested;
    this.confound = confound;
    FitRange fitted =
        analysis.measured().spectra().map(CohortSpectra::range).orElse(FitRange.USUAL);
    ways =
        SpectralWeights.of(tested.family(), bands, fitted).stream()
            .map(own -> confound.kind() == Kind.VIEW ? own.absolute() : own)
            .map(
                own ->
                    new Way(effect(own), own.signed() && !tested.family().isDifferenceOfRegions()))
            .toList();
  }

  boolean couldExplain(Test test) {
    if (ways.isEmpty()) {
      return !survivesCovariate(test);
    }
    double effect = test.estimate().effect() * analysis.design().span();
    return ways.stream()
            .filter(way -> !way.signed || way.effect * effect > 0)
            .anyMatch(way -> 2 * most(way.effect, test) >= Math.abs(effect))
        && !(confound.kind() == Kind.VIEW && survivesCovariate(test));
  }

  /** How far the confound can move a test's value. */
  private double most(double change, Test test) {
    Family family = tested.family();
    double size = Math.abs(change) * places.reach(family, test.column(), confound::reach);
    if (!family.has(Trait.BIASED_BY_POWER)) {
      return size;
    }
    size =
        switch (confound.kind()) {
          case SIGNAL -> Math.min(size, powerAtEnds(test, change > 0));
          case FILTER -> REWEIGHTING * size;
          case VIEW -> size;
        };
    // What multiplies power by r is 1 − 1/r of the signal, and moves a correlation by up to that.
    // It has no lag, so it can only dilute a link, which it does at both ends.
    return family.isPer(Element.PAIR)
        ? -Math.expm1(-2 * size) * Math.abs(family.mean(test.column()))
        : -Math.expm1(-size);
  }

  /**
   * The largest rise or fall in the power of a pair's parcels that the data allow. A signal that
   * moves their coupling must have changed it. Infinite where power is not known.
   */
  private double powerAtEnds(Test test, boolean rise) {
    Family family = tested.family();
    return analysis.families().stream()
        .filter(power -> power.family().isAbsolutePower() && power.family().sharesSignals(family))
        .flatMap(
            power ->
                places.names(family, test.column()).stream()
                    .map(places.parcels()::indexOf)
                    .filter(parcel -> parcel >= 0)
                    .map(parcel -> power.tests().get(parcel).estimate()))
        .mapToDouble(end -> Math.max(0, rise ? end.high() : -end.low()) * analysis.design().span())
        .filter(Double::isFinite)
        .max()
        .orElse(Double.POSITIVE_INFINITY);
  }

  private double effect(SpectralWeights weights) {
    double[] changes =
        Arrays.stream(confound.values())
            .map(value -> weights.of(hertz -> confound.change().applyAsDouble(value, hertz)))
            .toArray();
    return analysis.design().estimate(changes).effect() * analysis.design().span();
  }

  /**
   * Where the levels' measures overlap, the data can show that they do not matter. The result must
   * keep half its size, and be significant without correction. Where they lie apart, a covariate
   * would rest on a few odd people.
   */
  private boolean survivesCovariate(Test test) {
    Design design = analysis.design();
    if (!(Math.abs(design.d(design.estimate(confound.values()))) < APART)) {
      return false;
    }
    Estimate again =
        design
            .model()
            .fit(tested.outcomes(test.column()), List.of(design.outcomes(confound.values())));
    return test.remaining(again) > 0 && analysis.isSignificant(again.studentP());
  }
}
