package crosstalk.pairs;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * How every voxel pair's coupling differs between two conditions (Schoffelen and Gross, "Improving
 * the interpretability of all-to-all pairwise source connectivity analysis in MEG with
 * nonhomogeneous smoothing").
 */
public final class Contrast {
  private final Lattice lattice;
  private final Tiles tiles;
  private final PairMatrix difference;
  private final double[] fwhm;

  /**
   * Makes the filters and the difference; the settings' smoothing and threshold are not used yet.
   */
  public Contrast(
      VoxelFields fields, Condition active, Condition control, PairSettings settings, Tiles tiles) {
    this.tiles = tiles;
    lattice = fields.lattice();
    List<Condition> conditions = List.of(active, control);
    List<Coupling> couplings = new ArrayList<>();
    if (settings.filters() == PairSettings.Filters.COMMON) {
      VoxelFilters filters =
          VoxelFilters.make(fields, active.meanWith(control).subspace(), settings.loading());
      fwhm = filters.fwhm(lattice);
      conditions.forEach(
          condition -> couplings.add(filters.apply(condition.products(), condition.subspace())));
    } else {
      fwhm = new double[lattice.size()];
      for (Condition condition : conditions) {
        VoxelFilters filters = VoxelFilters.make(fields, condition.subspace(), settings.loading());
        double[] own = filters.fwhm(lattice);
        Arrays.setAll(fwhm, v -> fwhm[v] + own[v] / 2);
        couplings.add(
            settings.loading() == 0
                ? filters.applyToOwn(condition.products(), condition.subspace())
                : filters.apply(condition.products(), condition.subspace()));
      }
    }
    difference = tiles.keep(new Difference(couplings.get(0), couplings.get(1)));
  }

  /** Each voxel's resolution, in metres. */
  public double[] fwhm() {
    return fwhm.clone();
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
    return new SmoothedSearch(difference, Gaussians.of(lattice, widths), tiles)
        .strongest(count)
        .sorted();
  }
}
