package crosstalk.job.connectivity;

import crosstalk.anatomy.Grid;
import crosstalk.anatomy.Hemisphere;
import crosstalk.connectivity.Analysis;
import crosstalk.connectivity.AtlasNetwork;
import crosstalk.connectivity.NetworkKey;
import crosstalk.filesystem.Location;
import crosstalk.io.stc.StcFile;
import crosstalk.linalg.FloatMatrix;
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
    FloatMatrix maps = network.seedMaps().toFloats();
    if (maps.columns() > 0 && regions instanceof Regions.Surface surface) {
      Grid grid = surface.parcels().grid();
      List<float[]> columns =
          IntStream.range(0, maps.columns())
              .mapToObj(j -> maps.columnRange(j, j + 1).data())
              .toList();
      for (Hemisphere side : Hemisphere.values()) {
        write(
            seeds + key.stem() + "-" + side.tag() + ".stc",
            stream -> StcFile.write(stream, columns, grid, side));
      }
    }
  }
}
