package crosstalk.results;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import crosstalk.fault.InputException;
import crosstalk.storage.Lease;
import crosstalk.storage.Location;
import crosstalk.table.Table;
import java.io.IOException;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * One run's hold on an output folder. Files are written aside, and moved into place at the end with
 * {@code summary.json} last: where that file is, the results are whole and of one run. A run that
 * is killed while it moves them leaves them ready, and the next one finishes the move.
 */
public final class OutputFolder implements AutoCloseable {
  /** The version of the layout of results, which the summary states. */
  public static final int FORMAT = 1;

  public static final String SUMMARY = "summary.json";

  private static final String STALE = ".stale";

  private final Location folder;
  private final Lease lease;
  private final Location staging;
  private final Location ready;

  private OutputFolder(Location folder, Lease lease) {
    this.folder = folder;
    this.lease = lease;
    staging = folder.resolve(".crosstalk/staging/" + UUID.randomUUID());
    ready = folder.resolve(".crosstalk/ready");
  }

  public static OutputFolder open(Location folder) {
    if (folder.exists() && !folder.isFolder()) {
      throw InputException.in(folder.name(), "is a file, not a folder", "Give --out a folder.");
    }
    Lease lease =
        Lease.take(folder.resolve(".crosstalk/leases"), "run", Set.of("run"))
            .orElseThrow(
                () ->
                    InputException.in(
                        folder.name(),
                        "is being written by another run",
                        "Wait for that run to end, or choose another --out."));
    OutputFolder out = new OutputFolder(folder, lease);
    try {
      out.staging.parent().delete();
      out.moveIntoPlace();
    } catch (RuntimeException e) {
      lease.close();
      throw e;
    }
    return out;
  }

  /** Writes a file of the results, by its path within the folder. */
  public void write(String path, Location.Content content) {
    staging.resolve(path).write(content);
  }

  /** The folder in which executors write large results, until they are published. */
  public Location staging() {
    return staging;
  }

  /** Writes a table as {@code parquet/<name>/}. */
  public void writeParquet(String name, Table table) {
    write("parquet/" + name + "/part-0.parquet", table::writeParquet);
  }

  /** Writes a small table both as {@code <name>.tsv} and as Parquet. */
  public void writeTable(String name, Table table) {
    write(name + ".tsv", table::writeTsv);
    writeParquet(name, table);
  }

  /**
   * Replaces the earlier results of the same job. Whatever else has the name of a new file is set
   * aside, not lost; nor is anything removed that holds one of this run's inputs.
   *
   * @return the folder that such files were moved to, if there were any
   */
  public Optional<Location> publish(String job, ObjectNode summary, List<Location> inputs) {
    List<String> names =
        Stream.concat(staging.list().stream().map(Location::fileName), Stream.of(SUMMARY)).toList();
    summary.set("files", Json.texts(names));
    write(SUMMARY, out -> Json.write(out, summary));
    if (!lease.isHeld()) {
      throw InputException.in(
          folder.name(),
          "was taken over by another run while this one stood still",
          "Run again when that one has ended.");
    }
    Set<String> own = earlierFiles(job);
    own.removeIf(
        name -> inputs.stream().anyMatch(input -> input.below(folder.resolve(name)).isPresent()));
    Location aside = folder.resolve("replaced-" + Instant.now().toString().replace(":", ""));
    List<String> foreign =
        names.stream()
            .filter(name -> !own.contains(name) && folder.resolve(name).exists())
            .sorted(Comparator.comparing(name -> !name.equals(SUMMARY)))
            .toList();
    foreign.forEach(name -> folder.resolve(name).moveTo(aside.resolve(name)));
    staging
        .resolve(STALE)
        .writeText(
            own.stream().filter(name -> !names.contains(name)).collect(Collectors.joining("\n")));
    staging.moveTo(ready);
    moveIntoPlace();
    return foreign.isEmpty() ? Optional.empty() : Optional.of(aside);
  }

  @Override
  public void close() {
    try (lease) {
      staging.delete();
    }
  }

  /** Safe to repeat from any point. */
  private void moveIntoPlace() {
    if (ready.resolve(SUMMARY).exists()) {
      folder.resolve(SUMMARY).delete();
      text(ready.resolve(STALE)).lines().forEach(name -> folder.resolve(name).delete());
      for (Location entry : ready.list()) {
        if (!Set.of(SUMMARY, STALE).contains(entry.fileName())) {
          folder.resolve(entry.fileName()).delete();
          entry.moveTo(folder.resolve(entry.fileName()));
        }
      }
      ready.resolve(SUMMARY).moveTo(folder.resolve(SUMMARY));
    }
    ready.delete();
  }

  /**
   * What the summary in the folder lists, if this job wrote it. Only names in the folder itself
   * count.
   */
  private Set<String> earlierFiles(String job) {
    Set<String> listed = new HashSet<>();
    try {
      JsonNode earlier = Json.parse(text(folder.resolve(SUMMARY)));
      if (earlier.path("job").asText().equals(job)) {
        earlier.path("files").forEach(name -> listed.add(name.asText()));
      }
    } catch (IOException e) {
      return listed; // somebody else's file, which is set aside like any other
    }
    listed.retainAll(folder.list().stream().map(Location::fileName).toList());
    return listed;
  }

  private static String text(Location file) {
    return file.exists() && !file.isFolder()
        ? file.read(bytes -> new String(bytes.copy(0, bytes.size()), UTF_8))
        : "";
  }
}
