package crosstalk.group;

import static crosstalk.nuisance.Nuisance.DECIBELS;

import crosstalk.anatomy.Lobe;
import crosstalk.group.NuisanceTests.Tested;
import crosstalk.nuisance.Nuisance;
import crosstalk.recording.CommonBand;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.Stream;

/**
 * A nuisance that differs, with how much it can do to the parcels' spectra. The sizes are rough,
 * and {@link NuisanceCheck} allows for twice as much.
 *
 * @param values the measure in each recording
 * @param change from the measure and a frequency in hertz, to what it adds to the natural logarithm
 *     of power where it is felt most
 */
record Confound(
    Nuisance nuisance, Flag flag, Kind kind, double[] values, DoubleBinaryOperator change) {
  /** How it acts. */
  enum Kind {
    /** It adds a signal, which raises power and can move coupling either way. */
    SIGNAL,

    /** It scales all channels alike. Coupling feels only the new weights within its band. */
    FILTER,

    /** It changes what the inverse sees, which can move anything either way. */
    VIEW
  }

  /** In hertz: where muscle and the eyes have half of their effect. */
  private static final double MUSCLE_BEGINS = 21;

  private static final double EYES_END = 4;

  /**
   * The rise in fast power for each unit of the measure of muscle, which is the least over its
   * frequencies, and lacks what reaches the inner sensors too.
   */
  private static final double FAST_GAIN = 2.5;

  /**
   * The rise in frontal delta power for each unit of the measure of the eyes, which is a share of
   * the whole head's power, and counts only what has exactly the model's field.
   */
  private static final double FRONTAL_GAIN = 4;

  /** The error of the power that the inverse restores, for each eye projector. */
  private static final double RESTORED = 0.08;

  /** A dimension that was removed, such as an independent component, was a strong one. */
  private static final double DIMENSION = 0.35;

  /** For each millimetre. A field's power falls by about a third with a centimetre's distance. */
  private static final double DISTANCE = 0.04;

  /** The order of the filter that stands for any steep one beyond its edge. */
  private static final int STEEP = 6;

  /** Those that differ in this test. */
  static List<Confound> of(NuisanceTests tests) {
    Stream<Tested> others =
        tests.differing().stream().filter(one -> one.nuisance() != Nuisance.RANK);
    return Stream.concat(others, tests.ownRank().stream())
        .map(Confound::of)
        .flatMap(Optional::stream)
        .toList();
  }

  private static Optional<Confound> of(Tested one) {
    DoubleSummaryStatistics all =
        Arrays.stream(one.values()).filter(Double::isFinite).summaryStatistics();
    DoubleBinaryOperator highPass =
        (edge, hertz) -> edge <= CommonBand.SAME * all.getMin() ? 0 : loss(edge / hertz);
    DoubleBinaryOperator lowPass =
        (edge, hertz) -> CommonBand.SAME * edge >= all.getMax() ? 0 : loss(hertz / edge);
    return switch (one.nuisance()) {
      case MUSCLE -> of(one, Flag.MUSCLE, Kind.SIGNAL, Confound::muscle);
      case EYES -> of(one, Flag.EYES, Kind.SIGNAL, Confound::eyes);
      case MAINS -> of(one, Flag.MAINS, Kind.SIGNAL, Confound::mains);
      case HIGH_PASS -> of(one, Flag.PASSBAND, Kind.FILTER, highPass);
      case LOW_PASS -> of(one, Flag.PASSBAND, Kind.FILTER, lowPass);
      case EYE_PROJECTORS -> of(one, Flag.EYES, Kind.VIEW, Confound::restored);
      case RANK -> of(one, Flag.RANK, Kind.VIEW, (rank, hertz) -> DIMENSION * rank);
      case SENSORS -> of(one, Flag.SENSORS, Kind.VIEW, (count, hertz) -> 2 * Math.log(count));
      case HEAD_X, HEAD_Y, HEAD_Z ->
          of(one, Flag.POSITION, Kind.VIEW, (place, hertz) -> DISTANCE * place);
      // The rate acts through the low-pass edge. Amount and scale have checks of their own.
      case RATE, SECONDS, SCALE -> Optional.empty();
    };
  }

  private static Optional<Confound> of(
      Tested one, Flag flag, Kind kind, DoubleBinaryOperator change) {
    return Optional.of(new Confound(one.nuisance(), flag, kind, one.values(), change));
  }

  /** The share of the change that a lobe feels. */
  double reach(Lobe lobe) {
    return switch (flag) {
      case MUSCLE -> lobe == Lobe.PARIETAL || lobe == Lobe.CINGULATE ? 0.5 : 1;
      case EYES ->
          switch (lobe) {
            case FRONTAL -> 1;
            case TEMPORAL, INSULAR -> 0.75;
            case CINGULATE -> 0.5;
            case PARIETAL, OCCIPITAL -> 0.25;
          };
      default -> 1;
    };
  }

  private static double muscle(double decibels, double hertz) {
    return FAST_GAIN * decibels / DECIBELS / (1 + Math.pow(MUSCLE_BEGINS / hertz, 4));
  }

  private static double eyes(double decibels, double hertz) {
    return FRONTAL_GAIN * decibels / DECIBELS * slow(hertz);
  }

  private static double restored(double projectors, double hertz) {
    return RESTORED * projectors * (1 + slow(hertz));
  }

  private static double slow(double hertz) {
    return 1 / (1 + Math.pow(hertz / EYES_END, 3));
  }

  /** A line can outweigh any band that holds it, so it counts in full far to each side. */
  private static double mains(double decibels, double hertz) {
    return hertz > 47 && hertz < 70 ? decibels / DECIBELS : 0;
  }

  /**
   * A header does not give a filter's order. The first order takes most inside the pass band, and a
   * steep one beyond it.
   *
   * @param ratio one at the edge, and above one beyond it
   */
  private static double loss(double ratio) {
    return -Math.log1p(ratio * ratio) - 2 * STEEP * Math.log(Math.max(1, ratio));
  }
}
