package crosstalk.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import crosstalk.fault.InputException;
import crosstalk.filesystem.Location;
import crosstalk.linalg.Matrix;
import crosstalk.quantity.Coordinates;
import crosstalk.quantity.Dimension;
import crosstalk.quantity.Element;
import crosstalk.quantity.Quantity;
import crosstalk.quantity.QuantityType;
import crosstalk.quantity.Storage;
import crosstalk.quantity.Unit;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The one writer and the one reader, on dimensions that no estimator has. */
class QuantityTablesTest {
  private static final List<String> PARCELS = List.of("a", "b", "c");
  private static final Dimension EVENT = new Dimension("event");
  private static final Dimension TIME = new Dimension("time", true);
  private static final QuantityType EVOKED =
      QuantityType.untested(
          Element.PARCEL, List.of(EVENT, TIME), Unit.NONE, new Storage("evoked", "size"));
  private static final QuantityType EDGES =
      QuantityType.untested(
          Element.EDGE, List.of(Dimension.MEASURE), Unit.NONE, new Storage("edges", "value"));

  @TempDir Path folder;

  private static Quantity evoked(String event, double time, double... values) {
    Coordinates at = Coordinates.NONE.with(TIME, Double.toString(time)).with(EVENT, event);
    return Quantity.of(EVOKED, at, new Matrix(3, 1, values));
  }

  private static Quantity edges(String measure) {
    return Quantity.of(
        EDGES,
        Coordinates.NONE.with(Dimension.MEASURE, measure),
        Matrix.of(3, 3, (i, j) -> 10 * i + j));
  }

  private static Table table(Quantity... slices) {
    return new QuantityWriter(PARCELS).add("s", Quantity.join(List.of(slices))).table();
  }

  private static List<String> lines(Table table) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    table.writeTsv(out);
    return out.toString(UTF_8).replace('\t', ' ').lines().toList();
  }

  private QuantityReader.Contents read(Table table, QuantityReader reader, QuantityType type) {
    Location file = Location.of(folder.resolve("part-0.parquet").toString());
    file.write(table::writeParquet);
    return reader.read(file, List.of(type));
  }

  @Test
  void eventsAndTimesGetColumnsAndComeBackInTheReadersOrderOfParcels() throws IOException {
    Table table = table(evoked("left", 0.1, 1, 2, 3), evoked("right", -0.2, 4, Double.NaN, 6));
    assertThat(lines(table))
        .hasSize(7)
        .startsWith("subject event parcel time size", "s left a 0.1 1.0")
        .contains("s right b -0.2 NaN");

    QuantityReader backwards = new QuantityReader(List.of("c", "b", "a"), Map.of());
    Map<Coordinates, double[]> found =
        read(table, backwards, EVOKED).bySubject().get("s").get(0).forTests();
    assertThat(found.keySet())
        .extracting(Coordinates::labels)
        .containsExactly(List.of("left", "0.1"), List.of("right", "-0.2"));
    assertThat(found.values())
        .containsExactly(new double[] {3, 2, 1}, new double[] {6, Double.NaN, 4});
  }

  @Test
  void aDirectedNetworkIsWrittenBothWaysAndIsReadBackOnRequest() throws IOException {
    Table table = table(edges("psi"), edges("plv"));
    assertThat(lines(table)).hasSize(1 + 6 + 3).contains("s psi c a 20.0", "s plv a c 2.0");
    QuantityReader.Contents found = read(table, new QuantityReader(PARCELS, Map.of()), EDGES);
    assertThat(found.complete()).isTrue();
    assertThat(found.bySubject().get("s").get(0).forTests().values())
        .containsExactly(new double[] {1, 2, 12});
    found = read(table, new QuantityReader(PARCELS, Map.of()).includingDirected(), EDGES);
    assertThat(found.complete()).isTrue();
    Matrix flows = found.bySubject().get("s").get(0).slices().get(0).values();
    assertThat(List.of(flows.get(0, 2), flows.get(2, 0))).containsExactly(2.0, 20.0);
  }

  @Test
  void missingRowsAreToldAndUnknownLabelsRefused() {
    Table table = table(edges("plv"));
    assertThat(
            read(table, new QuantityReader(List.of("a", "b", "c", "d"), Map.of()), EDGES)
                .complete())
        .isFalse();
    assertThatThrownBy(() -> read(table, new QuantityReader(List.of("a", "b"), Map.of()), EDGES))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("unknown parcel_b 'c'");
    assertThatThrownBy(
            () ->
                read(
                    table,
                    new QuantityReader(PARCELS, Map.of(Dimension.MEASURE, List.of("pli"))),
                    EDGES))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("unknown measure 'plv'");
  }
}
