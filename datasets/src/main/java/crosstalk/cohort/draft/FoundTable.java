package crosstalk.cohort.draft;

import crosstalk.cohort.Cohort;
import crosstalk.cohort.draft.RecordingDraft.Row;
import crosstalk.fault.InputException;
import crosstalk.filesystem.Fingerprint;
import crosstalk.filesystem.Location;
import crosstalk.results.Inventory;
import crosstalk.results.OutputFolder;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * A study's table of recordings, which users may edit. The draft lies hidden beside it, and what
 * differs from that holds in every later run, also when further recordings are found.
 */
public final class FoundTable {
  public static final String PATH = "find/cohort.tsv";

  /**
   * The table of the rows that {@code --where} chose. It is written if the main table is the user's
   * own, and so must stay whole.
   */
  public static final String CHOSEN = "find/chosen.tsv";

  public static final String CHOSEN_WRITER = "chosen";

  private static final String DRAFT = "find/.draft.tsv";
  private static final String WRITER = "find";

  private final OutputFolder out;
  private final Location table;
  private final Optional<String> asRead;
  private final boolean isData;
  private final RecordingDraft recordings;
  private final boolean edited;

  /** The draft to write beside an edited table; empty if the one that is there still serves. */
  private final Optional<List<Row>> nextDraft;

  /**
   * Reads any edits.
   *
   * @param data what the recordings were found in, which may be this very table
   * @param recorded the table's fingerprint when it was written, if no draft was kept then
   */
  public FoundTable(
      OutputFolder out, RecordingDraft found, Location data, Optional<String> recorded) {
    this.out = out;
    table = out.folder().resolve(PATH);
    asRead = fingerprint(table);
    isData = data.uri().equals(table.uri());
    Location kept = out.folder().resolve(DRAFT);
    Optional<String> keptAs =
        fingerprint(kept).filter(any -> !Inventory.isEdited(out.folder(), WRITER, DRAFT));
    Optional<String> written = keptAs.or(() -> recorded);
    Cohort fresh = found.write(new Location(out.scratch().resolve(PATH).uri(), data.name()));
    Optional<String> freshAs = fingerprint(fresh.table());
    edited = !isData && asRead.isPresent() && !asRead.equals(written.or(() -> freshAs));
    if (!edited) {
      recordings = found;
      nextDraft = Optional.empty();
      return;
    }
    if (keptAs.isEmpty() && !written.equals(freshAs)) {
      throw InputException.in(
          table.name(),
          "differs from what is found now, and there is no draft that tells which are your edits",
          "Give that file in place of "
              + data.name()
              + " to use it as it is, or move it away to have it written anew.");
    }
    List<String> required = List.of("recording");
    DraftEdits edits =
        new DraftEdits(
            keptAs.isPresent() ? Cohort.read(kept, required) : fresh, Cohort.read(table, required));
    List<Row> rows = RecordingDraft.of(fresh, Optional.empty()).rows();
    List<String> notes = new ArrayList<>(found.notes());
    if (!edits.described().isEmpty()) {
      notes.add(
          table.name()
              + " was edited, and the edits hold: "
              + edits.described()
              + ". Move it away to undo them.");
    }
    recordings = new RecordingDraft(edits.appliedTo(rows), notes);
    nextDraft =
        Optional.of(edits.nextDraft(rows))
            .filter(next -> keptAs.isEmpty() || !edits.beganWith(next));
  }

  /** What was found, with the edits. */
  public RecordingDraft recordings() {
    return recordings;
  }

  /** Brings the table up to date, and gives one that has just these of the recordings. */
  public Location write(RecordingDraft chosen) {
    if (!fingerprint(table).equals(asRead)) {
      throw InputException.in(
          table.name(),
          "was edited while the recordings were checked",
          "Run again, so that the edit is taken in.");
    }
    if (nextDraft.isPresent()) {
      out.honours(PATH);
      place(recordings.rows(), nextDraft.get());
    } else if (!edited && !isData) {
      // An unedited table that no inventory lists is claimed, so that it is not set aside.
      asRead.ifPresent(fingerprint -> out.claim(WRITER, PATH, fingerprint));
      place(chosen.rows(), chosen.rows());
    }
    boolean apart = isData || (edited && chosen.rows().size() < recordings.rows().size());
    out.place(
        CHOSEN_WRITER,
        ready -> {
          if (apart) {
            write(chosen.rows(), ready.resolve(CHOSEN));
          }
        });
    return apart ? out.folder().resolve(CHOSEN) : table;
  }

  private void place(List<Row> rows, List<Row> draft) {
    out.place(
        WRITER,
        ready -> {
          write(rows, ready.resolve(PATH));
          write(draft, ready.resolve(DRAFT));
        });
  }

  private static void write(List<Row> rows, Location file) {
    file.write(
        RecordingDraft.table(rows.stream().map(Row::cells).toList(), file.parent())::writeTsv);
  }

  private static Optional<String> fingerprint(Location file) {
    return file.exists() && !file.isFolder() ? Optional.of(Fingerprint.of(file)) : Optional.empty();
  }
}
