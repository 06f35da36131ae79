package crosstalk.filesystem;

import crosstalk.fault.InputException;
import java.io.IOException;
import java.util.UUID;
import java.util.regex.Pattern;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/**
 * Makes a file appear whole or not at all, even with several writers, by renaming a temporary one.
 */
final class AtomicFiles {
  private static final Pattern PART =
      Pattern.compile(".*\\.[\\p{XDigit}-]{36}\\.part", Pattern.DOTALL);

  private AtomicFiles() {}

  static void write(Location file, Location.Content content, boolean replace) {
    if (file.uploadsWhole()) {
      file.write(content);
      return;
    }
    Location part = file.parent().resolve(file.fileName() + "." + UUID.randomUUID() + ".part");
    try {
      part.write(content);
      if (part.tryMove(file)) {
        return;
      }
      // Only a disk renames over a file. If a second try fails, another writer has won.
      if (replace && !holdTheSame(file, part)) {
        file.delete();
      }
      if (!file.exists() && !part.tryMove(file) && !file.exists()) {
        part.moveTo(file);
      }
    } finally {
      part.delete();
    }
  }

  static boolean isPart(String fileName) {
    return PART.matcher(fileName).matches();
  }

  static Path deleteParts(FileSystem system, Path folder) throws IOException {
    for (FileStatus entry : system.listStatus(folder)) {
      if (entry.isDirectory()) {
        deleteParts(system, entry.getPath());
      } else if (isPart(entry.getPath().getName())) {
        system.delete(entry.getPath(), false);
      }
    }
    return folder;
  }

  private static boolean holdTheSame(Location one, Location other) {
    try {
      return one.requireFile().size() == other.requireFile().size()
          && Fingerprint.of(one).equals(Fingerprint.of(other));
    } catch (InputException e) { // it is damaged, or has gone
      return false;
    }
  }
}
