package crosstalk.job.finished;

import com.fasterxml.jackson.databind.JsonNode;
import crosstalk.connectivity.Estimator;
import crosstalk.connectivity.estimator.Connectivity;
import crosstalk.fault.InputException;
import crosstalk.fault.Words;
import crosstalk.filesystem.Fingerprint;
import crosstalk.filesystem.Location;
import crosstalk.quantity.Dimension;
import crosstalk.quantity.Quantity;
import crosstalk.quantity.QuantityType;
import crosstalk.quantity.Unit;
import crosstalk.results.FileNames;
import crosstalk.results.Json;
import crosstalk.results.OutputFolder;
import crosstalk.table.ParquetTable;
import crosstalk.table.QuantityReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * The folder of a finished {@code connectivity} run, of any version.
 *
 * @param stems what each subject's files begin with, in the order of the subjects' names
 * @param labels the atlas's parcels, in the order of the matrices and time series
 */
public record FinishedRun(
    Location folder, JsonNode summary, Map<String, String> stems, List<String> labels) {
  private static final List<String> IN_EVERY_RELEASE = List.of("power", "subject_edges", "graphs");
  private static final String REMEDY =
      "Give the --out folder of a finished run of 'crosstalk connectivity'.";

  /** The summary of any job's results, in a format that this version reads. */
  public static JsonNode summaryIn(Location folder) {
    Location file = folder.resolve(OutputFolder.SUMMARY);
    if (!folder.isFolder() || !file.exists()) {
      String fault = folder.isFolder() ? "holds no " + OutputFolder.SUMMARY : "is no folder";
      throw InputException.in(folder.name(), fault, REMEDY);
    }
    JsonNode summary;
    try {
      summary =
          Json.parse(
              file.read(bytes -> new String(bytes.copy(0, bytes.size()), StandardCharsets.UTF_8)));
    } catch (IOException e) {
      throw InputException.in(file.name(), "is not JSON", REMEDY);
    }

    if (summary.path("format").asInt() > OutputFolder.FORMAT) {
      throw InputException.in(
          folder.name(),
          "was written in a later format",
          "Use the version of Crosstalk that wrote it.");
    }
    return summary;
  }

  public static FinishedRun read(Location folder) {
    Location file = folder.resolve(OutputFolder.SUMMARY);
    JsonNode summary = summaryIn(folder);
    if (!summary.path("job").asText().equals("connectivity")) {
      String job = Words.quote(summary.path("job").asText("another program"));
      throw InputException.in(folder.name(), "holds the results of " + job, REMEDY);
    }
    FileNames names = new FileNames();
    Map<String, String> stems = new LinkedHashMap<>();
    keys(summary.path("subjects")).stream()
        .sorted()
        .forEach(name -> stems.put(name, names.claim(name)));
    FinishedRun run = new FinishedRun(folder, summary, stems, new ArrayList<>());
    if (stems.isEmpty()
        || run.bands().isEmpty()
        || run.extractions().isEmpty()
        || run.measures().isEmpty()) {
      throw InputException.in(file.name(), "lacks the run's subjects or settings", REMEDY);
    }
    Set<String> labels = new LinkedHashSet<>();
    ParquetTable.forEachRow(
        run.table("power"), List.of("parcel"), row -> labels.add(row.text("parcel")));
    run.labels.addAll(labels);
    return run;
  }

  public static List<String> keys(JsonNode object) {
    return object.properties().stream().map(Map.Entry::getKey).toList();
  }

  /** Compares the summaries and not the paths, because a symbolic link gives a folder two names. */
  public static void requireApart(Location folder, Location out) {
    Location other = out.resolve(OutputFolder.SUMMARY);
    if (out.isFolder()
        && other.exists()
        && Fingerprint.of(other).equals(Fingerprint.of(folder.resolve(OutputFolder.SUMMARY)))) {
      throw InputException.in(
          out.name(),
          "holds one of the runs, whose summary and report would be replaced",
          "Give --out a folder of its own.");
    }
  }

  /** The registered quantities that the run has, table by table. Earlier releases wrote fewer. */
  public List<List<QuantityType>> tables() {
    Map<String, List<QuantityType>> tables = new LinkedHashMap<>();
    for (QuantityType type : Estimator.typesOf(Estimator.registered())) {
      tables.computeIfAbsent(type.storage().table(), name -> new ArrayList<>()).add(type);
    }
    tables.keySet().removeIf(name -> !IN_EVERY_RELEASE.contains(name) && !table(name).exists());
    tables.forEach(
        (name, types) -> {
          List<String> columns = ParquetTable.columns(table(name));
          types.removeIf(type -> !columns.contains(type.storage().column()));
        });
    return tables.values().stream().filter(types -> !types.isEmpty()).toList();
  }

  public Location table(QuantityType type) {
    return table(type.storage().table());
  }

  private Location table(String name) {
    return folder.resolve("parquet/" + name);
  }

  /** Gives values in the order of the run's own parcels. */
  public QuantityReader reader() {
    return reader(labels);
  }

  public QuantityReader reader(List<String> parcels) {
    Map<Dimension, List<String>> known = new HashMap<>();
    known.put(Dimension.BAND, bands());
    known.put(Dimension.EXTRACTION, extractions());
    known.put(Dimension.MEASURE, measures());
    return new QuantityReader(parcels, known);
  }

  /** A column of the table of the cohort's mean edges. */
  public Quantity meanEdges(String column) {
    QuantityType type = Connectivity.EDGES.annotation(column, Unit.NONE);
    return reader()
        .includingDirected()
        .read(table("edges"), List.of(type))
        .bySubject()
        .values()
        .stream()
        .map(own -> own.get(0))
        .findFirst()
        .orElse(new Quantity(type, List.of()));
  }

  /** The files of the whole cohort that agreement reads. */
  public Stream<Location> groupFiles() {
    return Stream.concat(
        Stream.of(folder.resolve(OutputFolder.SUMMARY)),
        tables().stream()
            .map(types -> types.get(0))
            .filter(type -> !type.storage().bySubject())
            .flatMap(type -> ParquetTable.parts(table(type)).stream()));
  }

  public JsonNode settings() {
    return summary.path("settings");
  }

  public String atlas() {
    return settings().path("atlas").asText();
  }

  /** Of a band, as in "[8.0,13.0]". */
  public String limits(String band) {
    return settings().path("band").path(band).toString();
  }

  public List<String> bands() {
    return keys(settings().path("band"));
  }

  public List<String> extractions() {
    return texts("extract");
  }

  public List<String> measures() {
    return texts("measure");
  }

  /** The fingerprints of the atlas's files, by the names that the run was given. */
  public Map<String, String> atlasFiles() {
    Map<String, String> files = new TreeMap<>();
    summary.path("inputs").path("files").properties().stream()
        .filter(file -> file.getKey().matches("(?is).*\\.(annot|nii|nii\\.gz)"))
        .forEach(file -> files.put(file.getKey(), file.getValue().asText()));
    return files;
  }

  /**
   * This run's spelling of a subject's name, which may differ in letter case. An unknown name is
   * returned as it is.
   */
  public String spelling(String subject) {
    if (stems.containsKey(subject)) {
      return subject;
    }
    List<String> alike = stems.keySet().stream().filter(subject::equalsIgnoreCase).toList();
    return alike.size() == 1 ? alike.get(0) : subject;
  }

  /** The fingerprint of a subject's recording. */
  public String recording(String subject) {
    return summary.path("inputs").path("subjects").path(subject).path("recording").asText();
  }

  /** Runs from before {@code --keep} have matrices alone. */
  public boolean keptEpochs() {
    return !settings().path("keep").asText("matrices").equals("matrices");
  }

  public boolean keptTimeSeries() {
    return settings().path("keep").asText().equals("time-series");
  }

  /** Its quantities are read in the order of these parcels. */
  public FinishedFiles files(String subject, List<String> parcels) {
    JsonNode own = summary.path("subjects").path(subject);
    Map<String, Double> rates = new TreeMap<>();
    own.path("time_series_rate")
        .properties()
        .forEach(band -> rates.put(band.getKey(), band.getValue().asDouble()));
    return new FinishedFiles(
        folder,
        subject,
        Objects.requireNonNull(stems.get(subject)),
        List.copyOf(stems.keySet()).indexOf(subject),
        labels,
        reader(parcels),
        keptEpochs(),
        own.path("epoch_seconds").asDouble(),
        rates);
  }

  private List<String> texts(String setting) {
    List<String> texts = new ArrayList<>();
    settings().path(setting).forEach(text -> texts.add(text.asText()));
    return texts;
  }
}
