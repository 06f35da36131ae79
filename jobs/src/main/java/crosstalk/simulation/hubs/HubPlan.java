package crosstalk.simulation.hubs;

import crosstalk.job.parcellate.ParcellateJob;
import crosstalk.run.SummarySection;
import crosstalk.simulation.hubs.science.StarEpochs;
import crosstalk.simulation.hubs.science.StarNetwork;
import java.util.Optional;

/**
 * What {@code simulate hubs} is to do.
 *
 * @param network the paper's: frontal and occipital spokes, and a temporal hub
 * @param sensorSnr if given, each head gets the noise that makes it so, and not the network's own
 * @param networks how many random ones to draw
 * @param heads the most subjects to simulate on
 */
public record HubPlan(
    ParcellateJob.Plan parcellations,
    HubPatches patches,
    StarNetwork network,
    Optional<Double> sensorSnr,
    StarEpochs epochs,
    double edgeShare,
    double hubDeviations,
    int networks,
    int heads,
    long seed) {
  void describe(SummarySection settings) {
    parcellations.describe(settings);
    settings.put("patches", patches.names());
    settings.put("frequencies", network.spokes().stream().map(spoke -> spoke.frequency()).toList());
    settings.put("band", epochs.band());
    sensorSnr.ifPresentOrElse(
        snr -> settings.put("sensor_snr", snr), () -> settings.put("noise", network.noise()));
    settings
        .put("patch_radius", patches.radius())
        .put("delay", 1e3 * network.spokes().get(0).delay())
        .put("epochs", epochs.count())
        .put("rate", epochs.rate())
        .put("baseline", 1e3 * epochs.baseline() / epochs.rate())
        .put("duration", 1e3 * epochs.signal() / epochs.rate())
        .put("edge_share", edgeShare)
        .put("hub_deviations", hubDeviations)
        .put("networks", networks);
  }
}
