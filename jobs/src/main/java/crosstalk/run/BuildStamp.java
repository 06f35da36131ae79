package crosstalk.run;

import crosstalk.fault.Words;
import crosstalk.filesystem.Fingerprint;
import crosstalk.filesystem.Location;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Tells this build of Crosstalk from any other of the same version. */
final class BuildStamp {
  /** Of the sizes and times of the three modules' jars, or of their classes. */
  static final String STAMP =
      Fingerprint.of(
          Stream.of(Words.class, Location.class, BuildStamp.class)
              .map(BuildStamp::stamp)
              .toList()
              .toString());

  private BuildStamp() {}

  private static String stamp(Class<?> member) {
    try (Stream<Path> all =
        Files.walk(Path.of(member.getProtectionDomain().getCodeSource().getLocation().toURI()))) {
      return all.sorted()
          .map(Path::toFile)
          .map(file -> file.length() + " " + file.lastModified())
          .collect(Collectors.joining(" "));
    } catch (IOException | URISyntaxException | RuntimeException e) {
      return UUID.randomUUID().toString(); // like no other
    }
  }
}
