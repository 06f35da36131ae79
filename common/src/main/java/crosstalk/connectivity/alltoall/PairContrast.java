package crosstalk.connectivity.alltoall;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * How every voxel pair's coupling differs between two conditions (Schoffelen and Gross, "Improving
 * the interpretability of all-to-all pairwise source connectivity analysis in MEG with
 * nonhomogeneous smoothing").
 */
public final class PairContrast {
  /** Why results that were stored with common filters are computed again. */
  public static final String SIGNED_SINCE = "common filters no longer decide a cluster's sign";

  private final Lattice lattice;
  private final Tiles tiles;
  private final PairMatrix difference;
  private final double[] fwhm;

  /** With common filters, makes the difference that each condition's own would show. */
  private final Optional<Supplier<CouplingDifference>> separately;

  /**
   * Makes the filters and the difference; the settings' smoothing and threshold are not used yet.
   */
  public PairContrast(
      VoxelFields fields,
      ConditionCovariance active,
      ConditionCovariance control,
      PairSettings settings,
      Tiles tiles) {
    this.tiles = tiles;
    lattice = fields.lattice();
    List<ConditionCovariance> conditions = List.of(active, control);
    List<CouplingFactors> couplings = new ArrayList<>();
    if (settings.filters() == PairSettings.Filters.COMMON) {
      VoxelFilters filters =
          VoxelFilters.make(fields, active.meanWith(control).subspace(), settings.loading());
      fwhm = filters.fwhm(lattice);
      conditions.forEach(
          condition -> couplings.add(filters.apply(condition.products(), condition.subspace())));
      separately =
          Optional.of(
              () ->
                  new CouplingDifference(
                      ownCoupling(fields, active, settings.loading()),
                      ownCoupling(fields, control, settings.loading())));
    } else {
      separately = Optional.empty();
      fwhm = new double[lattice.size()];
      for (ConditionCovariance condition : conditions) {
        VoxelFilters filters = VoxelFilters.make(fields, condition.subspace(), settings.loading());
        double[] own = filters.fwhm(lattice);
        Arrays.setAll(fwhm, v -> fwhm[v] + own[v] / 2);
        couplings.add(
            settings.loading() == 0
                ? filters.applyToOwn(condition.products(), condition.subspace())
                : filters.apply(condition.products(), condition.subspace()));
      }
    }
    difference = tiles.keep(new CouplingDifference(couplings.get(0), couplings.get(1)));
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
    return separately
        .map(Supplier::get)
        .map(
            own ->
                clusters.stream()
                    .map(one -> one.sign() * own.largest(one.pairs()) < 0 ? one.reversed() : one)
                    .toList())
        .orElse(clusters);
  }

  private static CouplingFactors ownCoupling(
      VoxelFields fields, ConditionCovariance condition, double loading) {
    return VoxelFilters.make(fields, condition.subspace(), loading)
        .apply(condition.products(), condition.subspace());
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
    return new SmoothedSearch(difference, SmoothingKernels.of(lattice, widths), tiles)
        .strongest(count)
        .sorted();
  }
}
