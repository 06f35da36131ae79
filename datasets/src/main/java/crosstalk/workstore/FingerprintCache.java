package crosstalk.workstore;

import crosstalk.fault.InputException;
import crosstalk.filesystem.Fingerprint;
import crosstalk.filesystem.Location;
import crosstalk.filesystem.Stamp;
import java.io.Serializable;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;

/**
 * The fingerprints of large input files, which the store keeps in {@code recall/}. Each holds for
 * the rest of the run that took it, and after that for as long as the file's {@link Stamp} does.
 *
 * @param trustsEarlierRuns false to read again what earlier runs have read
 * @param run tells this run from all others
 */
public record FingerprintCache(WorkStore store, boolean trustsEarlierRuns, String run)
    implements Serializable {
  /** A smaller file is read as quickly as its note. */
  private static final long SMALL = 1 << 17;

  /** A file's fingerprint, and the stamps under which it holds. */
  record Note(List<String> stamps, String fingerprint) {}

  /** For a new run. */
  public FingerprintCache(WorkStore store, boolean trustsEarlierRuns) {
    this(store, trustsEarlierRuns, UUID.randomUUID().toString());
  }

  public String of(Location file) {
    return of(file, Instant.now().minus(Stamp.SETTLING));
  }

  /** Later runs read a file again if it changed after the given moment. */
  String of(Location file, Instant settled) {
    Location.Status status = file.requireFile();
    if (status.size() < SMALL) {
      return Fingerprint.of(file);
    }
    Optional<Stamp> stamp = stamp(file);
    Optional<String> lasting =
        stamp.filter(own -> own.changed().isBefore(settled)).map(Stamp::text);
    String inThisRun = run + " " + status + " " + stamp;
    Location noteFile = store.file("recall", Fingerprint.of(file.uri()));
    Note known = WorkStore.read(noteFile, file.uri(), Note.class).orElse(new Note(List.of(), ""));
    if (known.stamps.contains(inThisRun)
        || (trustsEarlierRuns && lasting.filter(known.stamps::contains).isPresent())) {
      return known.fingerprint;
    }
    String fingerprint = Fingerprint.of(file);
    if (stamp(file).equals(stamp)) {
      List<String> stamps = Stream.concat(lasting.stream(), Stream.of(inThisRun)).toList();
      WorkStore.write(noteFile, file.uri(), new Note(stamps, fingerprint));
    }
    return fingerprint;
  }

  private static Optional<Stamp> stamp(Location file) {
    try {
      return Stamp.of(file);
    } catch (InputException e) { // reading it will say what is wrong
      return Optional.empty();
    }
  }
}
