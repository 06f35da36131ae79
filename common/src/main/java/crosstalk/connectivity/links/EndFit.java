package crosstalk.connectivity.links;

import crosstalk.connectivity.links.DipoleNetwork.Dipole;
import crosstalk.linalg.FloatMatrix;
import crosstalk.linalg.Matrix;
import crosstalk.linalg.SmallEigen;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/**
 * Fits one end of a network: the dipole that explains most of a plane, given the other ends, and
 * the probability that each source is its place. The plane's noise, and three errors of the head,
 * are integrated out: a shift of the sensors against the cortex, a field that is slightly wrong in
 * no particular way, and a moment that is near the cortex's normal or anywhere.
 */
final class EndFit {
  /** The share of a field's size by which the forward solution is wrong, beyond a shift. */
  private static final double FIELD_ERROR = 0.12;

  /** A wrong skull moves an EEG source in depth by this multiple of the coregistration error. */
  private static final double DEPTH_ERROR = 0.8;

  /** The variance of a moment across the normal over that along it, where it follows the normal. */
  private static final double TILT = 0.1;

  /** The prior probability that a moment follows the normal, on the subject's own cortex. */
  private static final double ALONG_NORMAL = 0.8;

  /** The standard deviation of EEG's scale against MEG's, which depends on the conductivities. */
  private static final double BALANCE = 0.3;

  /** Keeps a dipole from pairing up with another end to explain that end's error. */
  private static final double APART = 0.03;

  /**
   * How many of a rough scan's best sites are fitted, when an end is moved and when it is located.
   */
  private static final int TRIED = 30;

  private static final int WEIGHED = 250;

  /** A place whose log-probability is this far below the best one's is ignored. */
  private static final double NEGLIGIBLE = 12;

  private final LinkHead head;
  private final LaggedSpectrum spectrum;
  private final SiteFilters filters;
  private final LinkSettings settings;
  private final FloatMatrix slopes;
  private final int rank;
  private final Cholesky three = new Cholesky(3);
  private final Cholesky six = new Cholesky(6);
  private float[] products = new float[0];

  EndFit(LinkHead head, LaggedSpectrum spectrum, SiteFilters filters, LinkSettings settings) {
    this.head = head;
    this.spectrum = spectrum;
    this.filters = filters;
    this.settings = settings;
    rank = head.rank();
    slopes = spectrum.whitening().toFloats().times(head.slopes());
  }

  /** The best dipole. */
  Dipole dipole(LaggedPlane plane, DipoleNetwork others) {
    SiteFit best = new Target(plane, others, TRIED).best();
    Matrix field = best.field();
    double size = Math.sqrt(field.dot(0, field, 0));
    return new Dipole(
        head.sites().place(best.site), field.scaleColumns(j -> size > 0 ? 1 / size : 0));
  }

  /** Each source's probability of being the end. */
  LocationPosterior locate(LaggedPlane plane, DipoleNetwork others) {
    Target target = new Target(plane, others, WEIGHED);
    SiteFit best = target.best();
    double misfit =
        Math.max(1, (target.energy - best.explained) / Math.max(1, rank - others.size() - 6));
    IntStream.Builder sources = IntStream.builder();
    DoubleStream.Builder evidence = DoubleStream.builder();
    for (SiteFit fit : target.fits) {
      if ((best.evidence - fit.evidence) / misfit < NEGLIGIBLE) {
        for (int source : head.sites().members(fit.site)) {
          sources.add(source);
          evidence.add(fit.evidenceOf(source, misfit));
        }
      }
    }
    return LocationPosterior.of(sources.build().toArray(), evidence.build().toArray());
  }

  /** χ² of the residual, when these fields are fitted to a plane. */
  double misfit(LaggedPlane plane, Matrix fields) {
    double[] weights = weights(plane.fields(), plane.noise());
    Matrix data = weighted(plane.fields(), weights);
    Matrix within = basis(weighted(fields, weights), 0).transposeTimes(data);
    return data.columnGram().trace() - within.columnGram().trace();
  }

  /** The inverse standard deviation of each dimension of the data, whose columns mix fields. */
  private double[] weights(Matrix data, double noise) {
    double[] loaded = spectrum.loaded();
    double size = 0;
    for (int at = 0; at < data.data().length; at++) {
      size += data.data()[at] * data.data()[at] * loaded[at % rank] / data.data().length;
    }
    double error = FIELD_ERROR * FIELD_ERROR * size;
    double[] weights = new double[rank];
    Arrays.setAll(weights, i -> 1 / Math.sqrt(noise * spectrum.power()[i] + error / loaded[i]));
    return weights;
  }

  private static Matrix weighted(Matrix columns, double[] weights) {
    return columns.scaleRows(i -> weights[i]);
  }

