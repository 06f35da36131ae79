package crosstalk.results;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import crosstalk.filesystem.Fingerprint;
import crosstalk.filesystem.FolderEntry;
import crosstalk.filesystem.Location;
import java.time.Duration;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;

/**
 * The files that one writer, such as a job, left in an output folder. It is kept as {@code
 * sha256sum} prints it. As it goes by content, it holds for a copy of the folder too.
 *
 * @param fingerprints by each file's path within the folder
 */
public record Inventory(NavigableMap<String, String> fingerprints) {
  /** Where an output folder has its inventories. */
  static final String FOLDER = Location.HIDDEN + "/written";

  static final String ENDING = ".sha256";

  /** Stands for the fingerprint of a file whose writer recorded none. */
  static final String UNRECORDED = "0".repeat(64);

  private static final Pattern LINE = Pattern.compile("\\p{XDigit}{64}  .+");
  private static final Pattern RESULT =
      Pattern.compile("[\\p{L}\\p{N}._+-]+\\.(tsv|parquet|stc|annot|fif|npy|nii|nii\\.gz)");
  private static final Duration PUBLISHING = Duration.ofMinutes(1);

  /** Whether a job wrote this file into the folder, and it now holds something else. */
  public static boolean isEdited(Location folder, String job, String path) {
    Location file = folder.resolve(path);
    return fingerprint(folder, job, path)
        .filter(written -> file.exists() && !file.isFolder())
        .filter(written -> !written.equals(Fingerprint.of(file)))
        .isPresent();
  }

  /** A file's fingerprint when it was written, if that is on record. */
  public static Optional<String> fingerprint(Location folder, String writer, String path) {
    return read(file(folder, writer)).of(path).filter(written -> !written.equals(UNRECORDED));
  }

  /** The job's inventory, or a guess from the summary for results that have none. */
  static Inventory of(Location folder, String job) {
    Location file = file(folder, job);
    return file.exists()
        ? read(file)
        : OutputFolder.summaryIn(folder, job)
            .map(last -> guess(folder, last))
            .orElseGet(Inventory::none);
  }

  static Inventory none() {
    return new Inventory(new TreeMap<>());
  }

  static Location file(Location folder, String writer) {
    return folder.resolve(FOLDER + "/" + writer.replace(' ', '-') + ENDING);
  }

  /** Empty if the file is not there. A damaged line is ignored, so its file is not removed. */
  static Inventory read(Location file) {
    NavigableMap<String, String> fingerprints = new TreeMap<>();
    OutputFolder.text(file)
        .lines()
        .filter(LINE.asMatchPredicate())
        .forEach(line -> fingerprints.put(line.substring(66), line.substring(0, 64)));
    return new Inventory(fingerprints);
  }

  /**
   * Guesses the files of a run without an inventory. Its summary names only the top of the folder.
   * Below that, a file counts if it is named like a result and is no newer than the summary.
   * Nothing is removed on this guess: it only tells what to set aside.
   */
  private static Inventory guess(Location folder, JsonNode summary) {
    Set<String> listed = OutputFolder.files(summary);
    long written = folder.resolve(OutputFolder.SUMMARY).requireFile().modified();
    long latest = isOfTheRun(written, summary) ? written : Long.MAX_VALUE;
    NavigableMap<String, String> fingerprints = new TreeMap<>();
    FolderEntry.below(folder, path -> listed.contains(top(path)))
        .forEach(
            (path, entry) -> {
              boolean likely =
                  path.contains("/")
                      ? entry.modified() <= latest && RESULT.matcher(entry.name()).matches()
                      : listed.contains(path);
              if (likely && entry.kind() == FolderEntry.Kind.FILE) {
                fingerprints.put(path, UNRECORDED);
              }
            });
    return new Inventory(fingerprints);
  }

  /** The name in the output folder itself that a path begins with. */
  static String top(String path) {
    return path.split("/", 2)[0];
  }

  Optional<String> of(String path) {
    return Optional.ofNullable(fingerprints.get(path));
  }

  void put(String path, String fingerprint) {
    fingerprints.put(path, fingerprint);
  }

  /** Whether any of the files lies within this folder. */
  boolean leadsThrough(String folder) {
    String first = fingerprints.ceilingKey(folder + "/");
    return first != null && first.startsWith(folder + "/");
  }

  void write(Location file) {
    file.writeAtomically(
        out -> {
          for (Map.Entry<String, String> line : fingerprints.entrySet()) {
            out.write((line.getValue() + "  " + line.getKey() + "\n").getBytes(UTF_8));
          }
        });
  }

  /** False if the folder was copied later, so that its files' times say nothing. */
  private static boolean isOfTheRun(long modified, JsonNode summary) {
    try {
      return Instant.parse(summary.path("run").path("started").asText())
          .plusSeconds(summary.path("seconds").asLong())
          .plus(PUBLISHING)
          .isAfter(Instant.ofEpochMilli(modified));
    } catch (DateTimeParseException e) {
      return false;
    }
  }
}
