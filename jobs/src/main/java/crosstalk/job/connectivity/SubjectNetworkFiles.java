package crosstalk.job.connectivity;

import crosstalk.connectivity.AtlasNetwork;
import crosstalk.connectivity.estimator.Connectivity;
import crosstalk.table.QuantityWriter;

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
    new EpochFiles(out).write(this, stored);
    for (AtlasNetwork network : Connectivity.networks(stored.estimates(), out.analysis())) {
      out.write("matrices/" + prefix, "crosstalk/" + prefix, "seeds/" + prefix, network);
    }
    stored
        .tables(true)
        .forEach(
            (name, quantities) -> {
              QuantityWriter rows =
                  new QuantityWriter(out.regions().labels()).add(subject, quantities);
              out.write(parquet(name), rows.table()::writeParquet);
              if (name.equals(Connectivity.STRONG.storage().table())) {
                out.write(
                    "edges/" + prefix + "strong.tsv",
                    rows.tableOfFlagged(Connectivity.STRONG)::writeTsv);
              }
            });
  }

  String parquet(String table) {
    return "parquet/" + table + "/part-" + part + ".parquet";
  }
}
