package crosstalk.simulation.regularisation;

import crosstalk.fault.InputException;
import crosstalk.fault.Words;
import crosstalk.filesystem.Location;
import crosstalk.simulation.regularisation.science.NodePlacement;
import crosstalk.simulation.regularisation.science.SweepResults;
import crosstalk.table.TextFile;
import crosstalk.table.TextTable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/** A user's nodes: the columns network, x, y and z, and perhaps node. */
public final class NodeTable {
  private static final int MOST_NODES = 100;
  private static final String HEADER = "Its header needs network, x, y and z; node is optional.";

  private NodeTable() {}

  public static List<NodePlacement.Given> read(Location file) {
    TextTable table =
        TextTable.read(
                file.read(bytes -> TextFile.read(bytes, "a text table")),
                cell -> TextTable.plain(cell).equals("network"))
            .orElseThrow(
                () -> InputException.in(file.name(), "has no column named network", HEADER));
    List<String> columns = table.columns().stream().map(TextTable::plain).toList();
    for (String column : List.of("network", "x", "y", "z")) {
      if (Collections.frequency(columns, column) != 1) {
        throw InputException.in(file.name(), "does not have one column named " + column, HEADER);
      }
    }
    if (table.rows().isEmpty()) {
      throw InputException.in(file.name(), "has no nodes", "Add a row for each under the header.");
    }
    List<NodePlacement.Given> entries = new ArrayList<>();
    Map<String, Integer> counts = new HashMap<>();
    for (TextTable.Row row : table.rows()) {
      UnaryOperator<String> cell =
          column -> columns.contains(column) ? row.cells().get(columns.indexOf(column)) : "";
      String network = cell.apply("network");
      if (network.isEmpty() || network.equals(SweepResults.ALL)) {
        throw InputException.in(
            file.name(),
            "has no usable network on line " + row.line(),
            "Name it, but not 'all', which the results keep for every network together.");
      }
      int count = counts.merge(network, 1, Integer::sum);
      if (count > MOST_NODES) {
        throw InputException.in(
            file.name(),
            "has over " + MOST_NODES + " nodes in " + Words.quote(network),
            "Give fewer, or split the network.");
      }
      String name = cell.apply("node").isEmpty() ? network + "-" + count : cell.apply("node");
      double[] place =
          Stream.of("x", "y", "z").map(cell).mapToDouble(text -> number(text, file, row)).toArray();
      entries.add(new NodePlacement.Given(row.line(), network, name, new Vector3D(place)));
    }
    return entries;
  }

  private static double number(String text, Location file, TextTable.Row row) {
    String plain = text.replace('−', '-');
    if (!plain.matches("[-+]?(\\d{1,9}(\\.\\d*)?|\\.\\d+)([eE][-+]?\\d{1,2})?")) {
      throw InputException.in(
          file.name(),
          "has the coordinate " + Words.quote(text) + " on line " + row.line(),
          "Give millimetres, such as -38.5.");
    }
    return Double.parseDouble(plain);
  }
}
