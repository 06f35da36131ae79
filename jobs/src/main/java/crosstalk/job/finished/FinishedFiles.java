package crosstalk.job.finished;

import crosstalk.fault.InputException;
import crosstalk.fault.Words;
import crosstalk.filesystem.Location;
import crosstalk.quantity.Element;
import crosstalk.quantity.Quantity;
import crosstalk.quantity.QuantityType;
import crosstalk.table.QuantityReader;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/**
 * One subject's files in one run.
 *
 * @param part its number in the Parquet tables
 * @param labels in the run's own order
 * @param seriesRates by band, of the time series that were kept
 */
public record FinishedFiles(
    Location folder,
    String subject,
    String stem,
    int part,
    List<String> labels,
    QuantityReader reader,
    boolean keptEpochs,
    double epochSeconds,
    Map<String, Double> seriesRates)
    implements Serializable {
  public Location table(String name) {
    return folder.resolve("parquet/" + name + "/part-" + part + ".parquet");
  }

  /** The subject's values of some quantities that share a table. */
  public List<Quantity> read(List<QuantityType> types) {
    Location file = table(types.get(0).storage().table());
    QuantityReader.Contents found = reader.read(file, types);
    if (!found.bySubject().keySet().equals(Set.of(subject))) {
      throw InputException.in(
          file.name(),
          "has another subject than " + Words.quote(subject),
          "Run connectivity again.");
    }
    if (types.get(0).element() == Element.EDGE && !found.complete()) {
      throw InputException.in(
          file.name(), "does not have a row for each pair of parcels", "Run connectivity again.");
    }
    return Objects.requireNonNull(found.bySubject().get(subject));
  }

  /** The file of a time series, if it was kept. Extractions after the measure give no series. */
  public Optional<Location> series(String band, String extraction) {
    return seriesRates.containsKey(band) && !extraction.endsWith("-after")
        ? Optional.of(
            folder.resolve("time-series/" + String.join("_", stem, band, extraction) + ".npy"))
        : Optional.empty();
  }
}
