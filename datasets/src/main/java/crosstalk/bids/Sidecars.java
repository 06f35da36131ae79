package crosstalk.bids;

import com.fasterxml.jackson.databind.node.ObjectNode;
import crosstalk.filesystem.Location;
import crosstalk.results.Json;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Finds the files that describe a recording, by BIDS's inheritance principle: one applies if it
 * lies in the recording's folder or above, and names no entity that the recording lacks.
 */
public final class Sidecars {
  /** The data type's folder, the session's, the subject's and the root. */
  private static final int LEVELS = 4;

  private final Location recording;
  private final Optional<BidsName> name;

  /** The root first. */
  private final List<Location> folders = new ArrayList<>();

  private final List<List<Location>> contents;

  public Sidecars(Location recording) {
    this.recording = recording;
    name = BidsName.of(recording.fileName()).filter(found -> found.get("sub").isPresent());
    if (name.isPresent()) {
      climb("sub-" + name.get().get("sub").orElseThrow());
    }
    contents = folders.stream().map(Location::list).toList();
  }

  /** The dataset's folder, or the recording's own if it lies in none. */
  public Location root() {
    return folders.isEmpty() ? recording.parent() : folders.get(0);
  }

  /** A table is not merged with those above it: the nearest alone counts. */
  public Optional<Location> table(String suffix) {
    if (name.isEmpty()) {
      return namedAlike("_" + suffix + ".tsv");
    }
    List<Location> found = applying(suffix, ".tsv", Set.of());
    return found.isEmpty() ? Optional.empty() : Optional.of(found.get(found.size() - 1));
  }

  /**
   * The electrodes, which may be given in several spaces. Those that are fixed to the head come
   * first.
   */
  public Optional<Location> electrodes() {
    if (name.isEmpty()) {
      return namedAlike("_electrodes.tsv");
    }
    List<Location> found = applying("electrodes", ".tsv", Set.of("space"));
    return found.stream()
        .filter(file -> file.parent().uri().equals(found.get(found.size() - 1).parent().uri()))
        .min(
            Comparator.comparing(
                    (Location file) ->
                        !space(file).orElse("CTF").matches("CapTrak|CTF|EEGLAB.*|.*Neuromag.*"))
                .thenComparing(file -> -entities(file)));
  }

  /**
   * The nearest head shape. Where several parts of the body were digitised, acq-HEAD is it; acq-ELP
   * has only a KIT system's markers.
   */
  public Optional<Location> headShape() {
    if (name.isEmpty()) {
      return namedAlike("_headshape.pos");
    }
    return applying("headshape", ".pos", Set.of("acq")).stream()
        .filter(file -> !file.fileName().matches("(?i).*_acq-(E[CKMO]G|ELP)_.*"))
        .reduce((first, next) -> first.fileName().matches("(?i).*_acq-HEAD_.*") ? first : next);
  }

  /** The descriptions of the frame of a table or a recording, the most general first. */
  public List<Location> coordinateSystem(Location described) {
    if (name.isEmpty()) {
      return namedAlike("_coordsystem.json").stream().toList();
    }
    return applying("coordsystem", ".json", Set.of("space")).stream()
        .filter(file -> space(file).isEmpty() || space(file).equals(space(described)))
        .toList();
  }

  /** The JSON files on the recording itself, the most general first. */
  public List<Location> descriptions() {
    return name.map(own -> applying(own.suffix(), ".json", Set.of())).orElse(List.of());
  }

  /** The keys of all the files; a later file's replace an earlier one's. */
  public static ObjectNode merged(List<Location> files) {
    ObjectNode all = Json.object();
    files.forEach(file -> all.setAll(Json.read(file)));
    return all;
  }

  /** A copy that lies outside its subject's folder inherits nothing. */
  private void climb(String subject) {
    List<Location> above = Stream.iterate(recording.parent(), Sidecars::up).limit(LEVELS).toList();
    int top =
        above.stream().limit(LEVELS - 1).map(Location::fileName).toList().indexOf(subject) + 1;
    for (int level = top; level >= 0; level--) {
      folders.add(above.get(level));
    }
  }

  /** Named in full where the user's own path does not reach that far up. */
  private static Location up(Location folder) {
    Location parent = folder.parent();
    return folder.name().endsWith(".") ? new Location(parent.uri(), parent.absolute()) : parent;
  }

  private List<Location> applying(String suffix, String extension, Set<String> free) {
    List<Location> found = new ArrayList<>();
    for (List<Location> files : contents) {
      files.stream()
          .filter(file -> file.name().endsWith(suffix + extension) && applies(file, suffix, free))
          .sorted(Comparator.comparingInt(Sidecars::entities))
          .forEach(found::add);
    }
    return found;
  }

  private boolean applies(Location file, String suffix, Set<String> free) {
    return BidsName.of(file.fileName())
        .filter(other -> other.suffix().equals(suffix) && other.appliesTo(name.orElseThrow(), free))
        .isPresent();
  }

  /**
   * Outside BIDS, {@code rest_channels.tsv} describes {@code rest.edf} and {@code rest_eeg.edf}.
   */
  private Optional<Location> namedAlike(String ending) {
    String stem = recording.fileName().replaceFirst("(_eeg|_meg)?\\.[^._]+(\\.gz)?$", "");
    return Optional.of(recording.parent().resolve(stem + ending)).filter(Location::exists);
  }

  private static Optional<String> space(Location file) {
    return BidsName.of(file.fileName()).flatMap(own -> own.get("space"));
  }

  private static int entities(Location file) {
    return BidsName.of(file.fileName()).map(own -> own.entities().size()).orElse(0);
  }
}
