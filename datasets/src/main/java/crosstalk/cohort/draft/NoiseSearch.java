package crosstalk.cohort.draft;

import com.fasterxml.jackson.databind.JsonNode;
import crosstalk.bids.BidsName;
import crosstalk.bids.BidsTable;
import crosstalk.bids.Sidecars;
import crosstalk.fault.Words;
import crosstalk.filesystem.Location;
import crosstalk.table.TextTable;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.format.DateTimeParseException;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/** Finds what measures a recording's noise: its empty room, or outside BIDS a covariance too. */
final class NoiseSearch {
  private final List<Location> rooms;
  private final FileOwners ownRooms;
  private final FileOwners covariances;
  private final Set<String> notes;
  private final Map<Location, Optional<LocalDateTime>> dates = new HashMap<>();

  NoiseSearch(RecordingSearch search, List<FoundRecording> recordings, Set<String> notes) {
    this.notes = notes;
    FolderContents contents = search.contents();
    rooms = search.emptyRooms();
    ownRooms = new FileOwners(rooms, recordings, contents);
    List<Location> files = contents.named("(?i)(.*[-_])?cov\\.fif(\\.gz)?");
    covariances = new FileOwners(files, recordings, contents);
  }

  Optional<Location> of(FoundRecording recording) {
    Optional<BidsName> name = recording.bidsName();
    if (name.isPresent() && name.get().suffix().equals("meg")) {
      return associated(recording)
          .or(() -> ofSession(recording, name.get()))
          .or(() -> nearestInDate(recording, name.get()));
    }
    Optional<Location> covariance = covariances.of(recording, notes);
    if (covariance.isPresent() || !FolderContents.extension(recording.file()).matches("fif|ds")) {
      return covariance;
    }
    return name.filter(own -> own.suffix().equals("eeg")).isPresent()
        ? Optional.empty()
        : ownRooms.of(recording, notes).or(this::common);
  }

  /** The study's one empty room serves everybody, unless it is named for somebody. */
  private Optional<Location> common() {
    List<Location> free = ownRooms.unowned();
    if (free.size() > 1) {
      notes.add(
          "It is not clear whose these empty-room recordings are: "
              + Words.some(free.stream().map(Location::name).toList())
              + ". Name them for their persons, or fill the column covariance.");
    }
    return free.size() == 1 && rooms.size() == 1 ? Optional.of(free.get(0)) : Optional.empty();
  }

  private Optional<Location> associated(FoundRecording recording) {
    Sidecars sidecars = new Sidecars(recording.file());
    JsonNode stated = Sidecars.merged(sidecars.descriptions()).path("AssociatedEmptyRoom");
    String path = (stated.isArray() ? stated.path(0) : stated).asText("").strip();
    if (path.isEmpty() || path.equals("n/a")) {
      return Optional.empty();
    }
    // Only a file that the search found is taken, so a sidecar cannot point out of the dataset.
    String fileName =
        unsplit(path.replace('\\', '/').replaceFirst("/$", "").replaceAll(".*[/:]", ""));
    Optional<Location> room =
        rooms.stream().filter(file -> unsplit(file.fileName()).equals(fileName)).findFirst();
    if (room.isEmpty()) {
      notes.add(
          "AssociatedEmptyRoom names "
              + Words.quote(fileName)
              + ", which is not among the dataset's empty-room recordings. The nearest is taken, if"
              + " there is one.");
    }
    return room;
  }

  private Optional<Location> ofSession(FoundRecording recording, BidsName name) {
    Predicate<BidsName> alike =
        room -> room.get("sub").equals(name.get("sub")) && room.get("ses").equals(name.get("ses"));
    List<Location> own =
        rooms.stream()
            .filter(file -> FoundRecording.bidsName(file).filter(alike).isPresent())
            .toList();
    return FileOwners.nearest(own, recording, notes);
  }

  private Optional<Location> nearestInDate(FoundRecording recording, BidsName name) {
    List<Location> shared =
        rooms.stream().filter(file -> file.fileName().startsWith("sub-emptyroom_")).toList();
    if (shared.size() < 2) {
      return shared.stream().findFirst();
    }
    Optional<LocalDateTime> day = date(recording.file());
    List<Location> dated = shared.stream().filter(file -> date(file).isPresent()).toList();
    if (day.isPresent() && !dated.isEmpty()) {
      Comparator<Location> distance =
          Comparator.comparing(file -> Duration.between(date(file).orElseThrow(), day.get()).abs());
      Location best = dated.stream().min(distance).orElseThrow();
      return FileOwners.nearest(
          dated.stream().filter(file -> distance.compare(file, best) == 0).toList(),
          recording,
          notes);
    }
    Optional<Location> namesake =
        shared.stream()
            .filter(file -> file.fileName().contains("_ses-" + name.get("ses").orElse("") + "_"))
            .findFirst();
    if (namesake.isEmpty()) {
      notes.add(
          recording.owner()
              + ": no date tells which of the empty-room recordings is theirs. Give acq_time in"
              + " scans.tsv, or fill the column covariance.");
    }
    return namesake;
  }

  /** From the session's scans.tsv, or else from a session that is named by its date. */
  private Optional<LocalDateTime> date(Location file) {
    return dates.computeIfAbsent(file, key -> listedDate(file).or(() -> sessionDate(file)));
  }

  private static Optional<LocalDateTime> sessionDate(Location file) {
    return FoundRecording.bidsName(file)
        .flatMap(name -> name.get("ses"))
        .map(day -> day.replaceFirst("^(\\d{4})(\\d\\d)(\\d\\d)$", "$1-$2-$3"))
        .flatMap(NoiseSearch::parse);
  }

  private static Optional<LocalDateTime> listedDate(Location file) {
    Optional<BidsTable> scans =
        new Sidecars(file).table("scans").map(own -> new BidsTable(own, "filename"));
    for (TextTable.Row row : scans.map(BidsTable::rows).orElse(List.of())) {
      String name = scans.get().text(row, "filename").orElse("").replaceAll(".*[/\\\\]", "");
      Optional<LocalDateTime> time = scans.get().text(row, "acq_time").flatMap(NoiseSearch::parse);
      if (time.isPresent() && unsplit(name).equals(unsplit(file.fileName()))) {
        return time;
      }
    }
    return Optional.empty();
  }

  /** A day without a time stands for its noon. */
  private static Optional<LocalDateTime> parse(String text) {
    try {
      return Optional.of(
          LocalDateTime.parse(
              text.length() < 19 ? text + "T12:00" : text.substring(0, 19).replace(' ', 'T')));
    } catch (DateTimeParseException e) {
      return Optional.empty();
    }
  }

  private static String unsplit(String fileName) {
    return fileName.replaceFirst("_split-\\d+", "");
  }
}
