package crosstalk.job.connectivity;

import crosstalk.connectivity.AtlasNetwork;
import crosstalk.connectivity.Estimates;
import crosstalk.connectivity.estimator.Connectivity;
import crosstalk.io.numpy.NpyFile;
import crosstalk.linalg.FloatMatrix;
import crosstalk.quantity.Quantity;
import crosstalk.quantity.Storage;
import crosstalk.table.QuantityWriter;
import crosstalk.table.Table;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The files of one subject, which an executor writes.
 *
 * @param stem what their names begin with
 * @param part its number in the Parquet tables
 * @param key of its entry in the store
 */
public record SubjectNetworkFiles(String subject, String stem, int part, String key) {
  void write(NetworkWriter out, SubjectNetworks stored) {
    String prefix = stem + "_";
    for (AtlasNetwork network : Connectivity.networks(stored.estimates(), out.analysis())) {
      out.write("matrices/" + prefix, "crosstalk/" + prefix, "seeds/" + prefix, network);
    }
    stored.tables(true).forEach((name, quantities) -> writeTable(out, name, quantities));
    int[] parcels = stored.estimates().parcels();
    int atlasSize = out.regions().labels().size();
    for (Estimates.Series series : stored.estimates().series()) {
      List<FloatMatrix> epochs = series.epochs();
      out.write(
          "time-series/" + prefix + String.join("_", series.at().labels()) + ".npy",
          stream ->
              NpyFile.write(
                  stream,
                  epochs.size(),
                  epoch -> overAtlas(epochs.get(epoch), parcels, atlasSize)));
    }
  }

  private void writeTable(NetworkWriter out, String name, List<Quantity> quantities) {
    QuantityWriter rows = new QuantityWriter(out.regions().labels()).add(subject, quantities);
    out.write("parquet/" + name + "/part-" + part + ".parquet", rows.table()::writeParquet);
    if (quantities.get(0).type().storage().files() == Storage.Files.BY_SUBJECT_WITH_TSV) {
      out.write(name + "/" + stem + ".tsv", rows.table()::writeTsv);
    }
    if (name.equals(Connectivity.STRONG.storage().table())) {
      Table strong = rows.tableOfFlagged(Connectivity.STRONG);
      out.write("edges/" + stem + "_strong.tsv", strong::writeTsv);
    }
  }

  /** With NaN for the parcels that have no source. */
  private static FloatMatrix overAtlas(FloatMatrix signals, int[] parcels, int atlasSize) {
    FloatMatrix all = FloatMatrix.zeros(signals.rows(), atlasSize);
    Arrays.fill(all.data(), Float.NaN);
    IntStream.range(0, parcels.length)
        .forEach(j -> all.setColumns(parcels[j], signals.columnRange(j, j + 1)));
    return all;
  }
}
