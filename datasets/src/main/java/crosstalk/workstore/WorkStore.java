package crosstalk.workstore;

import crosstalk.fault.InputException;
import crosstalk.filesystem.Fingerprint;
import crosstalk.filesystem.Lease;
import crosstalk.filesystem.Location;
import java.io.Serializable;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Computed records under their recipes' keys. Entries never change, so any number of runs and
 * executors may share a store.
 *
 * <p>{@code entries/} holds them; {@code history/} holds the last recipe of each subject or
 * parcellation, to say why it is computed again; {@code runs/} holds the keys that each output
 * folder's last run used, which pruning keeps.
 */
public record WorkStore(Location root) implements Serializable {
  /** The reason for an entry that replaces none. */
  public static final String NEW = "it is new";

  private static final String RUN = "run";
  private static final String PRUNE = "prune";
  private static final Pattern OURS = Pattern.compile("\\p{XDigit}{64}\\.entry(\\..*\\.part)?");

  /** The keys that a run used. */
  record Usage(List<String> keys) {}

  /** Records of one type, each after its length in bytes. */
  private record Batch(List<byte[]> records) {
    static String schema(Class<?> type) {
      return "[<" + Schema.of(type) + ">]";
    }
  }

  /** What pruning removes and keeps. */
  public record Pruned(int removed, long removedBytes, int kept, long keptBytes) {}

  /** Keeps the store from being pruned until the lease is closed. */
  public Lease use() {
    return lease(RUN, Set.of(PRUNE), "is being pruned", "Run again when that has ended.");
  }

  /** The store's own folders. Its root may hold other files too. */
  public List<Location> folders() {
    return Stream.of("entries", "history", "runs", "recall", "leases").map(root::resolve).toList();
  }

  /** Empty if the entry is absent, is damaged or has another schema. */
  public <T extends Record> Optional<T> find(String key, Class<T> type) {
    return read(entry(key), key, type);
  }

  /** An entry that this run has made or found already. */
  public <T extends Record> T get(String key, Class<T> type) {
    return find(key, type).orElseThrow(() -> lost(key));
  }

  /** The records that {@link #putAll} stored. */
  public <T extends Record> Optional<List<T>> findAll(String key, Class<T> type) {
    return EntryFile.read(entry(key), key, Batch.schema(type))
        .map(bytes -> RecordCodec.read(bytes, Batch.class).records.stream())
        .map(records -> records.map(bytes -> RecordCodec.read(bytes, type)).toList());
  }

  /** For an entry that this run has made or found, and that is not there. */
  public InputException lost(String key) {
    return InputException.in(
        entry(key).name(),
        "was damaged or removed during the run, or cannot be reached from an executor",
        "Run again, with --work on a file system that all executors share.");
  }

  /** The bytes of an entry; zero if it is absent. */
  public long size(String key) {
    return entry(key).status().map(Location.Status::size).orElse(0L);
  }

  public void put(String key, Record value) {
    write(entry(key), key, value);
  }

  public <T extends Record> void putAll(String key, Class<T> type, List<T> values) {
    Batch batch = new Batch(values.stream().map(RecordCodec::toBytes).toList());
    EntryFile.write(entry(key), key, Batch.schema(type), batch);
  }

  /** Why an owner's entry, which {@link #find} did not give, has to be computed. */
  public String whyMissing(String owner, Recipe recipe) {
    if (entry(recipe.key()).exists()) {
      return "its stored entry is damaged";
    }
    return recipe
        .earlier()
        .filter(earlier -> entry(earlier.key()).exists())
        .findFirst()
        .or(() -> lastRecipe(owner, recipe.kind()))
        .map(recipe::changesFrom)
        .orElse(NEW);
  }

  /** That reason as the end of a line of the log: ", as ...", or nothing for a new entry. */
  public String because(String owner, Recipe recipe) {
    String why = whyMissing(owner, recipe);
    if (!why.equals(NEW)) {
      return ", as " + why;
    }
    // Format 1 kept no history of numbered cases, so an outdated entry may have left no trace.
    boolean mayBeOutdated =
        !recipe.reasons().isEmpty()
            && FormatOne.hadKind(recipe.kind())
            && runs().anyMatch(FormatOne::wrote);
    return mayBeOutdated
        ? ", as any entry of the first release is outdated: " + recipe.reasons()
        : "";
  }

  /** Notes the recipe that an owner has now, for {@link #whyMissing} in a later run. */
  public void remember(String owner, Recipe recipe) {
    if (!lastRecipe(owner, recipe.kind()).equals(Optional.of(recipe))) {
      note(recipe.kind() + " " + owner, recipe);
    }
  }

  /** The last record noted under a name. Unlike an entry, a note may be replaced. */
  public <T extends Record> Optional<T> noted(String name, Class<T> type) {
    String key = Fingerprint.of(name);
    return read(file("history", key), key, type);
  }

  public void note(String name, Record value) {
    String key = Fingerprint.of(name);
    write(file("history", key), key, value);
  }

  /** Notes which entries the results in an output folder came from. */
  public void recordRun(Location out, String job, List<String> keys) {
    String key = Fingerprint.of(job + " " + out.uri());
    write(file("runs", key), key, new Usage(keys));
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
        lease(PRUNE, Set.of(RUN, PRUNE), "is in use by another run", "Prune when that has ended.");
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

  private Stream<Location> runs() {
    return root.resolve("runs").list().stream().filter(file -> file.fileName().endsWith(".entry"));
  }

  private Lease lease(String role, Set<String> rivals, String refusal, String remedy) {
    return Lease.take(root.resolve("leases"), role, rivals)
        .orElseThrow(() -> InputException.in(root.name(), refusal, remedy));
  }

  private Set<String> usedFiles() {
    Set<String> used = new HashSet<>();
    for (Location file : runs().toList()) {
      Optional<Usage> usage = read(file, file.fileName().replace(".entry", ""), Usage.class);
      if (usage.isEmpty()) {
        throw InputException.in(
            file.name(),
            "is damaged, so it is not known which entries its run needs",
            "Repeat that run, or remove this file to let its entries go.");
      }
      usage.get().keys.forEach(key -> used.add(key + ".entry"));
    }
    return used;
  }

  private static long size(List<Location> files) {
    return files.stream().mapToLong(file -> file.requireFile().size()).sum();
  }

  private Optional<Recipe> lastRecipe(String owner, String kind) {
    return noted(kind + " " + owner, Recipe.class);
  }

  static <T extends Record> Optional<T> read(Location file, String key, Class<T> type) {
    return EntryFile.read(file, key, Schema.of(type)).map(bytes -> RecordCodec.read(bytes, type));
  }

  static void write(Location file, String key, Record value) {
    EntryFile.write(file, key, Schema.of(value.getClass()), value);
  }

  Location entry(String key) {
    return file("entries/" + key.substring(0, 2), key);
  }

  Location file(String folder, String key) {
    return root.resolve(folder + "/" + key + ".entry");
  }
}
