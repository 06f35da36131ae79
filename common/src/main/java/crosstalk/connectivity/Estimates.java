package crosstalk.connectivity;

import crosstalk.anatomy.Morph;
import crosstalk.linalg.FloatMatrix;
import crosstalk.linalg.Matrix;
import crosstalk.quantity.Coordinates;
import crosstalk.quantity.Quantity;
import crosstalk.quantity.QuantityType;
import java.util.List;

/**
 * All that is estimated from one recording.
 *
 * @param parcels those in which the subject has a source, by their index in the atlas
 * @param seedMaps for each network, in the order of the edges' slices: a row per source and a
 *     column per seed; no columns for a measure that has no maps
 * @param spectrum the mean over parcels of the share of power per hertz, at each whole frequency
 * @param series none unless they are kept
 */
public record Estimates(
    int[] parcels,
    List<Quantity> quantities,
    List<FloatMatrix> seedMaps,
    double[] spectrum,
    List<Series> series) {
  /**
   * The band-passed signals of one band and extraction.
   *
   * @param epochs each with a column for each parcel that has a source
   */
  public record Series(Coordinates at, double rate, List<FloatMatrix> epochs) {}

  public Matrix get(QuantityType type, Coordinates at) {
    return Quantity.find(quantities, type, at);
  }

  /** With the seed maps carried to the template grid. */
  public Estimates morphed(Morph morph) {
    List<FloatMatrix> onGrid = seedMaps.stream().map(maps -> morphed(maps, morph)).toList();
    return new Estimates(parcels, quantities, onGrid, spectrum, series);
  }

  private static FloatMatrix morphed(FloatMatrix maps, Morph morph) {
    Matrix own = maps.toDoubles();
    FloatMatrix onGrid = FloatMatrix.zeros(morph.gridSize(), own.columns());
    for (int seed = 0; seed < own.columns(); seed++) {
      onGrid.setColumns(seed, new FloatMatrix(morph.gridSize(), 1, morph.apply(own.column(seed))));
    }
    return onGrid;
  }
}
