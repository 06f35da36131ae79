package crosstalk.simulation.regularisation.science;

import crosstalk.geometry.Points;
import crosstalk.linalg.Matrix;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The independent components of one set of data, with the dipolar ones localised at every SNR.
 *
 * @param found how many there were, dipolar or not
 */
public record LocalisedComponents(int found, boolean converged, List<Dipolar> dipolar) {
  /** A component is dipolar if the best single dipole leaves less than this of its variance. */
  public static final double MOST_RESIDUAL = 0.15;

  /**
   * One component, and the figures of {@link SourceImage} at each SNR.
   *
   * @param place among all components, strongest first
   */
  public record Dipolar(
      int place,
      double residual,
      double[] pattern,
      double[] error,
      double[] dispersion,
      double[] amplitude,
      double[] clusters) {}

  /** The truth may be empty. */
  static LocalisedComponents of(
      FastIca.Components components, SweptHead head, InverseSweep sweep, Points truth) {
    Matrix patterns = components.patterns();
    double[] residuals = head.dipoles().residualVariances(head.spectrum().gain(), patterns);
    List<Dipolar> dipolar = new ArrayList<>();
    for (int j = 0; j < residuals.length; j++) {
      if (residuals[j] < MOST_RESIDUAL) {
        Matrix sizes = sweep.sizes(patterns.column(j));
        List<SourceImage> images =
            IntStream.range(0, sweep.size())
                .mapToObj(at -> new SourceImage(sizes.column(at), head.positions()))
                .toList();
        dipolar.add(
            new Dipolar(
                j,
                residuals[j],
                patterns.column(j),
                images.stream().mapToDouble(image -> image.regionError(truth)).toArray(),
                images.stream().mapToDouble(SourceImage::dispersion).toArray(),
                images.stream().mapToDouble(SourceImage::amplitude).toArray(),
                images.stream().mapToDouble(SourceImage::clusters).toArray()));
      }
    }
    return new LocalisedComponents(residuals.length, components.converged(), dipolar);
  }
}