  /**
   * Q, such that I − Q Qᵀ removes the columns. The last {@code errors} columns are model errors
   * with a unit Gaussian prior, and are removed only in part.
   */
  private static Matrix basis(Matrix columns, int errors) {
    Matrix gram = columns.columnGram();
    for (int k = gram.rows() - errors; k < gram.rows(); k++) {
      gram.set(k, k, gram.get(k, k) + 1);
    }
    return columns.times(SmallEigen.power(gram, -0.5, 1e-12));
  }

  /** The mixture of a plane's two fields in which the end shows most, and the places to try. */
  private final class Target {
    private final double[] weights;
    private final double[] datum;
    private final Matrix nuisance;
    private final double[] datumWithin;
    private final double energy;
    private final List<SiteFit> fits;

    Target(LaggedPlane plane, DipoleNetwork network, int tried) {
      Matrix others = network.fields();
      double[] gains = new double[head.sites().count()];
      Matrix mixture = plane.fields().times(scan(plane, network, gains));
      weights = weights(mixture, plane.noise());
      Matrix scaled = weighted(mixture, weights);
      datum = scaled.data();
      boolean both = head.eegRank() > 0 && head.eegRank() < rank;
      Matrix aside = both ? Matrix.sideBySide(List.of(others, imbalance(mixture))) : others;
      nuisance = basis(weighted(aside, weights), both ? 1 : 0);
      Matrix within = nuisance.transposeTimes(scaled);
      datumWithin = within.data();
      energy = scaled.dot(0, scaled, 0) - within.dot(0, within, 0);
      int[] best = ArgSort.largest(gains, tried);
      int[] apart = Arrays.stream(best).filter(site -> liesApart(site, network)).toArray();
      int[] sites = apart.length > 0 ? apart : best;
      fits = Arrays.stream(sites).mapToObj(site -> new SiteFit(this, site)).toList();
    }

    SiteFit best() {
      return Collections.max(fits, Comparator.comparingDouble(fit -> fit.evidence));
    }

    /** How a field changes if EEG's part grows and MEG's shrinks. */
    private Matrix imbalance(Matrix field) {
      Matrix own = spectrum.whitening().transposeTimes(weighted(field, spectrum.loaded()));
      Matrix change = own.scaleRows(i -> BALANCE * (i < head.eegRank() ? 0.5 : -0.5));
      return spectrum.whitening().times(change);
    }
  }

  private boolean liesApart(int site, DipoleNetwork network) {
    return network.distance(head.sites().place(site)) > DipoleNetwork.NEAREST / 2;
  }

  /** Fills in what each site would explain, and gives the mixture that the best one explains. */
  private Matrix scan(LaggedPlane plane, DipoleNetwork network, double[] gains) {
    Matrix others = basis(network.fields(), 0);
    Matrix unexplained = plane.fields().minus(others.times(others.transposeTimes(plane.fields())));
    Matrix probes = Matrix.sideBySide(List.of(unexplained, others));
    int width = probes.columns();
    int length = 3 * gains.length;
    products = products.length < width * length ? new float[width * length] : products;
    filters.fields().transposeTimes(probes.toFloats(), products);
    double[] gram = new double[9];
    double[] first = new double[3];
    double[] second = new double[3];
    double best = -1;
    double angle = 0;
    for (int site = 0; site < gains.length; site++) {
      double[] own = filters.grams()[site];
      double silent = 1e-4 * (own[0] + own[4] + own[8]);
      for (int i = 0; i < 3; i++) {
        first[i] = products[3 * site + i];
        second[i] = products[length + 3 * site + i];
        for (int j = 0; j <= i; j++) {
          double sum = (1 + APART) * own[3 * i + j] + (i == j ? silent : 0);
          for (int at = 2 * length + 3 * site; at < width * length; at += length) {
            sum -= (double) products[at + i] * products[at + j];
          }
          gram[3 * i + j] = sum;
        }
      }
      double a = three.of(gram).whiten(first);
      double b = three.whiten(second);
      double cross = first[0] * second[0] + first[1] * second[1] + first[2] * second[2];
      gains[site] = (a + b + Math.sqrt((a - b) * (a - b) + 4 * cross * cross)) / 2;
      if (gains[site] > best && liesApart(site, network)) {
        best = gains[site];
        angle = Math.atan2(2 * cross, a - b) / 2;
      }
    }
    return new Matrix(2, 1, new double[] {Math.cos(angle), Math.sin(angle)});
  }

  /** About one site, the field is linear in six numbers: the moment, and a shift of the place. */
  private final class SiteFit {
    private final Target target;
    private final int site;
    private final double[][] columns = new double[6][rank];
    private final double[] gram = new double[36];
    private final double[] match = new double[6];
    private final double[] solution = new double[6];
    private final double[] system = new double[36];
    private final Vector3D outwards;
    private final double evidence;
    private double explained;

