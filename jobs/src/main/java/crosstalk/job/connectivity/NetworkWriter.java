package crosstalk.job.connectivity;

import crosstalk.connectivity.Analysis;
import crosstalk.connectivity.AtlasNetwork;
import crosstalk.connectivity.NetworkKey;
import crosstalk.filesystem.Location;
import crosstalk.linalg.Matrix;
import crosstalk.run.recorded.Regions;
import crosstalk.table.Table;
import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;

/** Writes a network's matrices and seed maps. */
record NetworkWriter(Location folder, Analysis analysis, Regions regions) implements Serializable {
  /** Writes a file atomically, because two attempts of a task may run at once. */
  void write(String path, Location.Content content) {
    folder.resolve(path).writeOnce(content);
  }

  /** Takes the prefixes of the files of the matrix, of the cross-talk and of the seed maps. */
  void write(String matrices, String crossTalk, String seeds, AtlasNetwork network) {
    NetworkKey key = network.key();
    List<String> labels = regions.labels();
    write(
        matrices + key.stem() + ".tsv",
        Table.matrix("parcel", labels, labels, network.values())::writeTsv);
    if (key.measure().equals(analysis.measures().get(0))) {
      write(
          crossTalk + key.band() + "_" + key.extraction() + ".tsv",
          Table.matrix("parcel", labels, labels, network.crossTalk())::writeTsv);
    }
    Matrix maps = network.seedMaps();
    if (maps.columns() > 0 && regions instanceof Regions.Surface surface) {
      List<double[]> columns = IntStream.range(0, maps.columns()).mapToObj(maps::column).toList();
      new SeedMapFiles(folder, seeds + key.stem()).write(columns, surface.parcels().grid());
    }
  }
}
