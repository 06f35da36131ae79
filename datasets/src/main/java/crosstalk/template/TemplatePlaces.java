package crosstalk.template;

import com.fasterxml.jackson.databind.JsonNode;
import crosstalk.filesystem.Location;
import crosstalk.results.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * The folders in which labs keep FreeSurfer's averages, and the one that Crosstalk fetches into.
 *
 * @param home the user's
 */
public record TemplatePlaces(Map<String, String> environment, Path home) {
  /** Set to anything but 0 or false, it forbids fetching. */
  public static final String OFFLINE = "CROSSTALK_OFFLINE";

  /** The same as a system property. */
  public static final String OFFLINE_PROPERTY = "crosstalk.offline";

  /** A system property that names a folder to stand for the user's home and whole environment. */
  public static final String HOME_PROPERTY = "crosstalk.home";

  public static TemplatePlaces ofThisUser() {
    String standIn = System.getProperty(HOME_PROPERTY);
    if (standIn != null) {
      return new TemplatePlaces(Map.of(), Path.of(standIn));
    }
    String home = System.getenv().getOrDefault("HOME", "");
    return new TemplatePlaces(
        System.getenv(), Path.of(home.isBlank() ? System.getProperty("user.home") : home));
  }

  /**
   * Whether this process's environment or its system property forbids fetching. A JVM that knows
   * the source tree is a test's, however it was started, and never fetches.
   */
  public static boolean isOffline() {
    return Stream.of(
            System.getenv(OFFLINE),
            System.getProperty(OFFLINE_PROPERTY),
            System.getProperty("crosstalk.root"))
        .anyMatch(value -> value != null && !value.matches("(?i)|0|false|no"));
  }

  public Optional<String> subjectsDir() {
    return variable("SUBJECTS_DIR");
  }

  /** Folders of subjects, best first; they need not exist. The cache is the last. */
  public List<Location> all() {
    JsonNode mne = mneSettings();
    Function<String, Optional<String>> setting =
        key -> Optional.of(mne.path(key).asText("")).filter(value -> !value.isBlank());
    String data = "/MNE-fsaverage-data";
    return Stream.of(
            subjectsDir(),
            variable("FREESURFER_HOME").map(folder -> folder + "/subjects"),
            setting.apply("SUBJECTS_DIR"),
            variable("MNE_DATA").map(folder -> folder + data),
            setting.apply("MNE_DATA").map(folder -> folder + data),
            Optional.of(home + "/mne_data" + data),
            Optional.of(cache().toString()))
        .flatMap(Optional::stream)
        .map(path -> path.startsWith("~/") ? home + path.substring(1) : path)
        .distinct()
        .map(Location::onDisk)
        .toList();
  }

  /** The folder in which a fetched {@code fsaverage} lies. */
  public Path cache() {
    return variable("XDG_CACHE_HOME")
        .map(Path::of)
        .orElse(home.resolve(".cache"))
        .resolve("crosstalk")
        .toAbsolutePath();
  }

  private Optional<String> variable(String name) {
    return Optional.ofNullable(environment.get(name)).filter(value -> !value.isBlank());
  }

  /** Another program's file: if it cannot be read, it names no folder. */
  private JsonNode mneSettings() {
    try {
      return Json.parse(Files.readString(home.resolve(".mne/mne-python.json")));
    } catch (IOException e) {
      return Json.object();
    }
  }
}