    SiteFit(Target target, int site) {
      this.target = target;
      this.site = site;
      outwards = head.sites().outwards(site);
      double[][] within = new double[6][];
      float[] fields = filters.fields().data();
      for (int k = 0; k < 3; k++) {
        for (int i = 0, at = (3 * site + k) * rank; i < rank; i++, at++) {
          columns[k][i] = target.weights[i] * fields[at];
        }
        enter(k, within);
      }
      double[] own = new double[9];
      for (int k = 0; k < 9; k++) {
        own[k] = gram[k / 3 * 6 + k % 3] + (k % 4 == 0 ? 3 * trace() / (target.energy + 1) : 0);
      }
      double[] moment = Arrays.copyOf(match, 3);
      three.of(own).solve(moment);
      float[] s = slopes.data();
      for (int k = 0; k < 3; k++) {
        for (int i = 0, at = (9 * site + 3 * k) * rank; i < rank; i++, at++) {
          columns[3 + k][i] =
              target.weights[i]
                  * (moment[0] * s[at] + moment[1] * s[at + rank] + moment[2] * s[at + 2 * rank]);
        }
        enter(3 + k, within);
      }
      evidence = evidence(Vector3D.ZERO, Vector3D.ZERO, 1, 1);
    }

    /** The fitted field, in the band's coordinates. */
    Matrix field() {
      evidence(Vector3D.ZERO, Vector3D.ZERO, 1, 1);
      double[] field = new double[rank];
      for (int i = 0; i < rank; i++) {
        for (int k = 0; k < 6; k++) {
          field[i] += solution[k] * columns[k][i];
        }
        field[i] /= target.weights[i];
      }
      return new Matrix(rank, 1, field);
    }

    /** The logarithm of the likelihood that the end is at one of the site's sources. */
    double evidenceOf(int source, double misfit) {
      Sites sites = head.sites();
      Vector3D offset = sites.positions().get(source).subtract(sites.place(site));
      double free = evidence(offset, Vector3D.ZERO, 1, misfit);
      if (!settings.ownCortex() || !sites.hasNormal(source) || head.fixed()) {
        return free;
      }
      double held = evidence(offset, sites.normals().get(source), TILT, misfit);
      double most = Math.max(free, held);
      return most
          + Math.log(
              ALONG_NORMAL * Math.exp(held - most) + (1 - ALONG_NORMAL) * Math.exp(free - most));
    }

    /**
     * Integrates over Gaussian moments and shifts. The moments' scale is such that the source is as
     * loud as the datum, which favours neither the surface nor the depth.
     */
    private double evidence(Vector3D offset, Vector3D normal, double tilt, double misfit) {
      double[] n = normal.toArray();
      double[] out = outwards.toArray();
      double[] o = offset.toArray();
      double loudness = tilt * trace();
      for (int k = 0; k < 9; k++) {
        loudness += (1 - tilt) * n[k / 3] * n[k % 3] * gram[k / 3 * 6 + k % 3];
      }
      double scale = (target.energy + 1) / (loudness + 1e-100);
      double shift = settings.headError() * settings.headError();
      double deep = head.eegRank() == rank ? DEPTH_ERROR * DEPTH_ERROR : 0;
      for (int k = 0; k < 36; k++) {
        system[k] = gram[k] / misfit;
      }
      double offsetPenalty = 0;
      for (int i = 0; i < 3; i++) {
        solution[i] = match[i] / misfit;
        solution[3 + i] = match[3 + i] / misfit;
        for (int j = 0; j < 3; j++) {
          double same = i == j ? 1 : 0;
          double precision = (same - out[i] * out[j] * deep / (1 + deep)) / shift;
          system[6 * i + j] += (same - (1 - tilt) * n[i] * n[j]) / (tilt * scale);
          system[6 * (3 + i) + 3 + j] += precision;
          solution[3 + i] += precision * o[j];
          offsetPenalty += precision * o[i] * o[j];
        }
      }
      double fit = six.of(system).solve(solution) - offsetPenalty;
      if (misfit == 1 && tilt == 1 && offsetPenalty == 0) {
        explained = fit;
      }
      return fit / 2 + Math.log(six.volume() / (tilt * scale * Math.sqrt(scale)));
    }

    private double trace() {
      return gram[0] + gram[7] + gram[14];
    }

    /** A column's inner products with the datum and the columns before it, beside the nuisance. */
    private void enter(int k, double[][] within) {
      double[] nuisance = target.nuisance.data();
      within[k] = new double[target.datumWithin.length];
      for (int n = 0; n < within[k].length; n++) {
        within[k][n] = dot(columns[k], nuisance, n * rank);
      }
      match[k] = dot(columns[k], target.datum, 0) - dot(within[k], target.datumWithin, 0);
      for (int j = 0; j <= k; j++) {
        gram[6 * k + j] = dot(columns[k], columns[j], 0) - dot(within[k], within[j], 0);
        gram[6 * j + k] = gram[6 * k + j];
      }
    }
  }

  private static double dot(double[] a, double[] b, int from) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[from + i];
    }
    return sum;
  }
}
