package crosstalk.simulation.hubs.science;

import crosstalk.fault.InputException;
import crosstalk.fault.Setting;
import crosstalk.fault.Words;
import crosstalk.signal.Band;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.random.RandomGenerator;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/**
 * Draws networks with random places, sizes, frequencies, delays and noise.
 *
 * @param allowed the grid vertices from which centres are drawn
 * @param band within which frequencies are drawn
 */
public record RandomStars(TemplateCortex cortex, int[] allowed, Band band) {
  private static final int MOST_TRIES = 2_000;

  /** The least distance between two patches' centres, in millimetres. */
  private static final double APART = 40;

  /** Takes the grid vertices at which a head has sources: every patch gets some. */
  public StarNetwork draw(BitSet occupied, RandomGenerator random) {
    int count = random.nextInt(3, 7);
    List<Integer> centres = new ArrayList<>();
    List<int[]> patches = new ArrayList<>();
    for (int tries = 0; patches.size() < count; tries++) {
      if (tries == MOST_TRIES) {
        throw new InputException(
            Words.format(
                "No room was found for %d patches with sources, %.0f mm apart.", count, APART),
            "Give forward solutions that cover the cortex, or " + Setting.NETWORKS + " 0.");
      }
      int centre = allowed[random.nextInt(allowed.length)];
      Vector3D place = cortex.position(centre);
      if (centres.stream().allMatch(other -> cortex.position(other).distance(place) > APART)) {
        int[] patch = cortex.around(centre, random.nextDouble(8, APART / 2));
        if (Arrays.stream(patch).anyMatch(occupied::get)) {
          centres.add(centre);
          patches.add(patch);
        }
      }
    }
    double margin = (band.high() - band.low()) / 10;
    List<StarNetwork.Spoke> spokes = new ArrayList<>();
    for (int[] patch : patches.subList(1, count)) {
      double frequency = random.nextDouble(band.low() + margin, band.high() - margin);
      spokes.add(new StarNetwork.Spoke(patch, frequency, random.nextDouble(0.005, 0.025)));
    }
    // From noise that the waves far outweigh at the sensors, to the paper's, which buries them.
    double noise = Math.pow(2, random.nextDouble(-4, 0));
    return new StarNetwork(patches.get(0), centres.get(0), spokes, noise);
  }

  /** The share of all pairs of so many vertices that are links, as the mean over networks. */
  public static double chance(List<StarNetwork> networks, double vertices) {
    double links = 0;
    for (StarNetwork one : networks) {
      for (StarNetwork.Spoke spoke : one.spokes()) {
        links += (double) one.hub().length * spoke.vertices().length;
      }
    }
    return links / networks.size() / (vertices * (vertices - 1) / 2);
  }
}
