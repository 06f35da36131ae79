package crosstalk.job.connectivity;

import crosstalk.anatomy.Grid;
import crosstalk.anatomy.Hemisphere;
import crosstalk.connectivity.Analysis;
import crosstalk.connectivity.Networks;
import crosstalk.graph.GraphMeasures;
import crosstalk.io.stc.StcFile;
import crosstalk.linalg.FloatMatrix;
import crosstalk.results.FileNames;
import crosstalk.results.OutputFolder;
import crosstalk.table.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** Writes subjects' networks one subject at a time, and gathers what the group's results need. */
final class NetworkFiles {
  private final OutputFolder out;
  private final Analysis analysis;
  private final List<String> labels;
  private final Optional<Grid> grid;
  private final List<Key> keys;
  private final FileNames names = new FileNames();
  private final List<String> stems = new ArrayList<>();
  private final List<GroupMean> means = new ArrayList<>();
  private final List<GraphRow> graphs = new ArrayList<>();
  private final List<Power> powers = new ArrayList<>();
  private final List<double[]> spectra = new ArrayList<>();
  private final Map<String, Map<String, Double>> seriesRates = new LinkedHashMap<>();

  private record Power(String subject, Key key, String parcel, double relative) {}

  private record Node(Key key, Networks.View view, GraphMeasures graph, int place) {}

  NetworkFiles(OutputFolder out, Analysis analysis, List<String> labels, Optional<Grid> grid) {
    this.out = out;
    this.analysis = analysis;
    this.labels = labels;
    this.grid = grid;
    keys = Key.all(analysis);
  }

  void add(String subject, SubjectNetworks stored) {
    Networks networks = stored.networks();
    String stem = names.claim(subject);
    stems.add(stem);
    String prefix = stem + "_";
    EpochFiles epochs = new EpochFiles(out, analysis, labels);
    epochs.write(subject, stem, spectra.size(), networks.parcels(), stored.epochs());
    Optional.of(epochs.rates(stored))
        .filter(rates -> !rates.isEmpty())
        .ifPresent(rates -> seriesRates.put(subject, rates));
    List<AtlasNetwork> own = AtlasNetwork.of(networks, keys, labels.size());
    List<Node> nodes = new ArrayList<>();
    for (int k = 0; k < own.size(); k++) {
      AtlasNetwork network = own.get(k);
      Key key = network.key();
      Networks.View view = networks.views().get(k / analysis.measures().size());
      GraphMeasures graph = view.networks().get(k % analysis.measures().size()).graph();
      write("matrices/" + prefix, "crosstalk/" + prefix, "seeds/" + prefix, network);
      graphs.add(new GraphRow(subject, key, graph));
      IntStream.range(0, networks.parcels().length)
          .forEach(place -> nodes.add(new Node(key, view, graph, place)));
      for (int parcel = 0; isFirstOfItsView(key) && parcel < labels.size(); parcel++) {
        int place = Arrays.binarySearch(networks.parcels(), parcel);
        powers.add(
            new Power(
                subject,
                key,
                labels.get(parcel),
                place < 0 ? Double.NaN : view.relativePower()[place]));
      }
      if (means.size() == k) {
        means.add(new GroupMean(network));
      }
      means.get(k).add(network);
    }
    List<AtlasNetwork.Edge> edges =
        own.stream().flatMap(network -> network.edges().stream()).toList();
    String part = "/part-" + spectra.size() + ".parquet";
    out.write(
        "parquet/subject_edges" + part,
        edges(Table.of(edges).text("subject", edge -> subject))::writeParquet);
    out.write(
        "edges/" + prefix + "strong.tsv",
        edges(
                Table.of(own.stream().flatMap(network -> network.strongEdges().stream()).toList())
                    .text("subject", edge -> subject))
            ::writeTsv);
    out.write("parquet/nodes" + part, nodes(subject, nodes, networks)::writeParquet);
    spectra.add(networks.spectrum());
  }

  /** Writes the group's files, and gives its networks. */
  List<AtlasNetwork> finish() {
    List<AtlasNetwork> group = means.stream().map(GroupMean::mean).toList();
    group.forEach(network -> write("group/", "group/crosstalk_", "group/seeds_", network));
    out.writeTable(
        "edges",
        edges(Table.of(group.stream().flatMap(network -> network.edges().stream()).toList())));
    Table.Builder<GraphRow> table =
        Key.columns(Table.of(graphs).text("subject", GraphRow::subject), GraphRow::key);
    GraphRow.COLUMNS.forEach(
        column -> table.real(column.name(), row -> column.value().applyAsDouble(row.graph())));
    out.writeTable("graphs", table.build());
    out.writeTable(
        "power",
        Table.of(powers)
            .text("subject", Power::subject)
            .text("band", power -> power.key.band())
            .text("extract", power -> power.key.extraction().toString())
            .text("parcel", Power::parcel)
            .real("relative_power", Power::relative)
            .build());
    return group;
  }

  /** What each subject's files begin with. */
  List<String> stems() {
    return stems;
  }

  List<GraphRow> graphs() {
    return graphs;
  }

  /** By subject and band, where time series were kept. */
  Map<String, Map<String, Double>> seriesRates() {
    return seriesRates;
  }

  List<double[]> spectra() {
    return spectra;
  }

  private boolean isFirstOfItsView(Key key) {
    return key.measure().equals(analysis.measures().get(0));
  }

  private void write(String matrices, String crossTalk, String seeds, AtlasNetwork network) {
    Key key = network.key();
    out.write(
        matrices + key.stem() + ".tsv",
        Table.matrix("parcel", labels, labels, network.values())::writeTsv);
    if (isFirstOfItsView(key)) {
      out.write(
          crossTalk + key.band() + "_" + key.extraction() + ".tsv",
          Table.matrix("parcel", labels, labels, network.crossTalk())::writeTsv);
    }
    FloatMatrix maps = network.seedMaps().toFloats();
    for (Hemisphere side :
        maps.columns() == 0 ? List.<Hemisphere>of() : List.of(Hemisphere.values())) {
      out.write(
          seeds + key.stem() + "-" + side.tag() + ".stc",
          stream ->
              StcFile.write(
                  stream,
                  IntStream.range(0, maps.columns())
                      .mapToObj(j -> maps.columnRange(j, j + 1).data())
                      .toList(),
                  grid.orElseThrow(),
                  side));
    }
  }

  private Table edges(Table.Builder<AtlasNetwork.Edge> table) {
    return Key.columns(table, AtlasNetwork.Edge::key)
        .text("parcel_a", edge -> labels.get(edge.first()))
        .text("parcel_b", edge -> labels.get(edge.second()))
        .real("value", AtlasNetwork.Edge::value)
        .real("crosstalk", AtlasNetwork.Edge::crossTalk)
        .real("from_leakage", AtlasNetwork.Edge::explained)
        .whole("strong", edge -> edge.strong() ? 1 : 0)
        .whole("leakage", edge -> edge.marked() ? 1 : 0)
        .build();
  }

  private Table nodes(String subject, List<Node> nodes, Networks networks) {
    Table.Builder<Node> table =
        Key.columns(Table.of(nodes).text("subject", node -> subject), Node::key)
            .text("parcel", node -> labels.get(networks.parcels()[node.place]))
            .real("clustering", node -> node.graph.nodeClustering()[node.place])
            .whole("mst_degree", node -> node.graph.treeDegrees()[node.place]);
    IntStream.range(0, 3)
        .forEach(
            axis ->
                table.real(
                    "xyz".substring(axis, axis + 1),
                    node -> 1000 * node.view.positions().coordinate(node.place, axis)));
    return table.build();
  }
}
