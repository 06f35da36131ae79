package crosstalk.job.group;

import static org.assertj.core.api.Assertions.assertThat;

import crosstalk.connectivity.AtlasNetwork;
import crosstalk.connectivity.estimator.Connectivity;
import crosstalk.connectivity.extraction.Extraction;
import crosstalk.filesystem.Location;
import crosstalk.linalg.Matrix;
import crosstalk.quantity.Coordinates;
import crosstalk.run.engine.Engine;
import crosstalk.run.terminal.Terminal;
import crosstalk.table.QuantityReader;
import crosstalk.table.Table;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each value tells its subject, network and edge, so that any mix-up shows. */
class SortedEdgesTest {
  private static final QuantityReader READER = new QuantityReader(List.of("a", "b", "c"), Map.of());
  private static final List<String> PAIRS = List.of("ab", "ac", "bc");
  private static final int SUBJECTS = 40;

  private record Cell(int subject, int network, int edge) {
    double value() {
      return (subject + network + edge) % 7 == 0 ? Double.NaN : 100 * subject + 10 * network + edge;
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 5, 37})
  void networksComeBackWholeHoweverTheRowsAreDealtIntoParts(int count, @TempDir Path path) {
    Location folder = Location.of(path.toString());
    Random random = new Random(count);
    List<Cell> cells = new ArrayList<>();
    IntStream.range(0, SUBJECTS * 12).forEach(i -> cells.add(new Cell(i / 12, i / 3 % 4, i % 3)));
    Collections.shuffle(cells, random);
    List<Location> parts = new ArrayList<>();
    for (int part = 0; part < count; part++) {
      parts.add(folder.resolve("part-" + part + ".parquet"));
      parts
          .get(part)
          .write(
              table(cells.subList(part * cells.size() / count, (part + 1) * cells.size() / count))
                  ::writeParquet);
    }
    List<Integer> asked = random.ints(0, SUBJECTS).distinct().limit(25).boxed().toList();
    PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
    try (Engine engine =
        new Engine(Optional.empty(), false, new Terminal(nowhere, nowhere, false))) {
      SortedEdges files =
          new SortedEdges(
              engine,
              READER,
              Connectivity.EDGES,
              parts,
              asked.stream().map(i -> "s" + i).toList(),
              folder.resolve("scratch"));
      assertThat(files.subjects()).hasSize(SUBJECTS);
      List<Integer> order = List.of(3, 0, 0, 2, 1, 3);
      List<Matrix> read = order.stream().map(SortedEdgesTest::at).map(files::network).toList();
      for (int k = 0; k < order.size(); k++) {
        int network = order.get(k);
        assertThat(read.get(k).data())
            .isEqualTo(
                Matrix.of(
                        asked.size(), 3, (i, edge) -> new Cell(asked.get(i), network, edge).value())
                    .data());
      }
    }
  }

  private static Coordinates at(int network) {
    return AtlasNetwork.at(
        network < 2 ? "alpha" : "beta", Extraction.MEAN, network % 2 == 0 ? "plv" : "pli");
  }

  private static Table table(List<Cell> cells) {
    return Table.of(cells)
        .text("subject", cell -> "s" + cell.subject)
        .text("band", cell -> cell.network < 2 ? "alpha" : "beta")
        .text("extract", cell -> "mean")
        .text("measure", cell -> cell.network % 2 == 0 ? "plv" : "pli")
        .text("parcel_a", cell -> PAIRS.get(cell.edge).substring(0, 1))
        .text("parcel_b", cell -> PAIRS.get(cell.edge).substring(1))
        .real("value", Cell::value)
        .build();
  }
}
