package crosstalk.job.connectivity;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import crosstalk.connectivity.Analysis;
import crosstalk.connectivity.AtlasNetwork;
import crosstalk.connectivity.extraction.Extraction;
import crosstalk.recording.Epoching;
import crosstalk.report.Columns;
import crosstalk.report.Prose;
import crosstalk.resolution.Outliers;
import crosstalk.results.Json;
import crosstalk.run.Run;
import crosstalk.run.SubjectStage;
import crosstalk.run.inversion.InverseSummary;
import crosstalk.signal.Band;
import crosstalk.table.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/**
 * What {@code connectivity} says in {@code summary.json}, in its table of subjects and on the
 * terminal.
 */
record ConnectivitySummary(
    Run run, ConnectivityJob.Plan plan, List<SubjectStage.Stored<DataUse>> subjects) {
  /**
   * How well a subject's data cover the atlas, for {@code warnings.jte}.
   *
   * @param missing the parcels without a source
   * @param parcels how many have one
   */
  record Coverage(List<String> missing, int parcels, int rank, boolean takesMaxima) {}

  void write(NetworkFiles files, List<AtlasNetwork> group) {
    run.notes()
        .addEach(
            subjects.stream().sorted(Comparator.comparing(SubjectStage.Stored::name)).toList(),
            SubjectStage.Stored::name,
            subject -> warnings(subject.summary(), files.parcels(subject.name())));
    Prose.of("job/connectivity/notes", plan).paragraphs().forEach(run::note);
    describeSubjects(files);
    describeSettings();
    summarise(group);
  }

  private List<String> warnings(DataUse use, int[] parcels) {
    List<String> warnings = new ArrayList<>(use.warnings());
    List<String> labels = plan.regions().labels();
    List<String> missing =
        IntStream.range(0, labels.size())
            .filter(parcel -> Arrays.binarySearch(parcels, parcel) < 0)
            .mapToObj(labels::get)
            .toList();
    boolean maxima = plan.analysis().extractions().contains(Extraction.MAX_AFTER);
    Coverage coverage = new Coverage(missing, parcels.length, use.rank(), maxima);
    warnings.addAll(Prose.of("job/connectivity/warnings", coverage).paragraphs());
    return warnings;
  }

  private void describeSubjects(NetworkFiles files) {
    List<List<String>> flags =
        Outliers.ofRanks(subjects.stream().map(subject -> subject.summary().ranks()).toList());
    ObjectNode flagged = run.section("flagged");
    for (int i = 0; i < subjects.size(); i++) {
      String name = subjects.get(i).member().name();
      DataUse use = subjects.get(i).summary();
      ObjectNode entry = run.section("subjects").putObject(name);
      entry
          .put("channels", use.channels())
          .put("rank", use.rank())
          .put("epochs", use.epochs())
          .put("epochs_dropped", use.droppedEpochs())
          .put("seconds_used", use.usedSeconds())
          .put("epoch_seconds", use.epochSeconds())
          .set("bad_channels", Json.texts(use.bad()));
      files
          .seriesRates(name)
          .forEach((band, rate) -> entry.withObjectProperty("time_series_rate").put(band, rate));
      if (!flags.get(i).isEmpty()) {
        flagged.set(name, Json.texts(flags.get(i)));
        run.note(name + " lies far from the cohort: " + String.join("; ", flags.get(i)) + ".");
      }
    }
    Table.Builder<SubjectStage.Stored<DataUse>> table =
        Table.of(subjects)
            .text("subject", SubjectStage.Stored::name)
            .whole("channels", row -> row.summary().channels())
            .whole("rank", row -> row.summary().rank())
            .text("noise", row -> row.summary().noiseSource())
            .real("rate", row -> row.summary().rate())
            .real("seconds", row -> row.summary().seconds())
            .real("seconds_used", row -> row.summary().usedSeconds())
            .whole("epochs", row -> row.summary().epochs())
            .whole("epochs_dropped", row -> row.summary().droppedEpochs())
            .text("bad_channels", row -> String.join(", ", row.summary().bad()));
    run.writeTable("subjects", plan.cohort().passThrough(table, SubjectStage.Stored::member));
  }

  private void describeSettings() {
    Analysis analysis = plan.analysis();
    Epoching epoching = plan.estimation().epoching();
    ObjectNode settings =
        run.section("settings")
            .put("cohort", plan.cohort().table().absolute())
            .put("subjects_dir", plan.subjects().folder().absolute())
            .put("atlas", plan.atlas().name())
            .put("atlas_file", plan.atlas().files().get(0).absolute())
            .put("keep", plan.keeping().toString())
            .put("reg", plan.estimation().loading())
            .put("epoch_start", epoching.start())
            .put("filter", analysis.filter().name().toLowerCase(Locale.ROOT))
            .put("adaptive", analysis.adaptive())
            .put("decimate", analysis.step())
            .put("annealings", analysis.annealings());
    int epochs = plan.estimation().epochs();
    settings.set("epochs", Json.number(epochs > 0 ? epochs : Double.NaN));
    plan.surface()
        .ifPresent(surface -> settings.put("template", surface.template().template().name()));
    InverseSummary.write(plan.estimation().inverse(), settings);
    settings.set("shrinkage", Json.number(plan.estimation().shrinkage()));
    settings.set(
        "epoch_length", Json.number(epoching.seconds() > 0 ? epoching.seconds() : Double.NaN));
    settings.set("events", Json.texts(epoching.events()));
    settings.set("exclude", Json.texts(plan.atlas().excluded()));
    settings.set("bads", Json.texts(plan.estimation().bads()));
    settings.set(
        "extract", Json.texts(analysis.extractions().stream().map(Extraction::toString).toList()));
    settings.set("measure", Json.texts(analysis.measures()));
    ArrayNode seeds = settings.putArray("seeds");
    Arrays.stream(analysis.seeds()).mapToObj(plan.regions().labels()::get).forEach(seeds::add);
    for (Band band : analysis.bands()) {
      settings.withObjectProperty("band").putArray(band.name()).add(band.low()).add(band.high());
    }
  }

  private void summarise(List<AtlasNetwork> group) {
    List<String> labels = plan.regions().labels();
    for (AtlasNetwork network : group) {
      run.section("networks")
          .putObject(network.at().stem())
          .put("strong_edges", network.strongEdges().size())
          .put("marked_as_leakage", network.markedCount())
          .put("directed", network.isDirected())
          .set("mean", Json.number(network.mean()));
    }
    Columns<AtlasNetwork> table =
        Columns.of(group)
            .text("network", AtlasNetwork::title)
            .number("mean", 3, AtlasNetwork::mean)
            .text("could be leakage", one -> one.markedCount() + " of " + one.strongEdges().size())
            .text("strongest unmarked edge", one -> one.strongestUnmarkedName(labels))
            .number("value", 3, AtlasNetwork::strongestUnmarkedValue);
    run.terminal().result("");
    run.terminal().table(table.words());
    String caution = Prose.of("job/connectivity/unmarked").text();
    run.section("unmarked_edges").put("caution", caution);
    run.terminal().result("\n" + caution);
  }
}
