package crosstalk.connectivity;

import crosstalk.geometry.Points;
import crosstalk.linalg.FloatMatrix;
import crosstalk.linalg.Matrix;
import crosstalk.quantity.Coordinates;
import crosstalk.quantity.Dimension;
import crosstalk.quantity.Element;
import crosstalk.quantity.Quantity;
import crosstalk.quantity.QuantityType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Takes the estimators' results for one band and extraction. They are given for the parcels that
 * have a source, and are stored for all parcels of the atlas.
 */
public final class BandResults {
  private final Coordinates at;
  private final int[] present;
  private final int atlasSize;
  private final List<Quantity> quantities = new ArrayList<>();
  private final List<FloatMatrix> seedMaps = new ArrayList<>();
  private final List<Estimates.Series> series = new ArrayList<>();
  private double[] spectrum = {};

  BandResults(BandSignals signals, int[] present, int atlasSize) {
    List<String> labels = List.of(signals.band().name(), signals.extraction().toString());
    at = new Coordinates(Dimension.OF_SIGNALS, labels);
    this.present = present;
    this.atlasSize = atlasSize;
  }

  /** The band and the extraction. */
  public Coordinates at() {
    return at;
  }

  /** Takes a value for each parcel. */
  public void add(QuantityType type, Coordinates where, double[] values) {
    add(Quantity.of(type, where, new Matrix(values.length, 1, values)));
  }

  public void add(Quantity quantity) {
    quantities.add(quantity);
  }

  /** Takes the types of x, y and z, and positions in metres, which are stored in millimetres. */
  public void addPositions(List<QuantityType> axes, Coordinates where, Points positions) {
    for (QuantityType type : axes) {
      double[] millimetres = new double[positions.size()];
      Arrays.setAll(millimetres, parcel -> 1000 * positions.coordinate(parcel, axes.indexOf(type)));
      add(type, where, millimetres);
    }
  }

  public void addSeries(Estimates.Series signals) {
    series.add(signals);
  }

  /** What an earlier estimator has added. */
  public Matrix get(QuantityType type, Coordinates where) {
    return Quantity.find(quantities, type, where);
  }

  /** See {@link Estimates#seedMaps}. */
  public void addSeedMaps(FloatMatrix ofMeasure) {
    seedMaps.add(ofMeasure);
  }

  /** See {@link Estimates#spectrum}. */
  public void setSpectrum(double[] density) {
    spectrum = density;
  }

  /** The spectrum is that of the first band and extraction. */
  static Estimates join(List<BandResults> all) {
    BandResults first = all.get(0);
    return new Estimates(
        first.present,
        Quantity.join(
            all.stream().flatMap(one -> one.quantities.stream()).map(first::overAtlas).toList()),
        all.stream().flatMap(one -> one.seedMaps.stream()).toList(),
        first.spectrum,
        all.stream().flatMap(one -> one.series.stream()).toList());
  }

  private Quantity overAtlas(Quantity quantity) {
    Element element = quantity.type().element();
    List<Quantity.Slice> slices = new ArrayList<>();
    for (Quantity.Slice slice : quantity.slices()) {
      Matrix own = slice.values();
      Matrix all = element.missing(atlasSize);
      for (int j = 0; j < own.columns(); j++) {
        int column = all.columns() > 1 ? present[j] : 0;
        for (int i = 0; i < own.rows(); i++) {
          all.set(all.rows() > 1 ? present[i] : 0, column, own.get(i, j));
        }
      }
      slices.add(new Quantity.Slice(slice.at(), all));
    }
    return new Quantity(quantity.type(), slices);
  }
}
