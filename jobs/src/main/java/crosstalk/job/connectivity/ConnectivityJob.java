package crosstalk.job.connectivity;

import com.fasterxml.jackson.databind.node.ObjectNode;
import crosstalk.cohort.Cohort;
import crosstalk.cohort.SubjectsFolder;
import crosstalk.cohort.TemplateFiles;
import crosstalk.connectivity.Analysis;
import crosstalk.connectivity.Extraction;
import crosstalk.connectivity.Keeping;
import crosstalk.connectivity.Networks;
import crosstalk.fault.Words;
import crosstalk.inverse.InverseSettings;
import crosstalk.leakage.InverseSummary;
import crosstalk.leakage.Outliers;
import crosstalk.parcellation.Atlas;
import crosstalk.recording.Epoching;
import crosstalk.report.CortexFigures;
import crosstalk.report.Report;
import crosstalk.results.Json;
import crosstalk.run.Run;
import crosstalk.run.SubjectStage;
import crosstalk.signal.Band;
import crosstalk.storage.Location;
import crosstalk.table.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** From a cohort's recordings to networks, with leakage beside each connection. */
public final class ConnectivityJob {
  private ConnectivityJob() {}

  /** An annotation, and the template that it is drawn on. */
  public record Surface(TemplateFiles template, Atlas atlas) {
    CortexFigures figures() {
      return new CortexFigures(template.template(), template.display(), template.curvature());
    }
  }

  /**
   * What to do.
   *
   * @param atlasFiles those that the regions were read from
   * @param excluded the labels of the atlas that the regions lack
   * @param surface empty for an atlas in a volume
   */
  public record Plan(
      Cohort cohort,
      SubjectsFolder subjects,
      String atlasName,
      List<Location> atlasFiles,
      List<String> excluded,
      Regions regions,
      Optional<Surface> surface,
      Estimation estimation,
      Analysis analysis,
      Keeping keeping,
      Optional<ExtractionComparison> comparison) {}

  /** Gives the exit status. */
  public static int run(Run run, Plan plan) {
    plan.atlasFiles.forEach(run::reads);
    NetworkStep<?> step =
        NetworkStep.of(plan.subjects, plan.regions, plan.estimation, plan.analysis, plan.keeping);
    List<SubjectStage.Stored<DataUse>> subjects = SubjectStage.run(run, plan.cohort, step);
    NetworkFiles files =
        new NetworkFiles(
            run.out(),
            plan.analysis,
            plan.regions.labels(),
            plan.surface.map(surface -> surface.template.template().grid()));
    Map<String, List<String>> warnings = new LinkedHashMap<>();
    // In the order of the names, so that the table's order changes no sum.
    for (SubjectStage.Stored<DataUse> subject :
        subjects.stream().sorted(Comparator.comparing(stored -> stored.member().name())).toList()) {
      SubjectNetworks stored = run.store().get(subject.key(), step.entryType());
      files.add(subject.member().name(), stored);
      warnings(plan, subject.summary(), stored.networks())
          .forEach(
              warning ->
                  warnings
                      .computeIfAbsent(warning, text -> new ArrayList<>())
                      .add(subject.member().name()));
    }
    warnings.forEach(
        (warning, names) ->
            run.note((names.size() == subjects.size() ? "" : Words.some(names) + ": ") + warning));
    List<AtlasNetwork> group = files.finish();
    describeSubjects(run, plan, subjects);
    files
        .seriesRates()
        .forEach(
            (name, rates) ->
                rates.forEach(
                    run.section("subjects").withObjectProperty(name).putObject("time_series_rate")
                        ::put));
    describeSettings(run, plan);
    summarise(run, plan, group);
    InverseSettings inverse = plan.estimation.inverse();
    String lead =
        Words.format(
            "%s from %s; %d parcels of %s; %s. Bands: %s.",
            Words.count(subjects.size(), "subject"),
            plan.cohort.table().fileName(),
            plan.regions.labels().size(),
            plan.atlasName,
            inverse.method()
                + (inverse.method().isBeamformer()
                    ? " with reg " + Words.number(plan.estimation.loading())
                    : " with SNR " + Words.number(inverse.snr())),
            plan.analysis.bands().stream().map(Band::described).collect(Collectors.joining(", ")));
    Optional<CortexFigures> cortex = plan.surface.map(Surface::figures);
    List<Report.Section> sections =
        new ArrayList<>(new ConnectivityReport(plan, subjects, group, files).sections(cortex));
    plan.comparison.ifPresent(
        comparison ->
            sections.addAll(1, comparison.run(run, plan, files.stems(), cortex.orElseThrow())));
    return run.finish("Connectivity", lead, sections);
  }

  private static List<String> warnings(Plan plan, DataUse use, Networks networks) {
    List<String> warnings = new ArrayList<>(use.warnings());
    List<String> labels = plan.regions.labels();
    List<String> missing =
        IntStream.range(0, labels.size())
            .filter(parcel -> Arrays.binarySearch(networks.parcels(), parcel) < 0)
            .mapToObj(labels::get)
            .toList();
    if (!missing.isEmpty()) {
      warnings.add("No source lies in " + Words.some(missing) + ", so their values are missing.");
    }
    if (plan.analysis.extractions().contains(Extraction.MAX_AFTER)) {
      warnings.add(
          "Leakage is judged on the parcels' mean signals. max-after takes their most alike"
              + " sources, which for neighbours lie side by side, so its unmarked edges may be"
              + " leakage too.");
    }
    if (networks.parcels().length > use.rank()) {
      warnings.add(
          Words.format(
              "The data have rank %d, so the signals of %d parcels cannot all be independent.",
              use.rank(), networks.parcels().length));
    }
    return warnings;
  }

