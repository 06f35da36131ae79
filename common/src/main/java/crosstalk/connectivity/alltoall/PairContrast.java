package crosstalk.connectivity.alltoall;

import java.util.Arrays;
import java.util.List;
import org.hipparchus.util.MathArrays;

/**
 * How every voxel pair's coupling differs between two conditions (Schoffelen and Gross, "Improving
 * the interpretability of all-to-all pairwise source connectivity analysis in MEG with
 * nonhomogeneous smoothing").
 */
public final class PairContrast {
  /** Why results that were stored with common filters are computed again. */
  public static final String SIGNED_SINCE = "common filters no longer decide a cluster's sign";

  private final VoxelFields fields;
  private final ConditionCovariance active;
  private final ConditionCovariance control;
  private final PairSettings settings;
  private final Tiles tiles;
  private final PairMatrix difference;
  private final double[] fwhm;

  /**
   * Makes the filters and the difference; the settings' smoothing and threshold are not used yet.
   */
  public PairContrast(
      VoxelFields fields,
      ConditionCovariance active,
      ConditionCovariance control,
      PairSettings settings,
      Tiles tiles) {
    this.fields = fields;
    this.active = active;
    this.control = control;
    this.settings = settings;
    this.tiles = tiles;
    if (settings.filters() == PairSettings.Filters.COMMON) {
      VoxelFilters common = filters(active.meanWith(control));
      fwhm = common.fwhm(fields.lattice());
      difference = tiles.keep(new CouplingDifference(common.apply(active), common.apply(control)));
    } else {
      VoxelFilters first = filters(active);
      VoxelFilters second = filters(control);
      fwhm = MathArrays.ebeAdd(first.fwhm(fields.lattice()), second.fwhm(fields.lattice()));
      MathArrays.scaleInPlace(0.5, fwhm);
      difference = tiles.keep(new CouplingDifference(own(first, active), own(second, control)));
    }
  }

  /** Each voxel's resolution, in metres. */
  public double[] fwhm() {
    return fwhm.clone();
  }

  /**
   * The clusters with corrected signs. Common filters partly cancel sources that are coupled
   * without a lag, which puts a strong pair in its place but reverses it. So a cluster takes the
   * sign that each condition's own filters give its pairs.
   */
  public List<PairCluster> signed(List<PairCluster> clusters) {
    if (settings.filters() == PairSettings.Filters.SEPARATE) {
      return clusters;
    }
    CouplingDifference own =
        new CouplingDifference(filters(active).apply(active), filters(control).apply(control));
    return clusters.stream()
        .map(one -> one.sign() * own.largest(one.pairs()) < 0 ? one.reversed() : one)
        .toList();
  }

  private VoxelFilters filters(ConditionCovariance condition) {
    return VoxelFilters.make(fields, condition.subspace(), settings.loading());
  }

  private CouplingFactors own(VoxelFilters filters, ConditionCovariance condition) {
    return settings.loading() == 0 ? filters.applyToOwn(condition) : filters.apply(condition);
  }

  /**
   * The pairs of largest magnitude, in that order, after smoothing as {@link PairSettings#fwhm}
   * says.
   */
  public VoxelPairs strongest(double smoothing, int count) {
    if (smoothing == PairSettings.NONE) {
      return tiles.strongest(difference, count).sorted();
    }
    double[] widths =
        smoothing == PairSettings.ADAPTIVE
            ? fwhm
            : Arrays.stream(fwhm).map(own -> smoothing).toArray();
    return new SmoothedSearch(difference, SmoothingKernels.of(fields.lattice(), widths), tiles)
        .strongest(count)
        .sorted();
  }
}
