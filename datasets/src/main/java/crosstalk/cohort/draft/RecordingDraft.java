package crosstalk.cohort.draft;

import crosstalk.bids.BidsTable;
import crosstalk.bids.Sidecars;
import crosstalk.cohort.Cohort;
import crosstalk.cohort.MatrixColumns;
import crosstalk.cohort.Participants;
import crosstalk.cohort.SubjectsFolder;
import crosstalk.fault.InputException;
import crosstalk.fault.Limits;
import crosstalk.fault.Words;
import crosstalk.filesystem.Location;
import crosstalk.group.Levels;
import crosstalk.io.matrix.MatrixDescription;
import crosstalk.table.Table;
import crosstalk.table.TextTable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A cohort table with a row for each recording of a BIDS dataset, or of any folder.
 *
 * @param notes each choice and each omission that a person should look at
 */
public record RecordingDraft(List<Row> rows, List<String> notes) {
  /**
   * One recording.
   *
   * @param cells by column, with files by their whole paths
   */
  public record Row(String subject, Location recording, Map<String, String> cells) {
    public String person() {
      return cells.getOrDefault(Cohort.PERSON, subject);
    }
  }

  /**
   * Finds the recordings, and what belongs to each.
   *
   * @param pattern chooses recordings, and names parts of their paths
   * @param participants by default the folder's {@code participants.tsv}, if it has one
   * @param subjects FreeSurfer's; by default those within the folder, if it has any
   * @param usual FreeSurfer's subjects, if neither of those is there
   */
  public static RecordingDraft of(
      Location folder,
      Optional<String> pattern,
      Optional<Location> participants,
      Optional<Location> subjects,
      Optional<Location> usual) {
    if (!folder.isFolder() || FolderContents.extension(folder).matches("ds|mff")) {
      throw InputException.in(
          folder.name(),
          folder.exists() ? "is not a folder of recordings" : "does not exist",
          "Give the folder in which the recordings lie.");
    }
    List<String> omissions = new ArrayList<>();
    RecordingSearch search = new RecordingSearch(folder, pattern.map(NamePattern::new), omissions);
    List<FoundRecording> found = search.find();
    Limits.SUBJECTS.check(folder.name(), found.size());
    Set<String> notes = new LinkedHashSet<>(omissions);
    List<Map<String, String>> cells = label(found);
    cells = withParticipants(cells, folder, participants, notes);
    NoiseSearch noise = new NoiseSearch(search, found, notes);
    AnatomySearch anatomy = new AnatomySearch(search.contents(), found, subjects, usual, notes);
    List<Row> rows = new ArrayList<>();
    for (int i = 0; i < found.size(); i++) {
      FoundRecording recording = found.get(i);
      Map<String, String> row = cells.get(i);
      row.put("recording", recording.file().absolute());
      noise.of(recording).ifPresent(file -> fill(row, "covariance", file.absolute()));
      anatomy.of(recording, row).forEach((column, cell) -> fill(row, column, cell));
      if (!row.getOrDefault("trans", "").isEmpty()) {
        anatomy.subjects().ifPresent(own -> row.put(SubjectsFolder.COLUMN, own.absolute()));
      }
      rows.add(new Row(row.getOrDefault("subject", ""), recording.file(), row));
    }
    anatomy.conclude();
    return new RecordingDraft(rows, List.copyOf(notes));
  }

  /** The rows of a table that has recordings, to be written elsewhere. */
  public static RecordingDraft of(Cohort cohort, Optional<Location> participants) {
    Set<String> notes = new LinkedHashSet<>(cohort.notes());
    Location beside = cohort.table().parent().resolve("subjects");
    boolean takesBeside = !cohort.anyHas(SubjectsFolder.COLUMN) && beside.isFolder();
    List<Map<String, String>> cells = new ArrayList<>();
    for (Cohort.Member member : cohort.members()) {
      Map<String, String> row = new LinkedHashMap<>(Map.of("subject", member.name()));
      cohort.otherColumns().forEach(column -> row.put(column, member.cell(column).orElse("")));
      member.cell("anatomy").ifPresent(name -> row.put("anatomy", name));
      for (String column : Cohort.fileColumns()) {
        cohort.find(member, column).ifPresent(file -> row.put(column, file.absolute()));
      }
      if (takesBeside) {
        row.put(SubjectsFolder.COLUMN, beside.absolute());
      }
      cells.add(row);
    }
    List<Row> rows = new ArrayList<>();
    for (Map<String, String> joined : join(cells, participants, notes)) {
      Cohort.Member member = cohort.members().get(rows.size());
      rows.add(new Row(member.name(), cohort.file(member, "recording"), joined));
    }
    return new RecordingDraft(rows, List.copyOf(notes));
  }

  /** With what the options say of bare matrices in each row. */
  public RecordingDraft describing(MatrixDescription given) {
    List<Row> filled = new ArrayList<>();
    for (Row row : rows) {
      filled.add(
          new Row(row.subject, row.recording, MatrixColumns.fill(row.subject, row.cells, given)));
    }
    return new RecordingDraft(filled, notes);
  }

  public RecordingDraft only(Set<String> subjects) {
    return new RecordingDraft(
        rows.stream().filter(row -> subjects.contains(row.subject)).toList(), notes);
  }

