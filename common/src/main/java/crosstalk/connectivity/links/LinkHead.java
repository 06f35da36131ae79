package crosstalk.connectivity.links;

import crosstalk.forward.Forward;
import crosstalk.inverse.ChannelChoice;
import crosstalk.inverse.Whitener;
import crosstalk.linalg.Eigen;
import crosstalk.linalg.FloatMatrix;
import crosstalk.linalg.Matrix;
import crosstalk.sensors.Modality;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A head as the search for links sees it: the leading principal components of the whitened gain,
 * and in them each site's fields and their slopes. Recordings with one forward solution and one
 * whitener can share it.
 *
 * @param mixing a row for each chosen channel, and a column for each dimension
 * @param fields three columns a site
 * @param slopes nine columns a site
 * @param eegRank how many of the dimensions, the first, are EEG's
 * @param fixed whether the forward solution holds each source to one direction
 */
public record LinkHead(
    Sites sites,
    Matrix mixing,
    FloatMatrix fields,
    FloatMatrix slopes,
    int eegRank,
    boolean fixed) {
  /** For each modality. Further dimensions add noise and work, and next to no signal. */
  static final int MOST_RANK = 80;

  /** A forward solution's errors are taken to be this power of its fields' covariance. */
  private static final double SMOOTHNESS = 0.25;

  /** The sites must be those of the forward solution. */
  public static LinkHead of(Sites sites, Forward forward, ChannelChoice choice, Whitener whitener) {
    Matrix gain = gain(sites, forward, choice.rows());
    List<Matrix> bases = new ArrayList<>();
    int from = 0;
    int eeg = 0;
    for (Whitener.Rank rank : whitener.ranks()) {
      Matrix own = whitener.matrix().rowRange(from, from + rank.used());
      Matrix basis = own.transposeTimes(principalComponents(own.times(gain)));
      from += rank.used();
      if (rank.modality() == Modality.EEG) {
        eeg = basis.columns();
        bases.add(0, basis);
      } else {
        bases.add(basis);
      }
    }
    Matrix mixing = Matrix.sideBySide(bases);
    Matrix seen = mixing.transposeTimes(gain);
    double size = Math.sqrt(Arrays.stream(seen.data()).map(v -> v * v).sum() / seen.columns());
    FloatMatrix fields = seen.scaleColumns(j -> 1 / size).toFloats();
    boolean fixed = forward.layout().fixed();
    FloatMatrix slopes =
        fixed ? FloatMatrix.zeros(fields.rows(), 9 * sites.count()) : sites.slopesOf(fields);
    return new LinkHead(sites, mixing, fields, slopes, eeg, fixed);
  }

  public int rank() {
    return mixing.columns();
  }

  /** An estimate of its size in memory. */
  public long bytes() {
    return 4L * (fields.data().length + slopes.data().length) + 8L * mixing.data().length;
  }

  private static Matrix gain(Sites sites, Forward forward, int[] rows) {
    boolean fixed = forward.layout().fixed();
    return Matrix.of(
        rows.length,
        3 * sites.count(),
        (i, j) -> {
          int source = sites.source(j / 3);
          return fixed
              ? forward.gain().get(rows[i], source) * sites.normals().coordinate(source, j % 3)
              : forward.gain().get(rows[i], 3 * source + j % 3);
        });
  }

  /**
   * The principal components of the fields, each scaled to unit norm so that deep sources count.
   */
  private static Matrix principalComponents(Matrix gain) {
    double[] sizes = new double[gain.columns() / 3];
    for (int j = 0; j < gain.columns(); j++) {
      sizes[j / 3] += gain.dot(j, gain, j);
    }
    Matrix gram =
        gain.scaleColumns(j -> sizes[j / 3] > 0 ? 1 / Math.sqrt(sizes[j / 3]) : 0).rowGram();
    Eigen eigen = Eigen.largest(gram, Math.min(MOST_RANK, gram.rows())).above(1e-9);
    return eigen.scaledVectors(value -> Math.pow(value / eigen.values()[0], -SMOOTHNESS / 2));
  }
}
