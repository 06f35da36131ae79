package crosstalk.filesystem;

import static java.nio.charset.StandardCharsets.UTF_8;

import crosstalk.fault.InputException;
import crosstalk.io.Bytes;
import java.io.BufferedOutputStream;
import java.io.File;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Serializable;
import java.net.URI;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.apache.hadoop.fs.CommonPathCapabilities;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FSError;
import org.apache.hadoop.fs.FileAlreadyExistsException;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/**
 * A file or folder. Every failure to reach it becomes a message with its name.
 *
 * @param uri absolute, with its scheme
 * @param name as the user wrote it, or continued from that
 * @param reading what the user said of how to read a file that does not describe itself, as one
 *     line. It is empty for most, and does not pass to the files beside it.
 */
public record Location(String uri, String name, String reading) implements Serializable {
  /** The folder within the results that holds leases, unfinished files and inventories. */
  public static final String HIDDEN = ".crosstalk";

  /** Writes a file's content. */
  @FunctionalInterface
  public interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  /** What the file system knows of a file; the time is in milliseconds since 1970. */
  public record Status(long size, long modified, boolean folder) {
    static Status of(FileStatus status) {
      return new Status(status.getLen(), status.getModificationTime(), status.isDirectory());
    }
  }

  @FunctionalInterface
  interface Action<T> {
    T on(FileSystem system, Path path) throws IOException;
  }

  /** Ignores {@code close}, so that a writer that closes it and then fails completes no upload. */
  private static final class Unclosed extends BufferedOutputStream {
    Unclosed(OutputStream file) {
      super(file, 1 << 16);
    }

    @Override
    public void close() {}
  }

  public Location(String uri, String name) {
    this(uri, name, "");
  }

  public Location readAs(String description) {
    return new Location(uri, name, description);
  }

  /** A path without a scheme is on Hadoop's default file system, which on a laptop is the disk. */
  public static Location of(String typed) {
    return TypedPaths.parse(typed);
  }

  /** A path on this machine, whatever Hadoop's default file system is. */
  public static Location onDisk(String typed) {
    return TypedPaths.onDisk(typed);
  }

  /** A path relative to this folder; an absolute one stays on this file system; a URI is itself. */
  public Location resolve(String typed) {
    return TypedPaths.resolve(this, typed);
  }

  public Location parent() {
    int slash = name.lastIndexOf('/');
    return new Location(
        Objects.requireNonNullElse(path().getParent(), path()).toUri().toString(),
        slash < 0 ? "." : name.substring(0, Math.max(1, slash)));
  }

  /** The last part of the path. */
  public String fileName() {
    return path().getName();
  }

  /** The path from a folder down to here, if this lies within it. */
  public Optional<String> below(Location folder) {
    if (isLocal() && folder.isLocal()) {
      return PathSyntax.HERE.below(URI.create(folder.uri), URI.create(uri));
    }
    URI relative = URI.create(folder.uri).relativize(URI.create(uri));
    return relative.isAbsolute() ? Optional.empty() : Optional.of(relative.getPath());
  }

  /** The whole path, for people and tables: without a scheme if it is on the local disk. */
  public String absolute() {
    return isLocal() ? PathSyntax.HERE.whole(path().toUri()) : path().toString();
  }

  /** Whether it is on a disk that this machine has mounted. */
  public boolean isLocal() {
    return uri.startsWith("file:");
  }

  public Optional<Status> status() {
    AccessLog.looksAt(this, PathState.Aspect.STATE);
    return attempt(
        "read",
        (system, path) -> {
          try {
            return Optional.of(Status.of(system.getFileStatus(path)));
          } catch (FileNotFoundException e) {
            return Optional.empty();
          }
        });
  }

  public boolean exists() {
    return status().isPresent();
  }

  public boolean isFolder() {
    return status().filter(Status::folder).isPresent();
  }

  /** What a folder holds, by name; nothing if it is not there. */
  public List<Location> list() {
    if (!isFolder()) {
      return List.of();
    }
    AccessLog.looksAt(this, PathState.Aspect.NAMES);
    return attempt(
        "read",
        (system, path) ->
            Arrays.stream(system.listStatus(path))
                .map(entry -> entry.getPath().getName())
                .sorted()
                .map(this::resolve)
                .toList());
  }

