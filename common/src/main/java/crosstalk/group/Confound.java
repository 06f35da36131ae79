package crosstalk.group;

import static crosstalk.nuisance.Nuisance.DECIBELS;

import crosstalk.anatomy.Lobe;
import crosstalk.group.NuisanceTests.Tested;
import crosstalk.nuisance.Nuisance;
import crosstalk.recording.CommonBand;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.ToDoubleFunction;

/**
 * A nuisance that differs, with how much it can do to the parcels' spectra. The sizes are rough,
 * and {@link NuisanceCheck} allows for twice as much.
 *
 * @param values the measure in each recording
 * @param change from the measure and a frequency in hertz, to what it adds to the natural logarithm
 *     of power where it is felt most
 * @param reach the share of that which a lobe feels
 */
record Confound(
    Flag flag,
    Kind kind,
    double[] values,
    DoubleBinaryOperator change,
    ToDoubleFunction<Lobe> reach) {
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
    List<Confound> all = new ArrayList<>();
    for (Tested one : tests.differing()) {
      double[] values = one.values();
      switch (one.nuisance()) {
        case MUSCLE ->
            all.add(
                new Confound(Flag.MUSCLE, Kind.SIGNAL, values, Confound::muscle, Confound::rim));
        case EYES ->
            all.add(new Confound(Flag.EYES, Kind.SIGNAL, values, Confound::eyes, Confound::front));
        case EYE_PROJECTORS ->
            all.add(
                new Confound(Flag.EYES, Kind.VIEW, values, Confound::restored, Confound::front));
        case MAINS -> all.add(everywhere(Flag.MAINS, Kind.SIGNAL, values, Confound::mains));
        case HIGH_PASS -> {
          double widest = Arrays.stream(values).filter(Double::isFinite).min().orElseThrow();
          all.add(
              filter(
                  values,
                  (edge, hertz) -> edge <= CommonBand.SAME * widest ? 0 : loss(edge / hertz)));
        }
        case LOW_PASS -> {
          double widest = Arrays.stream(values).filter(Double::isFinite).max().orElseThrow();
          all.add(
              filter(
                  values,
                  (edge, hertz) -> CommonBand.SAME * edge >= widest ? 0 : loss(hertz / edge)));
        }
        case SENSORS -> all.add(view(Flag.SENSORS, values, (count, hertz) -> 2 * Math.log(count)));
        case HEAD_X, HEAD_Y, HEAD_Z ->
            all.add(view(Flag.POSITION, values, (place, hertz) -> DISTANCE * place));
        // The rate acts through the low-pass edge. Amount and scale have checks of their own.
        case RANK, RATE, SECONDS, SCALE -> {}
      }
    }
    if (hasOwnRank(tests)) {
      all.add(view(Flag.RANK, tests.ownRanks(), (rank, hertz) -> DIMENSION * rank));
    }
    return all;
  }

  /** Whether the ranks differ, and not only through the eyes' projectors or missing sensors. */
  private static boolean hasOwnRank(NuisanceTests tests) {
    double[] ranks = tests.ownRanks();
    double[] lost = tests.of(Nuisance.SENSORS).values().clone();
    Arrays.setAll(lost, i -> lost[i] - ranks[i]);
    return tests.test(Nuisance.RANK, ranks).differs() && tests.test(Nuisance.RANK, lost).differs();
  }

  private static Confound view(Flag flag, double[] values, DoubleBinaryOperator change) {
    return everywhere(flag, Kind.VIEW, values, change);
  }

  private static Confound filter(double[] edges, DoubleBinaryOperator change) {
    return everywhere(Flag.PASSBAND, Kind.FILTER, edges, change);
  }

  private static Confound everywhere(
      Flag flag, Kind kind, double[] values, DoubleBinaryOperator change) {
    return new Confound(flag, kind, values, change, lobe -> 1);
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

  private static double rim(Lobe lobe) {
    return lobe == Lobe.PARIETAL || lobe == Lobe.CINGULATE ? 0.5 : 1;
  }

  private static double front(Lobe lobe) {
    return switch (lobe) {
      case FRONTAL -> 1;
      case TEMPORAL, INSULAR -> 0.75;
      case CINGULATE -> 0.5;
      case PARIETAL, OCCIPITAL -> 0.25;
    };
  }
}
