package crosstalk.group;

import crosstalk.linalg.Matrix;
import crosstalk.quantity.Coordinates;
import crosstalk.quantity.Element;
import crosstalk.quantity.QuantityType;
import crosstalk.quantity.Scale;
import crosstalk.quantity.Storage;
import crosstalk.quantity.Trait;
import crosstalk.quantity.Unit;
import crosstalk.statistics.Finite;
import crosstalk.statistics.Percentile;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The families that follow from a cohort's spectra: the scale, band power net of it, and the means
 * over the cortex of scale, exponent and peak frequency. None depends on a recording's level, so
 * permutations stay exact.
 */
public final class SpectralFamilies {
  /** How much more power a parcel has than the cohort's, as the median over frequencies. */
  static final QuantityType SCALE =
      new QuantityType(
          "scale",
          "scale",
          "scale of power",
          Element.PARCEL,
          List.of(),
          Scale.LOGARITHMIC,
          Unit.ARBITRARY,
          List.of(Trait.MEASURES_SCALE, Trait.SPREAD_BY_LEAKAGE),
          new Storage("tests", "scale"));

  private SpectralFamilies() {}

  /** The same measurements if they have no spectra. */
  public static Measurements added(Measurements measured) {
    if (measured.spectra().isEmpty()) {
      return measured;
    }
    Family scale = new Family(SCALE, Coordinates.NONE, scales(CoarseSpectra.of(measured)));
    double[] ofRecordings = overCortex(scale).values().column(0);
    List<Family> all = new ArrayList<>(measured.families());
    measured.absolutePower().forEach(power -> all.add(net(power, ofRecordings)));
    all.add(scale);
    for (BroadChange.Kind kind : BroadChange.Kind.values()) {
      all.addAll(all.stream().filter(kind::isMeasuredBy).map(one -> overCortex(one)).toList());
    }
    return measured.with(all);
  }

  /** The quantities of parcels that are added to these, where there are spectra. */
  public static List<QuantityType> addedTo(List<QuantityType> types) {
    Stream<QuantityType> powers = types.stream().filter(QuantityType::isAbsolutePower);
    return Stream.concat(powers.map(SpectralFamilies::net), Stream.of(SCALE)).toList();
  }

  private static Matrix scales(CoarseSpectra spectra) {
    List<Matrix> deviations = new ArrayList<>();
    for (Matrix power : spectra.power()) {
      double[] means = new double[power.columns()];
      Arrays.setAll(means, parcel -> Finite.mean(Arrays.stream(power.column(parcel))));
      deviations.add(Matrix.of(power.rows(), means.length, (i, j) -> power.get(i, j) - means[j]));
    }
    return Matrix.of(
        deviations.get(0).rows(),
        deviations.get(0).columns(),
        (i, j) -> Percentile.median(deviations.stream().mapToDouble(d -> d.get(i, j)).toArray()));
  }

  private static Family overCortex(Family family) {
    QuantityType type = family.type();
    double[] means = family.meanOver(IntStream.range(0, family.columns()).toArray());
    return new Family(
        new QuantityType(
            type.name(),
            type.noun(),
            type.title(),
            Element.CORTEX,
            type.dimensions(),
            type.scale(),
            type.unit(),
            type.traits().stream().filter(trait -> trait != Trait.SPREAD_BY_LEAKAGE).toList(),
            type.storage()),
        family.at(),
        new Matrix(means.length, 1, means));
  }

  private static Family net(Family power, double[] scales) {
    Matrix values = power.values();
    return new Family(
        net(power.type()),
        power.at(),
        Matrix.of(values.rows(), values.columns(), (i, j) -> values.get(i, j) - scales[i]));
  }

  /** What skulls and amplifiers do to all bands alike is gone from it. */
  private static QuantityType net(QuantityType power) {
    Stream<Trait> traits = power.traits().stream().filter(trait -> trait != Trait.MEASURES_POWER);
    return new QuantityType(
        "net_" + power.name(),
        power.noun(),
        power.title() + " net of the scale",
        power.element(),
        power.dimensions(),
        power.scale(),
        power.unit(),
        Stream.concat(traits, Stream.of(Trait.NET_OF_SCALE)).toList(),
        power.storage());
  }
}
