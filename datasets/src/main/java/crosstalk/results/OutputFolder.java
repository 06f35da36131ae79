package crosstalk.results;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import crosstalk.fault.InputException;
import crosstalk.filesystem.Fingerprint;
import crosstalk.filesystem.FolderEntry;
import crosstalk.filesystem.Lease;
import crosstalk.filesystem.Location;
import crosstalk.io.Bytes;
import crosstalk.table.Table;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.Consumer;

/**
 * One run's hold on an output folder. Files are written aside, and moved into place at the end with
 * {@code summary.json} last: where that file is, the results are whole and of one run. A run that
 * is killed while it moves them leaves them staged, and the next one finishes the move. Nothing is
 * lost in it that Crosstalk did not write, or that was changed since: see {@link Publication}.
 */
public final class OutputFolder implements AutoCloseable {
  /** The version of the layout of results, which the summary states. */
  public static final int FORMAT = 1;

  public static final String SUMMARY = "summary.json";
  public static final String REPORT = "report.html";

  static final String DESCRIPTION = "dataset_description.json";

  private static final String UNFINISHED = "UNFINISHED.txt";
  private static final int CHUNK = 1 << 20;

  private final Location folder;
  private final Lease lease;
  private final Location staging;
  private final ReplacedFiles aside;
  private final Fingerprinter fingerprinter;
  private final Set<String> spared = new HashSet<>();

  /** Gives the fingerprints of many files, in their order. */
  @FunctionalInterface
  public interface Fingerprinter {
    Fingerprinter HERE = files -> files.parallelStream().map(Fingerprint::of).toList();

    List<String> of(List<Location> files);
  }

  private OutputFolder(
      Location folder, Lease lease, Consumer<String> warn, Fingerprinter fingerprinter) {
    this.folder = folder;
    this.lease = lease;
    this.fingerprinter = fingerprinter;
    aside = new ReplacedFiles(folder, warn);
    staging = newStaging();
  }

  /**
   * Claims the folder, and finishes any move that was cut short.
   *
   * @param warn is told what was set aside, and where
   */
  public static OutputFolder open(
      Location folder, Consumer<String> warn, Fingerprinter fingerprinter) {
    if (folder.exists() && !folder.isFolder()) {
      throw InputException.in(folder.name(), "is a file, not a folder", "Give --out a folder.");
    }
    Lease lease =
        Lease.take(folder.resolve(Location.HIDDEN + "/leases"), "run", Set.of("run"))
            .orElseThrow(
                () ->
                    InputException.in(
                        folder.name(),
                        "is being written by another run",
                        "Wait for that run to end, or choose another --out."));
    OutputFolder out = new OutputFolder(folder, lease, warn, fingerprinter);
    try {
      // A run of the first release that was killed left its staged files here.
      out.publication(folder.resolve(Location.HIDDEN + "/ready")).finish();
      out.staging.parent().list().stream()
          .filter(left -> left.fileName().matches("run-.{36}"))
          .forEach(left -> out.publication(left).finish());
      out.staging.parent().delete();
    } catch (RuntimeException e) {
      lease.close();
      throw e;
    }
    return out;
  }

  public Location folder() {
    return folder;
  }

  /** Writes a file of the results, by its path within the folder. */
  public void write(String path, Location.Content content) {
    staging.resolve(path).write(content);
  }

  /** Where executors write results, with {@link Location#writeOnce}, until they are published. */
  public Location staging() {
    return staging;
  }

  /** A folder for files that are no results. It goes when the run ends. */
  public Location scratch() {
    return staging.parent().resolve(staging.fileName() + "-scratch");
  }

