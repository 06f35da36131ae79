package crosstalk.group;

import crosstalk.group.Confound.Kind;
import crosstalk.group.TestedFamily.Test;
import crosstalk.quantity.Trait;
import crosstalk.rhythms.CohortSpectra;
import crosstalk.rhythms.FitRange;
import crosstalk.signal.Band;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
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
  private final boolean signed;

  /** The effect that the confound gives where it is felt most; infinite if that is not known. */
  private final double expected;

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
    Optional<SpectralWeights> weights =
        SpectralWeights.of(tested.family(), bands, fitted)
            .map(own -> confound.kind() == Kind.VIEW ? own.absolute() : own);
    signed = weights.filter(SpectralWeights::signed).isPresent();
    expected = weights.map(this::effect).orElse(Double.POSITIVE_INFINITY);
  }

  Flag flag() {
    return confound.flag();
  }

  boolean couldExplain(Test test) {
    double most =
        Math.abs(expected) * places.reach(tested.family(), test.column(), confound.reach());
    if (tested.family().has(Trait.BIASED_BY_POWER)) {
      // What multiplies power by r is 1 − 1/r of the signal, and moves a correlation by up to that.
      most = -Math.expm1(-most) * (confound.kind() == Kind.FILTER ? REWEIGHTING : 1);
    }
    double effect = test.estimate().effect() * analysis.design().span();
    boolean fits = 2 * most >= Math.abs(effect) && (!signed || expected * effect > 0);
    boolean onlyALimit = confound.kind() == Kind.VIEW || Double.isInfinite(expected);
    return fits && !(onlyALimit && survivesCovariate(test));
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
