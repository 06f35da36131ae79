package crosstalk.job.connectivity;

import static java.util.Objects.requireNonNull;

import crosstalk.connectivity.AtlasNetwork;
import crosstalk.connectivity.Estimates;
import crosstalk.connectivity.GroupMean;
import crosstalk.connectivity.NetworkKey;
import crosstalk.connectivity.estimator.Connectivity;
import crosstalk.quantity.Dimension;
import crosstalk.quantity.QuantityType;
import crosstalk.results.FileNames;
import crosstalk.results.OutputFolder;
import crosstalk.run.Run;
import crosstalk.run.SubjectStage;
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
  private final NetworkWriter writer;
  private final List<String> labels;
  private final List<String> stems = new ArrayList<>();
  private final List<GroupMean> means = new ArrayList<>();
  private final Map<String, QuantityWriter> tables = new LinkedHashMap<>();
  private final List<double[]> spectra = new ArrayList<>();
  private final Map<String, Map<String, Double>> seriesRates = new LinkedHashMap<>();
  private final Map<String, int[]> parcels = new HashMap<>();

  NetworkFiles(Run run, ConnectivityJob.Plan plan) {
    this.run = run;
    writer = new NetworkWriter(run.out().staging(), plan.analysis(), plan.regions());
    labels = plan.regions().labels();
  }

  /** Writes every file but the summary's, and gives the group's networks. */
  List<AtlasNetwork> write(List<SubjectStage.Stored<DataUse>> subjects) {
    FileNames safe = new FileNames();
    List<SubjectNetworkFiles> all = new ArrayList<>();
    // In the order of the names, so that the table's order changes no sum.
    subjects.stream()
        .sorted(Comparator.comparing(SubjectStage.Stored::name))
        .forEach(
            one ->
                all.add(
                    new SubjectNetworkFiles(
                        one.name(), safe.claim(one.name()), all.size(), one.key())));
    WorkStore store = run.store();
    NetworkWriter out = writer;
    run.engine()
        .survey(
            "Writing subjects' files",
            all,
            files -> {
              files.write(out, store.get(files.key(), SubjectNetworks.class));
              return files.stem();
            })
        .forEach(stems::add);
    all.forEach(files -> add(files.subject(), store.get(files.key(), SubjectNetworks.class)));
    return finish();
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
  DoubleStream values(QuantityType type, NetworkKey network) {
    return requireNonNull(tables.get(type.storage().table())).values(type, network.coordinates());
  }

  /** By subject and band, where time series were kept. */
  Map<String, Map<String, Double>> seriesRates() {
    return seriesRates;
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
    stored
        .tables(false)
        .forEach(
            (name, quantities) ->
                tables
                    .computeIfAbsent(name, table -> new QuantityWriter(labels))
                    .add(subject, quantities));
    List<AtlasNetwork> own = Connectivity.networks(stored.estimates(), writer.analysis());
    for (int k = 0; k < own.size(); k++) {
      if (means.size() == k) {
        means.add(new GroupMean(own.get(k)));
      }
      means.get(k).add(own.get(k));
    }
  }

  private List<AtlasNetwork> finish() {
    OutputFolder out = run.out();
    List<AtlasNetwork> group = means.stream().map(GroupMean::mean).toList();
    group.forEach(network -> writer.write("group/", "group/crosstalk_", "group/seeds_", network));
    QuantityWriter edges = new QuantityWriter(labels);
    group.forEach(network -> edges.add("", Connectivity.quantities(network)));
    out.writeTable("edges", edges.tableWithoutSubject());
    tables.forEach((name, rows) -> out.writeTable(name, rows.table()));
    return group;
  }
}
