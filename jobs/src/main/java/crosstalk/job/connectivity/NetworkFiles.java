package crosstalk.job.connectivity;

import static java.util.Objects.requireNonNull;

import crosstalk.connectivity.AtlasNetwork;
import crosstalk.connectivity.Estimates;
import crosstalk.connectivity.estimator.Connectivity;
import crosstalk.quantity.Coordinates;
import crosstalk.quantity.Dimension;
import crosstalk.quantity.Quantity;
import crosstalk.quantity.QuantityType;
import crosstalk.results.FileNames;
import crosstalk.results.OutputFolder;
import crosstalk.run.Run;
import crosstalk.run.SubjectStage;
import crosstalk.run.recorded.Regions;
import crosstalk.table.QuantityWriter;
import crosstalk.workstore.WorkStore;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;

/** Has executors write the subjects' files, and gathers what the group's results need. */
final class NetworkFiles {
  private final Run run;
  private final Regions regions;
  private final List<String> stems = new ArrayList<>();
  private final Map<Coordinates, AtlasNetwork.GroupMean> means = new LinkedHashMap<>();
  private final Map<String, QuantityWriter> tables = new LinkedHashMap<>();
  private final List<double[]> spectra = new ArrayList<>();
  private final Map<String, Map<String, Double>> seriesRates = new LinkedHashMap<>();
  private final Map<String, int[]> parcels = new HashMap<>();

  NetworkFiles(Run run, Regions regions) {
    this.run = run;
    this.regions = regions;
  }

  /** Writes every file but the summary's, and gives the group's networks. */
  List<AtlasNetwork> write(List<SubjectStage.Stored<DataUse>> subjects) {
    FileNames safe = new FileNames();
    List<NetworkWriter.Subject> all = new ArrayList<>();
    // In the order of the names, so that the table's order changes no sum.
    for (SubjectStage.Stored<DataUse> one :
        subjects.stream().sorted(Comparator.comparing(SubjectStage.Stored::name)).toList()) {
      all.add(new NetworkWriter.Subject(one.name(), safe.claim(one.name()), all.size(), one.key()));
    }
    WorkStore store = run.store();
    OutputFolder out = run.out();
    NetworkWriter writer = new NetworkWriter(out.staging(), regions);
    stems.addAll(
        run.engine().mapFiles("Writing subjects' files", all, own -> writer.write(own, store)));
    all.forEach(own -> add(own.name(), store.get(own.key(), SubjectNetworks.class)));

    List<AtlasNetwork> group = new ArrayList<>();
    means.forEach((at, sums) -> group.add(sums.mean(at)));
    writer.write("group/", "group/crosstalk_", "group/seeds_", group);
    QuantityWriter edges =
        new QuantityWriter(regions.labels()).add("", Connectivity.columns(group));
    out.writeTable("edges", edges.tableWithoutSubject());
    tables.forEach((name, rows) -> out.writeTable(name, rows.table()));
    return group;
  }

  /** The prefix of each subject's files. */
  List<String> stems() {
    return stems;
  }

  /** The parcels in which a subject has a source. */
  int[] parcels(String subject) {
    return requireNonNull(parcels.get(subject));
  }

  /** Each subject's value of a quantity of whole networks. */
  DoubleStream values(QuantityType type, Coordinates network) {
    return requireNonNull(tables.get(type.storage().table())).values(type, network);
  }

  /** By band, where time series were kept. */
  Map<String, Double> seriesRates(String subject) {
    return seriesRates.getOrDefault(subject, Map.of());
  }

  List<double[]> spectra() {
    return spectra;
  }

  private void add(String subject, SubjectNetworks stored) {
    parcels.put(subject, stored.estimates().parcels());
    spectra.add(stored.estimates().spectrum());
    for (Estimates.Series series : stored.estimates().series()) {
      seriesRates
          .computeIfAbsent(subject, name -> new LinkedHashMap<>())
          .put(series.at().label(Dimension.BAND), series.rate());
    }
    for (Map.Entry<String, List<Quantity>> table : stored.tables(false).entrySet()) {
      tables
          .computeIfAbsent(table.getKey(), name -> new QuantityWriter(regions.labels()))
          .add(subject, table.getValue());
    }
    for (AtlasNetwork network : Connectivity.networks(stored.estimates())) {
      means.computeIfAbsent(network.at(), at -> new AtlasNetwork.GroupMean()).add(network);
    }
  }
}
