package crosstalk.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/**
 * Tells {@code crosstalk.cmd} whether a checkout needs building, as a batch file knows a file's
 * time only to the minute. It runs without any library.
 */
public final class Checkout {
  private Checkout() {}

  /** Takes the checkout and the file that its last build left, and exits 0 if that is fresh. */
  public static void main(String[] arguments) throws IOException {
    System.exit(isBuilt(Path.of(arguments[0]), Path.of(arguments[1])) ? 0 : 1);
  }

  /** Folders count too, as their times tell of files that were removed. */
  static boolean isBuilt(Path home, Path stamp) throws IOException {
    long built = stamp.toFile().lastModified();
    for (String module : List.of(".", "common", "datasets", "jobs")) {
      for (String part : List.of("pom.xml", "src/main")) {
        if (hasChanged(home.resolve(module).resolve(part), built)) {
          return false;
        }
      }
    }
    return true;
  }

  private static boolean hasChanged(Path source, long since) throws IOException {
    if (!Files.exists(source)) {
      return false;
    }
    try (Stream<Path> all = Files.walk(source)) {
      return all.anyMatch(file -> file.toFile().lastModified() > since);
    }
  }
}
