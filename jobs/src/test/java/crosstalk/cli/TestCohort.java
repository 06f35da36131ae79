package crosstalk.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import crosstalk.filesystem.Fingerprint;
import crosstalk.filesystem.Location;
import crosstalk.results.Json;
import crosstalk.synthetic.SyntheticCohort;
import crosstalk.synthetic.SyntheticHead;
import crosstalk.synthetic.SyntheticRecordings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** A small generated cohort in a folder of its own, which a test may change. */
public record TestCohort(Path folder) {
  static final SyntheticCohort SMALL =
      new SyntheticCohort(new SyntheticCohort.Size(3, 4, 3, 40, 24), 1);

  private static final Map<Integer, SyntheticHead> HEADS = new ConcurrentHashMap<>();

  private static final Path ORIGINAL =
      Path.of("target", "small-cohort-" + System.getProperty("crosstalk.fork", "0"))
          .toAbsolutePath();

  static {
    Location.of(ORIGINAL.toString()).delete();
    SMALL.write(Location.of(ORIGINAL.toString()));
    FlatCortex.in(ORIGINAL);
  }

  /** A subject's generated head, from 0. Tests share it, and must not change its arrays. */
  static SyntheticHead head(int index) {
    return HEADS.computeIfAbsent(index, SMALL::head);
  }

  public static TestCohort in(Path folder) throws IOException {
    return new TestCohort(ORIGINAL).copyTo(folder);
  }

  /** The first two subjects, with recordings in which these parcels share a rhythm. */
  static TestCohort recorded(Path folder, List<List<String>> planted) throws IOException {
    TestCohort cohort = in(folder);
    cohort.editTable(text -> text.replaceFirst("sub-03.*\n", ""));
    SyntheticRecordings.write(Location.of(cohort.table().toString()), planted, 1);
    Files.move(
        folder.resolve("connectivity.tsv"), cohort.table(), StandardCopyOption.REPLACE_EXISTING);
    return cohort;
  }

  TestCohort copyTo(Path other) throws IOException {
    for (Path file : files(folder)) {
      Files.createDirectories(other.resolve(file).getParent());
      Files.copy(folder.resolve(file), other.resolve(file));
    }
    return new TestCohort(other);
  }

  public Path table() {
    return folder.resolve("cohort.tsv");
  }

  /** A subject's {@code fwd}, {@code cov} or {@code info} file. */
  Path file(String subject, String kind) {
    return folder.resolve("meg/" + subject + "/" + subject + "-" + kind + ".fif");
  }

  public void replace(Path file, Location.Content content) {
    Location.of(file.toString()).write(content);
  }

  public void editTable(UnaryOperator<String> edit) throws IOException {
    Files.writeString(table(), edit.apply(Files.readString(table())));
  }

  /** Runs a job into a folder within the cohort's. */
  public Call run(String job, String out, Object... options) {
    return Call.of(job, "--cohort", table(), "--out", folder.resolve(out), List.of(options));
  }

  public JsonNode summary(String out) throws IOException {
    return Json.parse(Files.readString(folder.resolve(out).resolve("summary.json")));
  }

  public Map<Path, String> results(String out) throws IOException {
    return resultsIn(folder.resolve(out));
  }

  /** The fingerprint of each result that should be the same in every run, to the bit. */
  public static Map<Path, String> resultsIn(Path out) throws IOException {
    Map<Path, String> results = new TreeMap<>();
    for (Path file : files(out)) {
      if (!file.toString()
          .matches(
              "(work|parquet|answers|\\.crosstalk)/.*|summary.json|dataset_description.json|report.html")) {
        results.put(file, Fingerprint.of(Files.readAllBytes(out.resolve(file))));
      }
    }
    assertThat(results).isNotEmpty();
    return results;
  }

  /** Relative to the folder. */
  static List<Path> files(Path folder) throws IOException {
    try (Stream<Path> all = Files.walk(folder)) {
      return all.filter(Files::isRegularFile).map(folder::relativize).sorted().toList();
    }
  }
}
