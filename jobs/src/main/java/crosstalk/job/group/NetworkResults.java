package crosstalk.job.group;

import crosstalk.connectivity.estimator.BandPower;
import crosstalk.connectivity.estimator.Connectivity;
import crosstalk.connectivity.estimator.GraphFigure;
import crosstalk.connectivity.measure.Measures;
import crosstalk.fault.InputException;
import crosstalk.fault.Words;
import crosstalk.filesystem.Location;
import crosstalk.group.Edges;
import crosstalk.group.Family;
import crosstalk.group.Measurements;
import crosstalk.job.finished.FinishedRun;
import crosstalk.linalg.Matrix;
import crosstalk.quantity.Coordinates;
import crosstalk.quantity.Dimension;
import crosstalk.quantity.Element;
import crosstalk.quantity.QuantityType;
import crosstalk.run.engine.Engine;
import crosstalk.table.ParquetTable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The tables of a finished run of connectivity, as families of values. */
public final class NetworkResults {
  private static final List<String> NETWORK = List.of("subject", "band", "extract", "measure");

  private final FinishedRun run;

  private final Layout layout;
  private final int edgeCount;
  private final List<String> directed;
  private final List<String> notes = new ArrayList<>();

  private final Map<String, double[]> groupEdges = new HashMap<>();

  public NetworkResults(FinishedRun run) {
    this.run = run;

    layout = new Layout(run.bands(), run.extractions(), run.measures(), run.labels());
    edgeCount = new Edges(run.labels().size()).count();
    directed = Measures.directed(run.measures());
    if (!directed.isEmpty()) {
      String reason =
          "Groups are compared on undirected networks, so not on "
              + String.join(", ", directed)
              + ".";
      if (directed.size() == run.measures().size()) {
        throw new InputException(
            reason, "Run connectivity with an undirected --measure too, such as mim.");
      }
      notes.add(reason);
    }
  }

  public FinishedRun run() {
    return run;
  }

  /** What is left out. */
  List<String> notes() {
    return notes;
  }

  /** Power, then edges, then graph figures, each with a row for each of these subjects. */
  Measurements read(Engine engine, Location scratch, List<String> subjects, double[] seconds) {
    List<Family> families = new ArrayList<>(power(subjects));
    families.addAll(edges(engine, scratch, subjects));
    families.addAll(figures(subjects));
    families.removeIf(family -> directed.contains(family.measure()));
    return new Measurements(
        run.labels(), families, seconds, family -> ofGroup("crosstalk", family));
  }

  /** A column of the group's table of edges, in a family's network or the first of its signals. */
  double[] ofGroup(String column, Family family) {
    double[] all =
        groupEdges.computeIfAbsent(
            column,
            name ->
                layout
                    .edges(table("edges"), name, List.of())
                    .getOrDefault("", Layout.missing(layout.networks() * edgeCount)));
    int network =
        layout.network(
            family.band(),
            family.extract(),
            family.isPer(Element.PARCEL) ? layout.measures().get(0) : family.measure());
    return Arrays.copyOfRange(all, network * edgeCount, (network + 1) * edgeCount);
  }

  /** The first release wrote relative power alone. */
  private List<Family> power(List<String> subjects) {
    List<QuantityType> quantities =
        ParquetTable.columns(table("power")).contains("power")
            ? List.of(BandPower.ABSOLUTE, BandPower.RELATIVE)
            : List.of(BandPower.RELATIVE);
    int parcels = layout.parcels().size();
    ToIntFunction<ParquetTable> parcel = layout.parcelIn("parcel");
    List<double[]> rows =
        read(
            "power",
            List.of("subject", "band", "extract", "parcel"),
            quantities.stream().map(QuantityType::name).toList(),
            layout.views() * parcels,
            row -> layout.view(row) * parcels + parcel.applyAsInt(row),
            subjects);
    rows.forEach(row -> Arrays.setAll(row, at -> row[at] > 0 ? Math.log(row[at]) : Double.NaN));
    return IntStream.range(0, quantities.size() * layout.views())
        .mapToObj(
            at ->
                new Family(
                    quantities.get(at / layout.views()),
                    view(at % layout.views()),
                    block(rows, at * parcels, parcels)))
        .toList();
  }

  private List<Family> edges(Engine engine, Location scratch, List<String> subjects) {
    if (edgeCount == 0) {
      return List.of();
    }
    SortedEdges files =
        new SortedEdges(
            engine, layout, ParquetTable.parts(table("subject_edges")), subjects, scratch);
    require(subjects, files.subjects(), "subject_edges");
    return IntStream.range(0, layout.networks())
        .mapToObj(
            network -> family(Connectivity.EDGES, network, edgeCount, () -> files.network(network)))
        .toList();
  }

  private List<Family> figures(List<String> subjects) {
    List<String> names =
        ParquetTable.columns(table("graphs")).stream()
            .filter(name -> !NETWORK.contains(name))
            .toList();
    int networks = layout.networks();
    List<double[]> rows = read("graphs", NETWORK, names, networks, layout::network, subjects);
    return IntStream.range(0, names.size() * networks)
        .mapToObj(
            at ->
                family(
                    GraphFigure.valueOf(names.get(at / networks).toUpperCase(Locale.ROOT)).type(),
                    at % networks,
                    1,
                    () -> block(rows, at, 1)))
        .toList();
  }

  /** For each subject, so many values of one column after those of another. */
  private List<double[]> read(
      String table,
      List<String> keys,
      List<String> columns,
      int each,
      ToIntFunction<ParquetTable> place,
      List<String> subjects) {
    Map<String, double[]> values = new HashMap<>();
    ParquetTable.forEachRow(
        table(table),
        Stream.concat(keys.stream(), columns.stream()).toList(),
        row -> {
          double[] own =
              values.computeIfAbsent(
                  row.text("subject"), name -> Layout.missing(columns.size() * each));
          int at = place.applyAsInt(row);
          for (int column = 0; column < columns.size(); column++) {
            own[column * each + at] = row.number(columns.get(column));
          }
        });
    require(subjects, values.keySet(), table);
    return subjects.stream().map(values::get).toList();
  }

  private void require(List<String> subjects, Set<String> found, String table) {
    for (String subject : subjects) {
      if (!found.contains(subject)) {
        throw InputException.in(
            table(table).name(),
            "has no rows of " + Words.quote(subject),
            "Run 'crosstalk connectivity' again.");
      }
    }
  }

  private Family family(QuantityType quantity, int network, int columns, Supplier<Matrix> values) {
    int view = network / layout.measures().size();
    return new Family(
        quantity,
        view(view)
            .with(Dimension.MEASURE, layout.measures().get(network % layout.measures().size())),
        columns,
        values,
        List.of());
  }

  private Coordinates view(int view) {
    return Coordinates.NONE
        .with(Dimension.BAND, layout.band(view))
        .with(Dimension.EXTRACTION, layout.extract(view));
  }

  private Location table(String name) {
    return run.folder().resolve("parquet/" + name);
  }

  private static Matrix block(List<double[]> rows, int from, int columns) {
    return Matrix.of(rows.size(), columns, (i, j) -> rows.get(i)[from + j]);
  }
}
