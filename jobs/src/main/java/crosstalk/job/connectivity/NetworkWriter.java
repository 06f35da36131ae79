package crosstalk.job.connectivity;

import crosstalk.connectivity.AtlasNetwork;
import crosstalk.connectivity.Estimates;
import crosstalk.connectivity.estimator.Connectivity;
import crosstalk.filesystem.Location;
import crosstalk.io.numpy.NpyFile;
import crosstalk.linalg.FloatMatrix;
import crosstalk.linalg.Matrix;
import crosstalk.quantity.Coordinates;
import crosstalk.quantity.Dimension;
import crosstalk.quantity.Quantity;
import crosstalk.quantity.Storage;
import crosstalk.run.recorded.Regions;
import crosstalk.table.QuantityWriter;
import crosstalk.table.Table;
import crosstalk.workstore.WorkStore;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;

/**
 * Writes a subject's files, on an executor, and the group's matrices. Each is written atomically,
 * because two attempts of a task may run at once.
 */
public record NetworkWriter(Location folder, Regions regions) implements Serializable {
  /**
   * A subject whose files are to be written.
   *
   * @param stem what their names begin with
   * @param part its number in the Parquet tables
   * @param key of its entry in the store
   */
  public record Subject(String name, String stem, int part, String key) {}

  /** Gives the subject's stem. */
  String write(Subject subject, WorkStore store) {
    SubjectNetworks stored = store.get(subject.key, SubjectNetworks.class);
    String prefix = subject.stem + "_";
    List<AtlasNetwork> networks = Connectivity.networks(stored.estimates());
    write("matrices/" + prefix, "crosstalk/" + prefix, "seeds/" + prefix, networks);
    Map<String, List<Quantity>> tables = stored.tables(true);
    List<Quantity> edges = new ArrayList<>(Connectivity.columns(networks));
    List<Storage> columns = edges.stream().map(column -> column.type().storage()).toList();
    String table = Connectivity.EDGES.storage().table();
    tables.getOrDefault(table, List.of()).stream()
        .filter(other -> !columns.contains(other.type().storage()))
        .forEach(edges::add);
    tables.put(table, edges);
    tables.forEach((name, quantities) -> writeTable(subject, name, quantities));
    for (Estimates.Series series : stored.estimates().series()) {
      List<FloatMatrix> epochs = series.epochs();
      IntFunction<FloatMatrix> epoch = i -> overAtlas(epochs.get(i), stored.estimates().parcels());
      String path = "time-series/" + prefix + series.at().stem() + ".npy";
      write(path, stream -> NpyFile.write(stream, epochs.size(), epoch));
    }
    return subject.stem;
  }

  /** Takes the prefixes of the files of the matrices, of the cross-talk and of the seed maps. */
  void write(String matrices, String crossTalk, String seeds, List<AtlasNetwork> networks) {
    for (AtlasNetwork network : networks) {
      writeMatrix(matrices + network.at().stem(), network.values());
      if (network.measure().equals(networks.get(0).measure())) {
        Coordinates at = network.at().on(Dimension.OF_SIGNALS);
        writeMatrix(crossTalk + at.stem(), network.crossTalk());
      }
      if (network.seedMaps().columns() > 0 && regions instanceof Regions.Surface surface) {
        new SeedMapFiles(folder, seeds + network.at().stem())
            .write(network.seedMaps(), surface.parcels().grid());
      }
    }
  }

  private void writeMatrix(String stem, Matrix values) {
    List<String> labels = regions.labels();
    write(stem + ".tsv", Table.matrix("parcel", labels, labels, values)::writeTsv);
  }

  private void writeTable(Subject subject, String name, List<Quantity> quantities) {
    QuantityWriter rows = new QuantityWriter(regions.labels()).add(subject.name, quantities);
    write("parquet/" + name + "/part-" + subject.part + ".parquet", rows.table()::writeParquet);
    if (quantities.get(0).type().storage().files() == Storage.Files.BY_SUBJECT_WITH_TSV) {
      write(name + "/" + subject.stem + ".tsv", rows.table()::writeTsv);
    }
    if (name.equals(Connectivity.STRONG.storage().table())) {
      Table strong = rows.tableOfFlagged(Connectivity.STRONG);
      write("edges/" + subject.stem + "_strong.tsv", strong::writeTsv);
    }
  }

  private void write(String path, Location.Content content) {
    folder.resolve(path).writeOnce(content);
  }

  /** With NaN for the parcels that have no source. */
  private FloatMatrix overAtlas(FloatMatrix signals, int[] parcels) {
    FloatMatrix all = FloatMatrix.zeros(signals.rows(), regions.labels().size());
    Arrays.fill(all.data(), Float.NaN);
    for (int j = 0; j < parcels.length; j++) {
      all.setColumns(parcels[j], signals.columnRange(j, j + 1));
    }
    return all;
  }
}