  /**
   * Marks the folder as derived data for BIDS tools. Another dataset's description is left alone,
   * and so is one that was edited.
   */
  public void describe(String title, String job, String version) {
    if (Inventory.isEdited(folder, job, DESCRIPTION)) {
      spared.add(DESCRIPTION);
    } else if (FolderEntry.at(folder.resolve(DESCRIPTION)).isEmpty()
        || Inventory.read(Inventory.file(folder, job)).of(DESCRIPTION).isPresent()
        || summaryIn(folder).filter(last -> files(last).contains(DESCRIPTION)).isPresent()) {
      ObjectNode description =
          Json.object()
              .put("Name", title)
              .put("BIDSVersion", "1.10.0")
              .put("DatasetType", "derivative");
      description
          .putArray("GeneratedBy")
          .addObject()
          .put("Name", "Crosstalk")
          .put("Version", version)
          .put("Description", "crosstalk " + job);
      write(DESCRIPTION, stream -> stream.write(Json.bytes(description)));
    }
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
   * Replaces the earlier results of the same job. Nothing is removed that holds one of this run's
   * inputs.
   */
  public void publish(String job, ObjectNode summary, List<Location> inputs) {
    ArrayNode names = summary.putArray("files");
    FolderEntry.in(staging).stream()
        .filter(entry -> !entry.isHalfWritten())
        .forEach(entry -> names.add(entry.name()));
    names.add(SUMMARY);
    requireLease();
    inputs.forEach(input -> input.below(folder).map(Inventory::top).ifPresent(spared::add));
    adopt(job);
    byte[] content = Json.bytes(summary);
    Publication publication = publication(staging);
    publication.prepare(job, Map.of(SUMMARY, Fingerprint.of(content)), spared);
    requireLease();
    staging.resolve(SUMMARY).writeAtomically(out -> out.write(content));
    publication.finish();
    place(UNFINISHED, nothing -> {});
  }

  /**
   * Publishes files at once that are not among the run's results, such as generated inputs. They
   * replace the files that were last placed under this name, and users' edits are kept.
   *
   * @param write gets an empty folder that stands for the output folder
   */
  public void place(String name, Consumer<Location> write) {
    Location ready = newStaging();
    Publication publication = publication(ready);
    write.accept(ready);
    if (ready.exists() || Inventory.file(folder, name).exists()) {
      requireLease();
      publication.prepare(name, Map.of(), List.of());
      ready.resolve(Publication.COMPLETE).writeText("");
      publication.finish();
    }
  }

  /**
   * Enters a file in a writer's inventory, with the fingerprint that it had when it was written.
   */
  public void claim(String writer, String path, String fingerprint) {
    Inventory written = Inventory.read(Inventory.file(folder, writer));
    if (!written.of(path).equals(Optional.of(fingerprint))) {
      written.put(path, fingerprint);
      written.write(Inventory.file(folder, writer));
    }
  }

  /** Moves results of this folder that belong to no current run. */
  public void retire(UnusedResults results) {
    results.move(aside);
    aside.tell();
  }

  /**
   * Notes that this run follows a user's edits to a file, so the warning on replacing it says so.
   */
  public void honours(String path) {
    aside.honours(path);
  }

  /**
   * Takes away the job's summary, for a run that is about to change other folders which it
   * describes. The report stays, with a notice beside it until the next results are published.
   */
  public void withdraw(String job, String notice) {
    if (summaryIn(folder, job).isPresent()) {
      adopt(job);
      place(UNFINISHED, ready -> ready.resolve(UNFINISHED).writeText(notice + "\n"));
      publication(staging).remove(SUMMARY, Inventory.read(Inventory.file(folder, job)));
      aside.tell();
    }
  }

  @Override
  public void close() {
    try (lease) {
      if (!staging.resolve(SUMMARY).exists()) { // or the next run finishes the move
        staging.delete();
      }
      scratch().delete();
    }
  }

  /** Empty if there is none, or if it is somebody else's file and no JSON. */
  public static Optional<JsonNode> summaryIn(Location folder) {
    try {
      return Optional.of(Json.parse(text(folder.resolve(SUMMARY))))
          .filter(summary -> summary.has("job"));
    } catch (IOException e) {
      return Optional.empty();
    }
  }

  /** The same, if this job wrote it. */
  static Optional<JsonNode> summaryIn(Location folder, String job) {
    return summaryIn(folder).filter(summary -> summary.path("job").asText().equals(job));
  }

  /** A file's content, to write elsewhere. */
  public static Location.Content contentOf(Location file) {
    return out -> {
      try (Bytes bytes = file.open()) {
        for (long at = 0; at < bytes.size(); at += CHUNK) {
          out.write(bytes.copy(at, Math.min(CHUNK, bytes.size() - at)));
        }
      }
    };
  }

  /** The names in its folder that a summary lists. */
  static Set<String> files(JsonNode summary) {
    Set<String> names = new HashSet<>();
    summary.path("files").forEach(name -> names.add(name.asText()));
    return names;
  }

  static String text(Location file) {
    return file.exists() && !file.isFolder()
        ? file.read(bytes -> new String(bytes.copy(0, bytes.size()), UTF_8))
        : "";
  }

  /** Guesses an inventory from the summary, for earlier results of this job that have none. */
  private void adopt(String job) {
    Location inventory = Inventory.file(folder, job);
    if (!inventory.exists()) {
      Inventory guessed = Inventory.of(folder, job);
      if (!guessed.fingerprints().isEmpty()) {
        guessed.write(inventory);
      }
    }
  }

  private void requireLease() {
    if (!lease.isHeld()) {
      throw InputException.in(
          folder.name(),
          "was taken over by another run while this one stood still",
          "Run again when that one has ended.");
    }
  }

  private Publication publication(Location ready) {
    return new Publication(folder, ready, aside, fingerprinter);
  }

  private Location newStaging() {
    return folder.resolve(Location.HIDDEN + "/staging/run-" + UUID.randomUUID());
  }
}
