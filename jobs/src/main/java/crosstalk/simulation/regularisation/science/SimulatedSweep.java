package crosstalk.simulation.regularisation.science;

import crosstalk.connectivity.measure.Sampling;
import crosstalk.inverse.InverseSpectrum;
import crosstalk.linalg.Matrix;
import crosstalk.signal.BandPass;
import java.util.random.RandomGenerator;

/**
 * One simulated minute of a network, analysed at every SNR.
 *
 * @param truth the correlation of band-limited power in each pair of the nodes' own signals
 */
public record SimulatedSweep(
    LocalisedComponents components, double[] truth, PowerSweep.Correlations estimates) {
  private static final int NOISE_SOURCES = 50;

  /** Of FastICA. Among nearly Gaussian sources it seldom settles, however long it runs. */
  private static final int ROUNDS = 200;

  /** Takes the nodes' sources, and the number of independent components to look for. */
  public static SimulatedSweep run(
      SweptHead head,
      InverseSweep sweep,
      int[] nodes,
      boolean connected,
      NoiseLevels levels,
      int components,
      RandomGenerator random) {
    InverseSpectrum spectrum = head.spectrum();
    Matrix signals = AlphaNetwork.signals(nodes.length, connected, random);
    Matrix background =
        spectrum.fields(random.ints(NOISE_SOURCES, 0, spectrum.sourceCount()).toArray());
    Matrix data =
        levels.record(signals, spectrum.fields(nodes), background, head.channels(), random);
    BandPass filter = new BandPass(BandPass.Kind.FIR, AlphaNetwork.BAND, AlphaNetwork.RATE);
    Sampling sampling = new Sampling(AlphaNetwork.RATE, data.rows(), 1, false);
    PowerSweep power = new PowerSweep(head, sweep, nodes, AlphaNetwork.BAND, sampling);
    power.add(filter.analytic(data, false).real());
    FastIca.Components found = FastIca.of(data, components, ROUNDS, random);
    return new SimulatedSweep(
        LocalisedComponents.of(found, head, sweep, head.positions().pick(nodes)),
        power.truth(filter.analytic(signals, false).real()),
        power.result());
  }
}
