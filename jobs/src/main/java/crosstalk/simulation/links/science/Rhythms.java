package crosstalk.simulation.links.science;

import crosstalk.linalg.Matrix;
import crosstalk.linalg.Span;
import crosstalk.signal.Fourier;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * A case's narrow-band sources: the ends of its links, of which some share a leader; a pair that is
 * coupled without a lag; and four that are coupled to nothing.
 */
final class Rhythms {
  private static final int LONE = 4;
  private static final double HUB_CHANCE = 0.3;

  private final LinkDesign design;
  private final SplittableRandom random;
  private final Span bins;

  /** Each has the real and the imaginary part of every bin in turn. */
  private final List<double[]> spectra = new ArrayList<>();

  private final List<int[]> links = new ArrayList<>();

  Rhythms(LinkDesign design, int count, SplittableRandom random) {
    this.design = design;
    this.random = random;
    bins = design.band().bins(design.samples(), design.rate());
    int leader = -1;
    for (int link = 0; link < count; link++) {
      leader = link > 0 && random.nextDouble() < HUB_CHANCE ? leader : add(fresh());
      links.add(new int[] {leader, follow(leader, random.nextDouble(0.1, 0.4))});
    }
    follow(add(fresh()), 0);
    IntStream.range(0, LONE).forEach(lone -> add(fresh()));
  }

  /** Each one's leader and follower, by their columns in {@link #signals}. */
  List<int[]> links() {
    return links;
  }

  /** A column each, with a variance of 1 on average. */
  Matrix signals(Fourier fourier) {
    int samples = design.samples();
    double scale = samples / (2 * Math.sqrt(bins.length()));
    List<double[]> waves =
        spectra.stream().map(spectrum -> fourier.inverse(spectrum.clone())).toList();
    return Matrix.of(samples, waves.size(), (t, j) -> scale * waves.get(j)[t]);
  }

  private int add(double[] spectrum) {
    spectra.add(spectrum);
    return spectra.size() - 1;
  }

  private double[] fresh() {
    double[] spectrum = new double[design.samples() + 2];
    for (int at = 2 * bins.from(); at < 2 * bins.to(); at++) {
      spectrum[at] = random.nextGaussian();
    }
    return spectrum;
  }

  /** The delay is in cycles of the band's centre. */
  private int follow(int leader, double delay) {
    double coherence = random.nextDouble(0.5, 0.9);
    double rest = Math.sqrt(1 - coherence * coherence);
    double[] first = spectra.get(leader);
    double[] own = fresh();
    for (int bin = bins.from(); bin < bins.to(); bin++) {
      double angle = -2 * Math.PI * delay * bin / ((bins.from() + bins.to() - 1) / 2.0);
      double cos = coherence * Math.cos(angle);
      double sin = coherence * Math.sin(angle);
      own[2 * bin] = rest * own[2 * bin] + cos * first[2 * bin] - sin * first[2 * bin + 1];
      own[2 * bin + 1] = rest * own[2 * bin + 1] + sin * first[2 * bin] + cos * first[2 * bin + 1];
    }
    return add(own);
  }
}
