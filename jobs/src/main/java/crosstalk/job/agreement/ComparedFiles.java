package crosstalk.job.agreement;

import crosstalk.storage.Location;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * One subject's files in one run.
 *
 * @param labels in the run's own order
 * @param seriesRates by band, of the time series that were kept
 */
record ComparedFiles(
    Location folder,
    String subject,
    String stem,
    List<String> labels,
    boolean keptEpochs,
    double epochSeconds,
    Map<String, Double> seriesRates)
    implements Serializable {
  Location matrix(String band, String extraction, String measure) {
    return folder.resolve("matrices/" + String.join("_", stem, band, extraction, measure) + ".tsv");
  }

  Location epochs() {
    return folder.resolve("epochs/" + stem + ".tsv");
  }

  Location positions() {
    return folder.resolve("positions/" + stem + ".tsv");
  }

  /** The extractions after the measure have none. */
  Optional<Location> series(String band, String extraction) {
    return seriesRates.containsKey(band) && !extraction.endsWith("-after")
        ? Optional.of(
            folder.resolve("time-series/" + String.join("_", stem, band, extraction) + ".npy"))
        : Optional.empty();
  }
}