  /** The status of a file that must be there. */
  public Status requireFile() {
    Status status = status().orElseThrow(() -> FileFaults.missing(this));
    if (status.folder()) {
      throw InputException.in(name, "is a folder, not a file", "Give the path of the file itself.");
    }
    return status;
  }

  public Bytes open() {
    Status status = requireFile();
    Action<Bytes> opening = (system, path) -> new OpenFile(this, system.open(path), status.size());
    return LocalCopies.open(this, status, () -> attempt("read", opening));
  }

  public <T> T read(Function<Bytes, T> reader) {
    try (Bytes bytes = open()) {
      return reader.apply(bytes);
    }
  }

  /** Creates or replaces the file, and any folders above it. */
  public void write(Content content) {
    attempt(
        "written",
        (system, path) -> {
          try (FSDataOutputStream file = system.create(path, true)) {
            try {
              OutputStream out = new Unclosed(file);
              content.writeTo(out);
              out.flush();
            } catch (IOException | RuntimeException | Error e) {
              if (uploadsWhole()) {
                file.abort(); // closing would upload the half
              }
              throw e;
            }
          }
          return this;
        });
    AccessLog.changed(this);
  }

  public void writeText(String text) {
    write(out -> out.write(text.getBytes(UTF_8)));
  }

  /** Creates or replaces the file so that a reader finds the whole of it or none. */
  public void writeAtomically(Content content) {
    AtomicFiles.write(this, content, true);
  }

  /**
   * The same for a task's file, which another attempt at the task may have written. Once the file
   * is there, it is never gone for a moment.
   */
  public void writeOnce(Content content) {
    AtomicFiles.write(this, content, false);
  }

  /** Removes the temporary files of killed writers from a folder and the folders within it. */
  public void deleteHalfWritten() {
    if (isFolder()) {
      attempt("written", AtomicFiles::deleteParts);
    }
  }

  /** Renames, to a place that is free. */
  public void moveTo(Location target) {
    target.attempt("written", (system, path) -> system.mkdirs(path.getParent()));
    if (!tryMove(target)) {
      throw FileFaults.failed(target, "written", new IOException("renaming " + name + " failed"));
    }
  }

  /** Gives a file a second name. False where there are no hard links, or the file is gone. */
  public boolean linkAs(Location link) {
    if (!isLocal() || !link.isLocal()) {
      return false;
    }
    try {
      File named = new File(link.absolute());
      Files.createDirectories(named.toPath().getParent());
      Files.createLink(named.toPath(), new File(absolute()).toPath());
      return true;
    } catch (IOException | UnsupportedOperationException | IllegalArgumentException e) {
      return false;
    }
  }

  /** Removes the file, or the folder and all in it, if it is there. */
  public void delete() {
    attempt("written", (system, path) -> system.delete(path, true));
    AccessLog.changed(this);
  }

  /** True on S3, where a file appears when it is closed, and renaming copies. */
  boolean uploadsWhole() {
    return !isLocal()
        && attempt(
            "written",
            (system, path) ->
                system.hasPathCapability(path, CommonPathCapabilities.ABORTABLE_STREAM));
  }

  /** Onto a file that is there, HDFS gives false and object stores throw. */
  boolean tryMove(Location target) {
    boolean moved =
        target.attempt(
            "written",
            (system, path) -> {
              try {
                return system.rename(path(), path);
              } catch (FileAlreadyExistsException e) {
                return false;
              }
            });
    AccessLog.changed(this);
    AccessLog.changed(target);
    return moved;
  }

  private Path path() {
    return new Path(URI.create(uri));
  }

  <T> T attempt(String verb, Action<T> action) {
    FileSystem system;
    try {
      system = FileSystems.of(path());
    } catch (IOException | RuntimeException | NoClassDefFoundError e) {
      throw FileFaults.unreachable(this, verb, e);
    }
    try {
      return action.on(system, path());
    } catch (IOException | FSError e) {
      throw FileFaults.failed(this, verb, e);
    }
  }
}
