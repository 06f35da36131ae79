package crosstalk.filesystem;

import com.google.common.util.concurrent.ThreadFactoryBuilder;
import crosstalk.fault.InputException;
import crosstalk.fault.Words;
import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A run's claim on a folder: a file that it keeps rewriting. A killed run's file stops changing, so
 * nobody has to remove it by hand; on the same machine the missing process shows at once.
 */
public final class Lease implements AutoCloseable {
  private static final Duration DISK_BEAT = Duration.ofSeconds(1);

  /** Google Cloud Storage allows an object one write a second, and every request is billed. */
  private static final Duration REMOTE_BEAT = Duration.ofSeconds(4);

  private static final Duration EXPIRY = Duration.ofSeconds(20);

  private static final Pattern NAME =
      Pattern.compile("([a-z]+)-(\\d+)-(\\p{XDigit}+)-(\\d{1,18})-\\p{XDigit}+\\.lease");
  private static final String MACHINE = machine();

  private final Location file;
  private final Duration beat;
  private final ScheduledExecutorService heart =
      Executors.newSingleThreadScheduledExecutor(
          new ThreadFactoryBuilder().setDaemon(true).setNameFormat("lease").build());
  private final Future<?> beating;

  private Lease(Location folder, String role) {
    file =
        folder.resolve(
            Words.format(
                "%s-%d-%s-%d-%x.lease",
                role,
                Instant.now().toEpochMilli(),
                MACHINE,
                ProcessHandle.current().pid(),
                UUID.randomUUID().getLeastSignificantBits()));
    file.writeText(Instant.now() + "\n");
    beat = folder.isLocal() ? DISK_BEAT : REMOTE_BEAT;
    beating =
        heart.scheduleWithFixedDelay(
            this::beat, beat.toMillis(), beat.toMillis(), TimeUnit.MILLISECONDS);
  }

  /**
   * Claims a folder, unless a living run has it in one of the rival roles. Of two that come at the
   * same moment, the later gives way.
   *
   * @param role lower-case letters
   */
  public static Optional<Lease> take(Location folder, String role, Set<String> rivals) {
    Lease lease = new Lease(folder, role);
    boolean free = false;
    try {
      free =
          folder.list().stream()
              .filter(other -> !other.equals(lease.file))
              .noneMatch(other -> lease.isBlockedBy(other, rivals));
      return free ? Optional.of(lease) : Optional.empty();
    } finally {
      if (!free) {
        lease.close();
      }
    }
  }

  /** False if this run stood still for so long that another took it for dead. */
  public boolean isHeld() {
    return file.exists();
  }

  @Override
  public synchronized void close() {
    beating.cancel(false);
    heart.shutdown();
    file.delete();
  }

  private synchronized void beat() {
    try {
      if (!heart.isShutdown() && isHeld()) {
        file.writeText(Instant.now() + "\n");
      }
    } catch (InputException e) {
      return; // the file system may be back by the next beat
    }
  }

  private boolean isBlockedBy(Location other, Set<String> rivals) {
    Matcher name = NAME.matcher(other.fileName());
    if (!name.matches()) {
      return false;
    }
    if (name.group(3).equals(MACHINE)
        && ProcessHandle.of(Long.parseLong(name.group(4))).isEmpty()) {
      other.delete();
      return false;
    }
    // A later rival gets time to see this lease and withdraw.
    boolean later = started(other).compareTo(started(file)) > 0;
    return rivals.contains(name.group(1)) && beats(other, later ? 5 : 1);
  }

  private static String started(Location lease) {
    return lease.fileName().substring(lease.fileName().indexOf('-'));
  }

  /** Watches a lease until it has changed so often, or is gone, or has expired. */
  private boolean beats(Location other, int times) {
    long seen = -1;
    int changes = -1;
    for (Optional<Location.Status> status = other.status();
        status.isPresent();
        status = other.status()) {
      long modified = status.get().modified();
      changes += modified == seen ? 0 : 1;
      seen = modified;
      if (changes >= times) {
        return true;
      }
      // Our own lease tells the time by the file system's clock.
      if (file.requireFile().modified() - modified > EXPIRY.toMillis()) {
        other.delete();
        return false;
      }
      LockSupport.parkNanos(beat.toNanos() / 10);
    }
    return false;
  }

  /** Equal for two runs only if each can see the other's process: containers on one host differ. */
  private static String machine() {
    try {
      Path namespace = Path.of("/proc/self/ns/pid");
      String identity =
          Files.isSymbolicLink(namespace)
              ? Files.readString(Path.of("/proc/sys/kernel/random/boot_id"))
                  + Files.readSymbolicLink(namespace)
              : InetAddress.getLocalHost().getHostName();
      return Fingerprint.of(identity).substring(0, 12);
    } catch (IOException e) {
      return Long.toHexString(UUID.randomUUID().getMostSignificantBits());
    }
  }
}
