package crosstalk.workstore;

import static java.nio.charset.StandardCharsets.UTF_8;

import crosstalk.fault.InputException;
import crosstalk.filesystem.Fingerprint;
import crosstalk.filesystem.Location;
import crosstalk.filesystem.Stamp;
import java.io.Serializable;
import java.time.Instant;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Function;

/**
 * What earlier runs learnt by reading large files, which holds for as long as a file's {@link
 * Stamp} does. The store keeps it in {@code recall/}.
 *
 * @param trusted false to read again what earlier runs have read
 * @param run stands for this run, which takes a file's fingerprint once, whatever its stamp
 */
public record Recall(WorkStore store, boolean trusted, String run) implements Serializable {
  /** Bytes that are read as quickly as a note of them. */
  private static final long SMALL = 1 << 17;

  /** What was learnt, when the file had this stamp. It may have several forms, a line each. */
  record Note(String stamp, byte[] learnt) {
    boolean holdsFor(String form) {
      return stamp.lines().anyMatch(form::equals);
    }
  }

  /** For a new run. */
  public Recall(WorkStore store, boolean trusted) {
    this(store, trusted, UUID.randomUUID().toString());
  }

  public String fingerprint(Location file) {
    return fingerprint(file, Instant.now().minus(Stamp.SETTLING));
  }

  /** Later runs learn nothing of a file that changed after the given moment. */
  String fingerprint(Location file, Instant settled) {
    Location.Status status = file.requireFile();
    if (status.size() < SMALL) {
      return Fingerprint.of(file);
    }
    Optional<Stamp> stamp = stamp(file, status.size());
    Optional<String> lasting =
        stamp.filter(own -> own.changed().isBefore(settled)).map(Stamp::text);
    String inThisRun = run + " " + status + " " + stamp;
    Optional<Note> known =
        WorkStore.read(noteOn(file), file.uri(), Note.class)
            .filter(
                note ->
                    note.holdsFor(inThisRun)
                        || (trusted && lasting.filter(note::holdsFor).isPresent()));
    if (known.isPresent()) {
      return new String(known.get().learnt, UTF_8);
    }
    String fingerprint = Fingerprint.of(file);
    if (stamp(file, status.size()).equals(stamp)) {
      note(
          file,
          lasting.map(text -> text + "\n").orElse("") + inThisRun,
          fingerprint.getBytes(UTF_8));
    }
    return fingerprint;
  }

  /**
   * A small part of an entry; empty if the entry is absent or damaged.
   *
   * @param pick must depend on nothing but the entry
   */
  public <E extends Record, P extends Record> Optional<P> part(
      String key, Class<E> type, Class<P> partType, Function<E, P> pick) {
    Optional<String> stamp = stamp(key, partType);
    Optional<byte[]> known = stamp.flatMap(own -> find(store.entry(key), own));
    if (known.isPresent()) {
      return Optional.of(RecordCodec.read(known.get(), partType));
    }
    Optional<P> part = store.find(key, type).map(pick);
    if (part.isPresent() && stamp.isPresent()) {
      note(store.entry(key), stamp.get(), RecordCodec.toBytes(part.get()));
    }
    return part;
  }

  /** Notes that part of an entry that has just been stored. */
  public void notePart(String key, Record part) {
    stamp(key, part.getClass())
        .ifPresent(stamp -> note(store.entry(key), stamp, RecordCodec.toBytes(part)));
  }

  /** Has the next run read a file again. */
  void forget(Location file) {
    noteOn(file).delete();
  }

  /** Entries are written once and whole, so they need not settle. */
  private Optional<String> stamp(String key, Class<?> partType) {
    return stamp(store.entry(key), store.size(key))
        .map(stamp -> stamp.text() + " " + Schema.of(partType));
  }

  private static Optional<Stamp> stamp(Location file, long size) {
    try {
      return size < SMALL ? Optional.empty() : Stamp.of(file);
    } catch (InputException e) { // reading it will say what is wrong
      return Optional.empty();
    }
  }

  private Optional<byte[]> find(Location file, String stamp) {
    return trusted
        ? WorkStore.read(noteOn(file), file.uri(), Note.class)
            .filter(note -> note.stamp.equals(stamp))
            .map(Note::learnt)
        : Optional.empty();
  }

  private void note(Location file, String stamp, byte[] learnt) {
    WorkStore.write(noteOn(file), file.uri(), new Note(stamp, learnt));
  }

  private Location noteOn(Location file) {
    return store.file("recall", Fingerprint.of(file.uri()));
  }
}
