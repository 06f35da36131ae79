package crosstalk.job.connectivity;

import crosstalk.connectivity.Analysis;
import crosstalk.connectivity.AtlasNetwork;
import crosstalk.connectivity.extraction.Extraction;
import crosstalk.report.Columns;
import crosstalk.report.Prose;
import crosstalk.resolution.Outliers;
import crosstalk.run.Run;
import crosstalk.run.SubjectStage;
import crosstalk.run.SummarySection;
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
            .whole("blocks", row -> row.summary().blocks())
            .text("bad_channels", row -> String.join(", ", row.summary().bad()));
    run.writeTable("subjects", plan.cohort().passThrough(table, SubjectStage.Stored::member));
    List<List<String>> flags =
        Outliers.ofRanks(subjects.stream().map(subject -> subject.summary().ranks()).toList());
    SummarySection flagged = run.section("flagged");
    for (int i = 0; i < subjects.size(); i++) {
      String name = subjects.get(i).member().name();
      DataUse use = subjects.get(i).summary();
      SummarySection entry =
          run.section("subjects", name)
              .putCells(
                  table.row(i), "channels", "rank", "epochs", "epochs_dropped", "seconds_used")
              .put("epoch_seconds", use.epochSeconds())
              .put("bad_channels", use.bad());
      files
          .seriesRates(name)
          .forEach((band, rate) -> entry.section("time_series_rate").put(band, rate));
      if (!flags.get(i).isEmpty()) {
        flagged.put(name, flags.get(i));
        run.note(name + " lies far from the cohort: " + String.join("; ", flags.get(i)) + ".");
      }
    }
  }

  private void describeSettings() {
    Analysis analysis = plan.analysis();
    List<String> labels = plan.regions().labels();
    SummarySection settings =
        run.section("settings")
            .put("cohort", plan.cohort().table())
            .put("subjects_dir", plan.subjects().folder())
            .put("keep", plan.keeping())
            .put("filter", analysis.filter().name().toLowerCase(Locale.ROOT))
            .put("adaptive", analysis.adaptive())
            .put("decimate", analysis.step())
            .put("annealings", analysis.annealings());
    plan.atlas().summarise(settings);
    plan.estimation().summarise(settings);
    settings
        .put("extract", analysis.extractions())
        .put("measure", analysis.measures())
        .put("seeds", Arrays.stream(analysis.seeds()).mapToObj(labels::get).toList());
    analysis.bands().forEach(band -> settings.section("band").put(band.name(), band));
  }

  private void summarise(List<AtlasNetwork> group) {
    List<String> labels = plan.regions().labels();
    for (AtlasNetwork network : group) {
      run.section("networks", network.at().stem())
          .put("strong_edges", network.strongEdges().size())
          .put("marked_as_leakage", network.markedCount())
          .put("directed", network.isDirected())
          .put("mean", network.mean());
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