  /** "72 recordings of 36 persons". */
  public String summary() {
    return Words.count(rows.size(), "recording")
        + " of "
        + Words.count(rows.stream().map(Row::person).distinct().count(), "person");
  }

  /** Creates or replaces the table, and reads it back. */
  public Cohort write(Location table) {
    table.writeAtomically(table(rows.stream().map(Row::cells).toList(), table.parent())::writeTsv);
    return Cohort.read(table, List.of("recording"));
  }

  /** With paths relative to the folder in which the table will lie, where they are below it. */
  static Table table(List<Map<String, String>> rows, Location folder) {
    Table.Builder<Map<String, String>> table = Table.of(rows);
    for (String column : rows.stream().flatMap(row -> row.keySet().stream()).distinct().toList()) {
      boolean isFile = Cohort.fileColumns().contains(column);
      table.text(
          column,
          row -> {
            String cell = row.getOrDefault(column, "");
            return isFile && !cell.matches("(?i)n/a|") ? path(cell, folder) : cell;
          });
    }
    return table.build();
  }

  /** A whole path without a scheme is on the local disk, wherever the table lies. */
  private static String path(String whole, Location folder) {
    Location file = Location.of(whole.startsWith("/") ? "file:" + whole : whole);
    return file.below(folder)
        .filter(path -> !path.isEmpty())
        .orElse(folder.uri().startsWith("file:") ? whole : file.name());
  }

  private static void fill(Map<String, String> row, String column, String cell) {
    row.merge(column, cell, (own, other) -> own.matches("(?i)n/a|") ? other : own);
  }

  /** Each row's name and person, then the labels that any of them has. */
  private static List<Map<String, String>> label(List<FoundRecording> found) {
    List<String> names = names(found);
    Set<String> columns = new LinkedHashSet<>(List.of(Cohort.PERSON));
    found.forEach(recording -> columns.addAll(recording.labels().keySet()));
    UnaryOperator<String> person =
        Levels.oneSpelling(
            found.stream().flatMap(one -> Stream.ofNullable(one.labels().get(Cohort.PERSON))));
    List<Map<String, String>> rows = new ArrayList<>();
    for (FoundRecording recording : found) {
      String name = names.get(rows.size());
      Map<String, String> row = new LinkedHashMap<>(Map.of("subject", name));
      columns.forEach(column -> row.put(column, recording.labels().getOrDefault(column, "")));
      row.put(Cohort.PERSON, person.apply(recording.labels().getOrDefault(Cohort.PERSON, name)));
      addSession(recording, row);
      rows.add(row);
    }
    return rows;
  }

  /** The files' stems, or their paths if two stems are alike. */
  private static List<String> names(List<FoundRecording> found) {
    boolean distinct = found.stream().map(FoundRecording::stem).distinct().count() == found.size();
    Set<String> taken = new HashSet<>();
    List<String> names = new ArrayList<>();
    for (FoundRecording recording : found) {
      String base =
          (distinct ? recording.stem() : FolderContents.stem(recording.path()))
              .replaceFirst("_split-0*1(?=_)", "")
              .strip()
              .replaceAll("^#|^$|[/\\p{Cc}]", "_");
      String name = base;
      for (int copy = 2; !taken.add(name); copy++) {
        name = base + "_" + copy;
      }
      names.add(name);
    }
    return names;
  }

  /** What the person's {@code sessions.tsv} says of this session, such as the drug given. */
  private static void addSession(FoundRecording recording, Map<String, String> row) {
    Optional<String> session = recording.bidsName().flatMap(name -> name.get("ses"));
    Optional<Location> file =
        session.flatMap(any -> new Sidecars(recording.file()).table("sessions"));
    if (file.isEmpty()) {
      return;
    }
    BidsTable table = new BidsTable(file.get(), "session_id");
    for (TextTable.Row line : table.rows()) {
      if (table.text(line, "session_id").map(id -> id.replaceFirst("^ses-", "")).equals(session)) {
        table.columns().stream()
            .filter(
                column -> !column.matches("(?i)session_id|acq_time") && !Cohort.isReserved(column))
            .forEach(column -> row.putIfAbsent(column, table.text(line, column).orElse("")));
      }
    }
  }

  /**
   * Joins the given table of participants, and then the folder's own. A fault in the folder's own
   * is only noted.
   */
  private static List<Map<String, String>> withParticipants(
      List<Map<String, String>> rows,
      Location folder,
      Optional<Location> given,
      Set<String> notes) {
    List<Map<String, String>> joined = join(rows, given, notes);
    Location own = folder.resolve("participants.tsv");
    if (!own.exists() || given.filter(file -> file.uri().equals(own.uri())).isPresent()) {
      return joined;
    }
    try {
      return join(joined, Optional.of(own), notes);
    } catch (InputException e) {
      notes.add(e.getMessage().lines().collect(Collectors.joining(" It is not used. ")));
      return joined;
    }
  }

  /** The rows with the columns of a table of participants, if there is one. */
  static List<Map<String, String>> join(
      List<Map<String, String>> rows, Optional<Location> file, Set<String> notes) {
    if (file.isEmpty()) {
      return rows;
    }
    Participants.Joined joined = Participants.read(file.get()).join(rows);
    notes.addAll(joined.notes());
    return joined.rows();
  }
}