  private static void describeSubjects(
      Run run, Plan plan, List<SubjectStage.Stored<DataUse>> subjects) {
    List<List<String>> flags =
        Outliers.ofRanks(subjects.stream().map(subject -> subject.summary().ranks()).toList());
    ObjectNode flagged = run.section("flagged");
    for (int i = 0; i < subjects.size(); i++) {
      String name = subjects.get(i).member().name();
      DataUse use = subjects.get(i).summary();
      run.section("subjects")
          .putObject(name)
          .put("channels", use.channels())
          .put("rank", use.rank())
          .put("epochs", use.epochs())
          .put("epochs_dropped", use.droppedEpochs())
          .put("seconds_used", use.usedSeconds())
          .put("epoch_seconds", use.epochSeconds())
          .set("bad_channels", Json.texts(use.bad()));
      if (!flags.get(i).isEmpty()) {
        flagged.set(name, Json.texts(flags.get(i)));
        run.note(name + " lies far from the cohort: " + String.join("; ", flags.get(i)) + ".");
      }
    }
    Table.Builder<SubjectStage.Stored<DataUse>> table =
        Table.of(subjects)
            .text("subject", row -> row.member().name())
            .whole("channels", row -> row.summary().channels())
            .whole("rank", row -> row.summary().rank())
            .text("noise", row -> row.summary().noiseSource())
            .real("rate", row -> row.summary().rate())
            .real("seconds", row -> row.summary().seconds())
            .real("seconds_used", row -> row.summary().usedSeconds())
            .whole("epochs", row -> row.summary().epochs())
            .whole("epochs_dropped", row -> row.summary().droppedEpochs())
            .text("bad_channels", row -> String.join(", ", row.summary().bad()));
    plan.cohort
        .otherColumns()
        .forEach(column -> table.text(column, row -> row.member().cell(column).orElse("")));
    run.out().writeTable("subjects", table.build());
  }

  private static void describeSettings(Run run, Plan plan) {
    Analysis analysis = plan.analysis;
    Epoching epoching = plan.estimation.epoching();
    ObjectNode settings =
        run.section("settings")
            .put("cohort", plan.cohort.table().absolute())
            .put("subjects_dir", plan.subjects.folder().absolute())
            .put("atlas", plan.atlasName)
            .put("atlas_file", plan.atlasFiles.get(0).absolute())
            .put("keep", plan.keeping.toString())
            .put("reg", plan.estimation.loading())
            .put("epoch_start", epoching.start())
            .put("filter", analysis.filter().name().toLowerCase(Locale.ROOT))
            .put("adaptive", analysis.adaptive())
            .put("decimate", analysis.step());
    plan.surface.ifPresent(surface -> settings.put("template", surface.template.template().name()));
    InverseSummary.write(plan.estimation.inverse(), settings);
    settings.set("shrinkage", Json.number(plan.estimation.shrinkage()));
    settings.set(
        "epoch_length", Json.number(epoching.seconds() > 0 ? epoching.seconds() : Double.NaN));
    settings.set("events", Json.texts(epoching.events()));
    settings.set("exclude", Json.texts(plan.excluded));
    settings.set("bads", Json.texts(plan.estimation.bads()));
    settings.set(
        "extract", Json.texts(analysis.extractions().stream().map(Extraction::toString).toList()));
    settings.set("measure", Json.texts(analysis.measures()));
    settings.set(
        "seeds",
        Json.texts(Arrays.stream(analysis.seeds()).mapToObj(plan.regions.labels()::get).toList()));
    analysis
        .bands()
        .forEach(
            band ->
                settings
                    .withObjectProperty("band")
                    .putArray(band.name())
                    .add(band.low())
                    .add(band.high()));
  }

  private static void summarise(Run run, Plan plan, List<AtlasNetwork> group) {
    List<String> labels = plan.regions.labels();
    List<List<String>> printed =
        new ArrayList<>(
            List.of(
                List.of("network", "mean", "could be leakage", "strongest other edge", "value")));
    for (AtlasNetwork network : group) {
      List<AtlasNetwork.Edge> strong = network.strongEdges();
      long marked = strong.stream().filter(AtlasNetwork.Edge::marked).count();
      double mean =
          network.edges().stream()
              .mapToDouble(AtlasNetwork.Edge::value)
              .filter(Double::isFinite)
              .average()
              .orElse(Double.NaN);
      run.section("networks")
          .putObject(network.key().stem())
          .put("strong_edges", strong.size())
          .put("marked_as_leakage", marked)
          .set("mean", Json.number(mean));
      Optional<AtlasNetwork.Edge> best = strong.stream().filter(edge -> !edge.marked()).findFirst();
      printed.add(
          List.of(
              network.key().title(),
              Words.format("%.3f", mean),
              marked + " of " + strong.size(),
              best.map(edge -> labels.get(edge.first()) + " and " + labels.get(edge.second()))
                  .orElse("none"),
              best.map(edge -> Words.format("%.3f", edge.value())).orElse("")));
    }
    run.terminal().result("");
    run.terminal().table(printed);
  }
}
