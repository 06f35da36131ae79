package crosstalk.job.agreement;

import com.fasterxml.jackson.databind.JsonNode;
import crosstalk.fault.InputException;
import crosstalk.fault.Words;
import crosstalk.results.FileNames;
import crosstalk.results.Json;
import crosstalk.results.OutputFolder;
import crosstalk.storage.Location;
import crosstalk.table.WrittenTable;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/**
 * The folder of a finished {@code connectivity} run, of any version.
 *
 * @param stems what each subject's files begin with, in the order of the subjects' names
 * @param labels the atlas's parcels, in the order of the matrices and time series
 */
public record ComparedRun(
    Location folder, JsonNode summary, Map<String, String> stems, List<String> labels) {
  private static final String REMEDY =
      "Give the --out folder of a finished run of 'crosstalk connectivity'.";

  public static ComparedRun read(Location folder) {
    Location file = folder.resolve(OutputFolder.SUMMARY);
    if (!folder.isFolder() || !file.exists()) {
      throw InputException.in(
          folder.name(),
          folder.isFolder() ? "holds no " + OutputFolder.SUMMARY : "is no folder",
          REMEDY);
    }
    JsonNode summary;
    try {
      summary =
          Json.parse(
              file.read(bytes -> new String(bytes.copy(0, bytes.size()), StandardCharsets.UTF_8)));
    } catch (IOException e) {
      throw InputException.in(file.name(), "is not JSON", REMEDY);
    }
    if (!summary.path("job").asText().equals("connectivity")) {
      throw InputException.in(
          folder.name(),
          "holds the results of " + Words.quote(summary.path("job").asText("another program")),
          REMEDY);
    }
    if (summary.path("format").asInt() > OutputFolder.FORMAT) {
      throw InputException.in(
          folder.name(),
          "was written in a later format",
          "Use the version of Crosstalk that wrote it.");
    }
    FileNames names = new FileNames();
    Map<String, String> stems = new LinkedHashMap<>();
    keys(summary.path("subjects")).stream()
        .sorted()
        .forEach(name -> stems.put(name, names.claim(name)));
    ComparedRun run = new ComparedRun(folder, summary, stems, new ArrayList<>());
    if (stems.isEmpty()
        || run.bands().isEmpty()
        || run.extractions().isEmpty()
        || run.measures().isEmpty()) {
      throw InputException.in(file.name(), "lacks the run's subjects or settings", REMEDY);
    }
    WrittenTable.forEachRow(
        run.files(stems.keySet().iterator().next())
            .matrix(run.bands().get(0), run.extractions().get(0), run.measures().get(0)),
        row -> run.labels.add(row.name()));
    return run;
  }

  static List<String> keys(JsonNode object) {
    return object.properties().stream().map(Map.Entry::getKey).toList();
  }

  JsonNode settings() {
    return summary.path("settings");
  }

  List<String> bands() {
    return keys(settings().path("band"));
  }

  List<String> extractions() {
    return texts("extract");
  }

  List<String> measures() {
    return texts("measure");
  }

  /** The fingerprints of the atlas's files, by the names that the run was given. */
  Map<String, String> atlasFiles() {
    Map<String, String> files = new TreeMap<>();
    summary.path("inputs").path("files").properties().stream()
        .filter(file -> file.getKey().matches("(?is).*\\.(annot|nii|nii\\.gz)"))
        .forEach(file -> files.put(file.getKey(), file.getValue().asText()));
    return files;
  }

  /** Its fingerprint. */
  String recording(String subject) {
    return summary.path("inputs").path("subjects").path(subject).path("recording").asText();
  }

  /** Runs from before {@code --keep} have matrices alone. */
  boolean keptEpochs() {
    return !settings().path("keep").asText("matrices").equals("matrices");
  }

  boolean keptTimeSeries() {
    return settings().path("keep").asText().equals("time-series");
  }

  ComparedFiles files(String subject) {
    JsonNode own = summary.path("subjects").path(subject);
    Map<String, Double> rates = new TreeMap<>();
    own.path("time_series_rate")
        .properties()
        .forEach(band -> rates.put(band.getKey(), band.getValue().asDouble()));
    return new ComparedFiles(
        folder,
        subject,
        Objects.requireNonNull(stems.get(subject)),
        labels,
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
