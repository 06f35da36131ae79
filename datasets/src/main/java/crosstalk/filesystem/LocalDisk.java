package crosstalk.filesystem;

import crosstalk.fault.Words;
import java.io.File;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.fs.permission.FsPermission;

/**
 * This machine's disks. Hadoop's usual local file system leaves {@code .crc} files, starts chmod
 * for each file, and on Windows needs {@code winutils.exe} and {@code hadoop.dll}.
 */
final class LocalDisk extends RawLocalFileSystem {
  /** Windows moves and removes no file that is open, as new ones briefly are in virus scanners. */
  private static final int TRIES_ON_WINDOWS = 30;

  private static final Duration PAUSE = Duration.ofMillis(100);

  private final PathSyntax syntax = PathSyntax.HERE;

  LocalDisk() {
    setConf(new Configuration(false));
    statistics = new Statistics("file");
  }

  /** The URI of a path that the user gave, in the letter case that a Windows disk has it in. */
  static String uri(File file) {
    File whole = file.getAbsoluteFile();
    PathSyntax here = PathSyntax.HERE;
    return here.uri(here.slashed((here == PathSyntax.UNIX ? whole : spelt(whole)).getPath()))
        .toString();
  }

  private static File spelt(File whole) {
    try {
      return whole.toPath().toRealPath(LinkOption.NOFOLLOW_LINKS).toFile();
    } catch (IOException | InvalidPathException e) { // it is still to be made
      File parent = whole.getParentFile();
      return parent == null ? whole : new File(spelt(parent), whole.getName());
    }
  }

  /** Hadoop's method knows no network shares. */
  @Override
  public File pathToFile(Path path) {
    return new File(syntax.whole(path.toUri()));
  }

  @Override
  public void setPermission(Path path, FsPermission permission) {}

  /** Hadoop's method asks the operating system five times. */
  @Override
  public FileStatus getFileStatus(Path path) throws IOException {
    try {
      BasicFileAttributes known =
          Files.readAttributes(pathToFile(path).toPath(), BasicFileAttributes.class);
      return new FileStatus(
          known.size(), known.isDirectory(), 1, 0, known.lastModifiedTime().toMillis(), path);
    } catch (IOException | InvalidPathException e) {
      return super.getFileStatus(path);
    }
  }

  /** Hadoop's method asks {@code hadoop.dll} whether the folder may be read. */
  @Override
  public FileStatus[] listStatus(Path folder) throws IOException {
    List<FileStatus> found = new ArrayList<>();
    try (DirectoryStream<java.nio.file.Path> entries =
        Files.newDirectoryStream(pathToFile(folder).toPath())) {
      for (java.nio.file.Path entry : entries) {
        try {
          found.add(getFileStatus(new Path(syntax.uri(syntax.slashed(entry.toString())))));
        } catch (FileNotFoundException e) {
          // It has just gone, or is a link to nothing.
        }
      }
    } catch (DirectoryIteratorException e) {
      throw e.getCause();
    }
    return found.toArray(FileStatus[]::new);
  }

  /** Without Hadoop's buffer, as {@link OpenFile} decides how far to read ahead. */
  @Override
  public FSDataInputStream open(Path path) throws IOException {
    return open(path, 1);
  }

  @Override
  public FSDataOutputStream create(Path path, boolean overwrite) throws IOException {
    requireUsable(path);
    return super.create(path, overwrite);
  }

  @Override
  public boolean mkdirs(Path path) throws IOException {
    requireUsable(path);
    return super.mkdirs(path);
  }

  /**
   * Hadoop's method falls back on copying, which is not atomic. On Windows a file that is open
   * cannot be replaced; that gives false, as on HDFS.
   */
  @Override
  public boolean rename(Path from, Path to) throws IOException {
    requireUsable(to);
    File target = pathToFile(to);
    for (int tries = 1; ; tries++) {
      try {
        Files.move(pathToFile(from).toPath(), target.toPath(), StandardCopyOption.ATOMIC_MOVE);
        return true;
      } catch (FileSystemException e) {
        if (syntax == PathSyntax.UNIX || e instanceof NoSuchFileException) {
          throw e;
        } else if (tries == TRIES_ON_WINDOWS && target.exists()) {
          return false;
        } else if (tries == TRIES_ON_WINDOWS) {
          throw e;
        }
        LockSupport.parkNanos(PAUSE.toNanos());
      }
    }
  }

  /** On Windows, Hadoop's method silently leaves an open file, which would then pass for new. */
  @Override
  public boolean delete(Path path, boolean recursive) throws IOException {
    for (int tries = 1; !super.delete(path, recursive); tries++) {
      if (syntax == PathSyntax.UNIX || !pathToFile(path).exists()) {
        return false;
      } else if (tries == TRIES_ON_WINDOWS) {
        throw new IOException("Windows does not let it be removed");
      }
      LockSupport.parkNanos(PAUSE.toNanos());
    }
    return true;
  }

  private void requireUsable(Path path) throws IOException {
    Optional<String> name = syntax.unusableName(path.toUri());
    if (name.isPresent()) {
      throw new IOException("Windows allows no file or folder named " + Words.quote(name.get()));
    }
  }
}
