package crosstalk.simulation.regularisation.science;

import crosstalk.fault.Labelled;
import crosstalk.statistics.Finite;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.hipparchus.util.MathArrays;

/** A quantity that is measured at every λ of the sweep. */
public enum SweepMetric implements Labelled {
  ONE_CLUSTER("Share of maps with one cluster", 1, 2),
  CLUSTERS("Clusters", 0, 2),
  ERROR("Localisation error (mm)", -1, 1),
  DISPERSION("Spatial dispersion (mm)", -1, 1),
  AMPLITUDE("Overall amplitude", 0, 0),
  TRUTH("True BLP correlation", 0, 3),
  BLP("BLP correlation, uncorrected", 0, 3),
  BLP_GCS("BLP correlation, corrected", 0, 3),
  BLP_ERROR("Error of uncorrected BLP", -1, 3),
  BLP_GCS_ERROR("Error of corrected BLP", -1, 3);

  public final String title;
  public final int decimals;

  /** 1 if more is better, -1 if less is, and 0 if neither. */
  public final int better;

  SweepMetric(String title, int better, int decimals) {
    this.title = title;
    this.better = better;
    this.decimals = decimals;
  }

  /** Whether it measures a component's map, and not a network. */
  public boolean isOfMaps() {
    return compareTo(TRUTH) < 0;
  }

  /** At each SNR. */
  public double[] of(LocalisedComponents.Dipolar component) {
    return switch (this) {
      case ONE_CLUSTER ->
          Arrays.stream(component.clusters()).map(count -> count == 1 ? 1 : 0).toArray();
      case CLUSTERS -> component.clusters();
      case ERROR -> MathArrays.scale(1e3, component.error());
      case DISPERSION -> MathArrays.scale(1e3, component.dispersion());
      case AMPLITUDE -> component.amplitude();
      default -> throw new IllegalStateException(this + " is no metric of maps");
    };
  }

  /** For one pair at one SNR; NaN if the pair is masked. */
  public double of(SweepResults.Coupled network, int pair, int place) {
    double plain = network.estimates().plain().get(pair, place);
    double corrected = network.estimates().corrected().get(pair, place);
    double truth =
        Double.isNaN(plain) || network.truth().length == 0 ? Double.NaN : network.truth()[pair];
    return switch (this) {
      case TRUTH -> truth;
      case BLP -> plain;
      case BLP_GCS -> corrected;
      case BLP_ERROR -> Math.abs(plain - truth);
      case BLP_GCS_ERROR -> Math.abs(corrected - truth);
      default -> throw new IllegalStateException(this + " is no metric of networks");
    };
  }

  /** The mean over pairs. */
  public double of(SweepResults.Coupled network, int place) {
    return Finite.mean(
        IntStream.range(0, network.estimates().plain().rows())
            .mapToDouble(pair -> of(network, pair, place)));
  }
}
