package crosstalk.simulation.alltoall.science;

import crosstalk.connectivity.alltoall.PairSettings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * The simulation's sets of cases: those of the paper's Tables I and II, and one on the choice of
 * filters.
 */
public enum PairSweep {
  MAIN,
  HOMOGENEOUS,
  NOISE,
  AMPLITUDE,
  FILTERS;

  private static final double[] LEADFIELDS = {
    -0.9, -0.5, -0.2, -0.1, -0.05, 0, 0.05, 0.1, 0.2, 0.5, 0.9
  };
  public static final int USUAL_TOP = 200;

  /** The correlations of two dipoles' fields that the cases ask for. */
  public static double[] leadfields() {
    return LEADFIELDS.clone();
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }

  public List<PairCase> cases(boolean quick) {
    double largest = this == MAIN ? 1 : 0.5;
    double[] leadfields =
        quick
            ? new double[] {-0.2, 0, 0.5}
            : Arrays.stream(LEADFIELDS).filter(value -> Math.abs(value) <= largest).toArray();
    double[] correlations =
        quick
            ? new double[] {-0.5, 0.1, 0.5}
            : Arrays.stream(leadfields).filter(value -> value != 0).toArray();
    List<PairCase> cases = new ArrayList<>();
    for (double correlation : correlations) {
      for (double leadfield : leadfields) {
        Arrays.stream(snrs(quick))
            .forEach(snr -> cases.addAll(variants(PairCase.ideal(correlation, leadfield, snr))));
      }
    }
    return cases;
  }

  /** As {@link PairSettings#fwhm}. */
  public double[] smoothings() {
    return switch (this) {
      case HOMOGENEOUS ->
          new double[] {PairSettings.NONE, 0.012, 0.016, 0.024, 0.040, PairSettings.ADAPTIVE};
      case FILTERS -> new double[] {PairSettings.ADAPTIVE};
      default -> new double[] {PairSettings.NONE, PairSettings.ADAPTIVE};
    };
  }

  public int[] tops() {
    return this == HOMOGENEOUS || this == FILTERS
        ? new int[] {USUAL_TOP}
        : new int[] {10, 20, 50, 100, USUAL_TOP, 500, 1000, 2000};
  }

  private double[] snrs(boolean quick) {
    return switch (this) {
      case MAIN -> quick ? new double[] {5, 10, 15} : new double[] {2, 5, 10, 15, 20};
      case NOISE -> new double[] {5, 10, 15};
      case AMPLITUDE -> quick ? new double[] {10} : new double[] {5, 10, 15};
      case HOMOGENEOUS -> new double[] {15};
      case FILTERS -> new double[] {10};
    };
  }

  private List<PairCase> variants(PairCase ideal) {
    PairCase.Noise white = PairCase.Noise.WHITE;
    return switch (this) {
      case MAIN, HOMOGENEOUS -> List.of(ideal);
      case NOISE -> List.of(ideal, ideal.with(PairCase.Noise.BRAIN, 1, 0, ideal.filters()));
      case AMPLITUDE ->
          Stream.of(0.8, 0.9, 1.0, 1.1, 1.2)
              .map(amplitude -> ideal.with(white, amplitude, 0, ideal.filters()))
              .toList();
      case FILTERS -> {
        List<PairCase> cases = new ArrayList<>();
        for (PairSettings.Filters filters : PairSettings.Filters.values()) {
          Stream.of(1_000, 10_000, 100_000)
              .forEach(samples -> cases.add(ideal.with(white, 1, samples, filters)));
          cases.add(ideal.with(white, 0.8, 10_000, filters));
          cases.add(ideal.with(PairCase.Noise.BRAIN, 1, 0, filters));
        }
        yield cases;
      }
    };
  }
}
