package crosstalk.sensors;

import crosstalk.geometry.Points;
import crosstalk.geometry.Sphere;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Points that were digitised on a head, in metres.
 *
 * @param shape on the skin
 * @param markers head-position coils
 */
public record Digitisation(
    Optional<Fiducials> fiducials, Points shape, Points electrodes, Points markers) {
  private static final Points NO_POINTS = new Points(new double[0]);
  public static final Digitisation NONE =
      new Digitisation(Optional.empty(), NO_POINTS, NO_POINTS, NO_POINTS);

  public static Digitisation of(Fiducials fiducials) {
    return new Digitisation(Optional.of(fiducials), NO_POINTS, NO_POINTS, NO_POINTS);
  }

  public Digitisation withFiducials(Optional<Fiducials> other) {
    return new Digitisation(other, shape, electrodes, markers);
  }

  /** All that should lie on the scalp. */
  public Points onScalp() {
    return shape.followedBy(electrodes).followedBy(markers);
  }

  /**
   * The sphere through the head shape, or else through that and the electrodes, without the face.
   */
  public Optional<Sphere> sphere() {
    return Stream.of(shape, shape.followedBy(electrodes))
        .map(points -> points.stream().filter(p -> p.getZ() >= -1e-6 || p.getY() <= 1e-6).toList())
        .filter(points -> points.size() > 10)
        .findFirst()
        .map(points -> Sphere.fit(Points.of(points)));
  }
}
