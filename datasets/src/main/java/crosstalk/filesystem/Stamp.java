package crosstalk.filesystem;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.HexFormat;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.hadoop.fs.EtagSource;
import org.apache.hadoop.fs.FileStatus;

/**
 * What a file system can say of a file, without reading it, that changes whenever its content does.
 * Size and time of modification are not enough, since {@code cp -p} and {@code rsync} set that
 * time.
 *
 * @param changed when a file on a disk last changed, as a further change in the same tick of the
 *     clock would go unseen; long ago for other files
 */
public record Stamp(String text, Instant changed) {
  /** Well over the tick of any file system's clock, and the drift of a file server's. */
  public static final Duration SETTLING = Duration.ofSeconds(10);

  /** File systems that keep a true ctime. FAT and FUSE mounts give the time of modification. */
  private static final Set<String> TRUSTED =
      Set.of(
          "apfs ext2 ext3 ext4 xfs btrfs zfs f2fs tmpfs overlay nfs nfs4 lustre gpfs ceph"
              .split(" "));

  private static final Map<Object, Boolean> DEVICES = new ConcurrentHashMap<>();

  /** Empty where only reading the file would tell. */
  public static Optional<Stamp> of(Location file) {
    if (file.isLocal()) {
      return onDisk(file.absolute());
    }
    return file.attempt(
            "read",
            (system, path) -> {
              FileStatus status = system.getFileStatus(path);
              String size = status.getLen() + " " + status.getModificationTime() + " ";
              // An object's ETag, or the checksums that HDFS keeps of every 512 bytes.
              return status instanceof EtagSource object
                  ? Optional.ofNullable(object.getEtag()).map(tag -> size + tag)
                  : Optional.ofNullable(system.getFileChecksum(path))
                      .map(sum -> size + HexFormat.of().formatHex(sum.getBytes()));
            })
        .map(text -> new Stamp(text, Instant.EPOCH));
  }

  /** Whether any further change would give another stamp. */
  public boolean isSettled() {
    return changed.isBefore(Instant.now().minus(SETTLING));
  }

  static Optional<Stamp> onDisk(String file) {
    try {
      Path path = Path.of(file);
      Files.newByteChannel(path).close(); // which makes NFS ask its server
      Map<String, Object> known =
          new TreeMap<>(Files.readAttributes(path, "unix:dev,ino,size,lastModifiedTime,ctime"));
      Object device = requireNonNull(known.remove("dev")); // its number differs between machines
      if (!DEVICES.containsKey(device)) {
        DEVICES.put(device, TRUSTED.contains(Files.getFileStore(path).type()));
      }
      FileTime changed = (FileTime) requireNonNull(known.get("ctime"));
      return Optional.of(new Stamp(known.toString(), changed.toInstant()))
          .filter(stamp -> DEVICES.getOrDefault(device, false));
    } catch (IOException | UnsupportedOperationException | IllegalArgumentException e) {
      return Optional.empty(); // Windows has no such time
    }
  }
}
