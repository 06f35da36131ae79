package crosstalk.connectivity.estimator;

import crosstalk.connectivity.BandResults;
import crosstalk.connectivity.BandSignals;
import crosstalk.connectivity.Estimator;
import crosstalk.connectivity.KeptQuantities;
import crosstalk.connectivity.ParcelEpoch;
import crosstalk.connectivity.measure.Sampling;
import crosstalk.quantity.Dimension;
import crosstalk.quantity.Element;
import crosstalk.quantity.QuantityType;
import crosstalk.quantity.Scale;
import crosstalk.quantity.Storage;
import crosstalk.quantity.Trait;
import crosstalk.quantity.Unit;
import crosstalk.signal.Complex;
import java.util.List;
import java.util.stream.Stream;

/** Each parcel's power in a band, by Welch's method. */
public final class BandPower implements Estimator {
  /** The mean square of the parcel's signal in the band, in the square of the inverse's unit. */
  public static final QuantityType ABSOLUTE = type("power", "%s power", Unit.ARBITRARY);

  public static final QuantityType RELATIVE =
      type("relative_power", "relative %s power", Unit.SHARE, Trait.SECONDARY);

  private static QuantityType type(String name, String title, Unit unit, Trait... more) {
    Stream<Trait> traits =
        Stream.of(Trait.MEASURES_POWER, Trait.SPREAD_BY_LEAKAGE, Trait.RAISED_BY_ARTEFACTS);
    return new QuantityType(
        name,
        "power",
        title,
        Element.PARCEL,
        Dimension.OF_SIGNALS,
        Scale.LOGARITHMIC,
        unit,
        Stream.concat(traits, Stream.of(more)).toList(),
        new Storage("power", name, Storage.Files.WHOLE, "power"));
  }

  @Override
  public List<QuantityType> types() {
    return List.of(ABSOLUTE, RELATIVE);
  }

  @Override
  public Accumulator start(BandSignals signals, BandResults results) {
    Spectrum spectrum = emptySpectrum(signals);
    return new Accumulator() {
      @Override
      public void add(ParcelEpoch epoch) {
        Complex transforms = epoch.transforms().apply(spectrum.bins());
        spectrum.add(transforms);
        if (signals.keepsEpochs()) {
          Spectrum own = emptySpectrum(signals);
          own.add(transforms);
          results.add(
              KeptQuantities.ofEpochs(RELATIVE.name()), epoch.at(), own.relative(signals.band()));
        }
      }

      @Override
      public void finish() {
        results.add(RELATIVE, results.at(), spectrum.relative(signals.band()));
        results.add(ABSOLUTE, results.at(), spectrum.absolute(signals.band()));
        results.setSpectrum(spectrum.meanDensity());
      }
    };
  }

  private static Spectrum emptySpectrum(BandSignals signals) {
    Sampling sampling = signals.sampling();
    return new Spectrum(
        signals.analysis().bands(),
        signals.analysis().alike(),
        sampling.rate(),
        sampling.length(),
        signals.parcelCount());
  }
}
