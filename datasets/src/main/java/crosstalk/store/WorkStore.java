package crosstalk.store;

import crosstalk.fault.InputException;
import crosstalk.storage.Fingerprint;
import crosstalk.storage.Lease;
import crosstalk.storage.Location;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Computed records under their recipes' keys. Entries never change, so any number of runs and
 * executors may share a store.
 *
 * <p>{@code entries/} holds them; {@code history/} holds the last recipe of each subject or
 * parcellation, to say why it is computed again; {@code runs/} holds the keys that each output
 * folder's last run used, which pruning keeps.
 */
public record WorkStore(Location root) implements Serializable {
  private static final String RUN = "run";
  private static final String PRUNE = "prune";
  private static final Pattern OURS = Pattern.compile("\\p{XDigit}{64}\\.entry(\\..*\\.part)?");

  /** The keys that a run used. */
  record Usage(List<String> keys) {}

  /** What pruning removes and keeps. */
  public record Pruned(int removed, long removedBytes, int kept, long keptBytes) {}

  /** Keeps the store from being pruned until the lease is closed. */
  public Lease use() {
    return Lease.take(root.resolve("leases"), RUN, Set.of(PRUNE))
        .orElseThrow(
            () ->
                InputException.in(
                    root.name(), "is being pruned", "Run again when that has ended."));
  }

  /** Empty if the entry is absent or damaged. */
  public <T extends Record> Optional<T> find(String key, Class<T> type) {
    return EntryFile.read(entry(key), key).map(bytes -> RecordCodec.read(bytes, type));
  }

  /** An entry that this run has made or found already. */
  public <T extends Record> T get(String key, Class<T> type) {
    return find(key, type)
        .orElseThrow(
            () ->
                InputException.in(
                    entry(key).name(),
                    "was damaged or removed during the run, or cannot be reached from an executor",
                    "Run again, with --work on a file system that all executors share."));
  }

  /** The bytes of an entry; zero if it is absent. */
  public long size(String key) {
    return entry(key).status().map(Location.Status::size).orElse(0L);
  }

  public void put(String key, Record value) {
    EntryFile.write(entry(key), key, value);
  }

  /** Why an owner's entry, which {@link #find} did not give, has to be computed. */
  public String whyMissing(String owner, Recipe recipe) {
    if (entry(recipe.key()).exists()) {
      return "its stored entry is damaged";
    }
    return lastRecipe(owner, recipe)
        .map(recipe::changesFrom)
        .map(
            changes ->
                changes.isEmpty()
                    ? "its stored entry is gone"
                    : String.join(", ", changes) + " changed")
        .orElse("it is new");
  }

  /** Notes the recipe that an owner has now, for {@link #whyMissing} in a later run. */
  public void remember(String owner, Recipe recipe) {
    if (!lastRecipe(owner, recipe).equals(Optional.of(recipe))) {
      String key = historyKey(owner, recipe);
      EntryFile.write(file("history", key), key, recipe);
    }
  }

  /** Notes which entries the results in an output folder came from. */
  public void recordRun(Location out, String job, List<String> keys) {
    String key = Fingerprint.of(job + " " + out.uri());
    EntryFile.write(file("runs", key), key, new Usage(keys));
  }

  /** Removes the entries that no output folder's last finished run used, and half-written ones. */
  public Pruned prune(boolean onlyCount) {
    if (!root.resolve("entries").isFolder()) {
      throw InputException.in(
          root.name(),
          "is no work store",
          "Give the folder that --work named; by default it is OUT/work.");
    }
    Lease lease =
        Lease.take(root.resolve("leases"), PRUNE, Set.of(RUN, PRUNE))
            .orElseThrow(
                () ->
                    InputException.in(
                        root.name(), "is in use by another run", "Prune when that has ended."));
    try (lease) {
      Set<String> used = usedFiles();
      Map<Boolean, List<Location>> byUse =
          root.resolve("entries").list().stream()
              .flatMap(folder -> folder.list().stream())
              .filter(file -> OURS.matcher(file.fileName()).matches())
              .collect(Collectors.partitioningBy(file -> used.contains(file.fileName())));
      List<Location> unused = byUse.getOrDefault(false, List.of());
      List<Location> kept = byUse.getOrDefault(true, List.of());
      Pruned pruned = new Pruned(unused.size(), size(unused), kept.size(), size(kept));
      if (!onlyCount) {
        unused.forEach(Location::delete);
      }
      return pruned;
    }
  }

  private Set<String> usedFiles() {
    return root.resolve("runs").list().stream()
        .filter(file -> file.fileName().endsWith(".entry"))
        .map(
            file ->
                EntryFile.read(file, file.fileName().replace(".entry", ""))
                    .orElseThrow(
                        () ->
                            InputException.in(
                                file.name(),
                                "is damaged, so it is not known which entries its run needs",
                                "Repeat that run, or remove this file to let its entries go.")))
        .flatMap(bytes -> RecordCodec.read(bytes, Usage.class).keys().stream())
        .map(key -> key + ".entry")
        .collect(Collectors.toSet());
  }

  private static long size(List<Location> files) {
    return files.stream().mapToLong(file -> file.requireFile().size()).sum();
  }

  private Optional<Recipe> lastRecipe(String owner, Recipe like) {
    String key = historyKey(owner, like);
    return EntryFile.read(file("history", key), key)
        .map(bytes -> RecordCodec.read(bytes, Recipe.class));
  }

  private static String historyKey(String owner, Recipe recipe) {
    return Fingerprint.of(recipe.kind() + " " + owner);
  }

  private Location entry(String key) {
    return file("entries/" + key.substring(0, 2), key);
  }

  private Location file(String folder, String key) {
    return root.resolve(folder + "/" + key + ".entry");
  }
}
