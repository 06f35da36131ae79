package crosstalk.simulation.regularisation.science;

import crosstalk.forward.Forward;
import crosstalk.geometry.Points;
import crosstalk.inverse.ChannelChoice;
import crosstalk.inverse.InverseSettings;
import crosstalk.inverse.InverseSpectrum;
import crosstalk.inverse.Whitener;
import crosstalk.linalg.Matrix;
import crosstalk.sensors.Covariance;
import crosstalk.sensors.Projection;

/**
 * What a sweep needs of one subject.
 *
 * @param positions the sources', in metres
 * @param channels a column per channel: its reading of each dimension of the spectrum's sensor
 *     space, in units of its own noise
 */
public record SweptHead(
    InverseSpectrum spectrum, DipoleScan dipoles, Points positions, Matrix channels) {

  public static SweptHead make(
      Forward forward, ChannelChoice choice, Whitener whitener, InverseSettings settings) {
    InverseSpectrum spectrum = InverseSpectrum.make(forward, choice, whitener, settings);
    Covariance noise = choice.noise();
    Matrix projector = Projection.projector(noise.projections(), noise.channels());
    Matrix colouring = spectrum.whitener().times(noise.values()).timesTranspose(projector);
    return new SweptHead(
        spectrum,
        DipoleScan.of(spectrum.gain(), spectrum.components()),
        forward.layout().positions(),
        colouring.scaleColumns(
            j -> 1 / Math.sqrt(Double.MIN_NORMAL + colouring.dot(j, colouring, j))));
  }
}
