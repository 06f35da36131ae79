package crosstalk.synthetic;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/**
 * A left hemisphere as a function of direction on the sphere: a smooth brain-like shape, in
 * millimetres, with folds from a band-limited random field.
 */
record FoldedCortex(List<FoldedCortex.Wave> waves) {
  private static final int WAVES = 48;

  /** Radians of phase per radian of the sphere, for gyri about 20 mm apart. */
  private static final double WAVENUMBER = 18;

  private static final double FOLD_DEPTH = 4.5;
  private static final Vector3D CENTRE = new Vector3D(-17, 0, 8);

  record Wave(Vector3D direction, double phase, double amplitude) {
    double at(Vector3D point) {
      return amplitude * Math.cos(direction.dotProduct(point) + phase);
    }
  }

  static FoldedCortex random(Random random) {
    List<Wave> waves = new ArrayList<>();
    for (int i = 0; i < WAVES; i++) {
      Vector3D direction = gaussian(random).normalize().scalarMultiply(WAVENUMBER);
      waves.add(new Wave(direction, 2 * Math.PI * random.nextDouble(), Math.sqrt(2.0 / WAVES)));
    }
    return new FoldedCortex(waves);
  }

  static Vector3D gaussian(Random random) {
    return new Vector3D(random.nextGaussian(), random.nextGaussian(), random.nextGaussian());
  }

  /** A relative, whose folds correlate with these at 0.8. */
  FoldedCortex relative(Random random) {
    return new FoldedCortex(Stream.concat(scaled(0.8), random(random).scaled(0.6)).toList());
  }

  /** From -1 on the crown of a gyrus to 1 in the depth of a sulcus. */
  double sulcalDepth(Vector3D direction) {
    return Math.tanh(waves.stream().mapToDouble(wave -> wave.at(direction)).sum());
  }

  Vector3D white(Vector3D direction) {
    Vector3D outward = inflated(direction).subtract(CENTRE);
    double room = Math.min(1, outward.getNorm() / 40); // the medial wall is flat
    return CENTRE.add(
        1 - FOLD_DEPTH * room * (1 + sulcalDepth(direction)) / outward.getNorm(), outward);
  }

  /** An egg, flat towards the midline, with a temporal lobe below and a notch in front of that. */
  static Vector3D inflated(Vector3D d) {
    double width = d.getX() < 0 ? 47 * (1 - 0.14 * d.getY()) : 15;
    double size =
        1
            + 0.24 * bump(d, new Vector3D(-0.55, 0.2, -0.8), 0.36)
            - 0.3 * bump(d, new Vector3D(-0.25, 0.62, -0.72), 0.3)
            - 0.13 * bump(d, new Vector3D(-0.85, 0.4, -0.3), 0.25)
            - 0.12 * bump(d, new Vector3D(0, -0.5, -0.85), 0.45);
    return CENTRE.add(
        size,
        new Vector3D(
            width * d.getX(), 78 * d.getY(), (d.getZ() > 0 ? 60 : 42) * d.getZ() + 5 * d.getY()));
  }

  private static double bump(Vector3D direction, Vector3D centre, double width) {
    return Math.exp(-direction.distanceSq(centre.normalize()) / (2 * width * width));
  }

  private Stream<Wave> scaled(double factor) {
    return waves.stream()
        .map(wave -> new Wave(wave.direction, wave.phase, factor * wave.amplitude));
  }
}
