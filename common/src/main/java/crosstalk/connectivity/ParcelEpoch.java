package crosstalk.connectivity;

import crosstalk.connectivity.measure.Signals;
import crosstalk.linalg.Span;
import crosstalk.quantity.Coordinates;
import crosstalk.signal.Complex;
import java.util.function.Function;

/**
 * One epoch as an {@link Estimator} sees it. Each form of it is computed once, when it is asked
 * for.
 *
 * @param at its band, extraction and onset
 * @param parcels a column for each parcel that has a source
 * @param data the few signals from which those of all parcels are mixed
 * @param transforms gives the parcels' unfiltered Fourier transforms at some bins
 */
public record ParcelEpoch(
    Coordinates at, Signals parcels, Signals data, Function<Span, Complex> transforms) {}
