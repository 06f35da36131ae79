package crosstalk.bids;

import crosstalk.fault.InputException;
import crosstalk.fault.Words;
import crosstalk.recording.Mark;
import crosstalk.table.TextTable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** The events, bad spans and breaks in the rows of an {@code events.tsv}, in whichever column. */
final class EventRows {
  /** The first of these that a row fills names its event. */
  private static final List<String> NAMES =
      List.of(
          ("trial_type stim_type value event_type type event event_name name label description"
                  + " annotation marker trigger code event_code event_value")
              .split(" "));

  /** Of the other columns, these may call a row bad or a break in ordinary words. */
  private static final Pattern ABOUT_EVENTS =
      Pattern.compile(
          ".*(type|event|descr|annot|marker|trigger|comment|artifact|artefact).*"
              + "|(value|name|label|code|note|kind|category|class|message|status|quality)s?");

  /** Programs' labels for bad spans and breaks. No stimulus or response has such a name. */
  private static final Pattern UNMISTAKABLE =
      Pattern.compile("BAD[_ -].*|(?i:bad ?interval|(bad|edge)[ _]boundary|new[ _]?segment)");

  private static final Pattern BAD = Pattern.compile("(?i)bad(\\P{L}.*)?");
  private static final Pattern GOOD = Pattern.compile("(?i)good(\\P{L}.*)?");
  private static final Pattern SLASH = Pattern.compile("/");

  /** A mark, in samples, and the row that it is from. */
  record Listed(TextTable.Row row, Mark mark) {}

  private final BidsTable table;
  private final List<String> naming;

  /** The columns that match {@link #ABOUT_EVENTS}; all, if none is known to name events. */
  private final List<String> describing;

  /** The columns in which "bad" is the opposite of "good", as for a kind of feedback. */
  private final List<String> contrasting;

  EventRows(BidsTable table) {
    this.table = table;
    naming = NAMES.stream().filter(table::has).toList();
    Predicate<String> aboutEvents = name -> ABOUT_EVENTS.matcher(TextTable.plain(name)).matches();
    describing =
        naming.isEmpty() ? table.columns() : table.columns().stream().filter(aboutEvents).toList();
    contrasting =
        describing.stream()
            .filter(column -> !TextTable.plain(column).matches(".*(status|quality)"))
            .filter(column -> table.cells(column).anyMatch(GOOD.asMatchPredicate()))
            .toList();
  }

  /** As in MNE-BIDS, a type with several values gets them after a slash. */
  List<Listed> read(double rate) {
    Map<String, Set<Optional<String>>> values = new HashMap<>();
    for (TextTable.Row row : table.rows()) {
      values.computeIfAbsent(type(row), key -> new HashSet<>()).add(table.text(row, "value"));
    }
    List<Listed> listed = new ArrayList<>();
    for (TextTable.Row row : table.rows()) {
      String type = type(row);
      String label =
          values.getOrDefault(type, Set.of()).size() > 1
              ? type + "/" + table.text(row, "value").orElse("na")
              : type;
      OptionalDouble onset = table.number(row, "onset");
      double seconds = table.number(row, "duration").orElse(0);
      for (String name : labels(row, label)) {
        // A trial that is just called bad spoils the epoch that begins with it, too.
        double least = name.equalsIgnoreCase("bad") ? 1 : 0;
        Mark mark = new Mark(name, onset.orElse(0) * rate, Math.max(least, seconds * rate));
        if (mark.isBad() || mark.isBreak()) {
          requireTimes(row, mark, onset, seconds);
        }
        if (onset.isPresent()) {
          listed.add(new Listed(row, mark));
        }
      }
    }
    return listed;
  }

  /** The row's event, and any label in its other cells that marks it as bad or as a break. */
  private List<String> labels(TextTable.Row row, String event) {
    List<Mark> marks = new ArrayList<>(List.of(new Mark(event, 0, 0)));
    for (String column : table.columns()) {
      for (String part : table.text(row, column).stream().flatMap(SLASH::splitAsStream).toList()) {
        Mark mark = new Mark(part, 0, 0);
        if (counts(mark, column)
            && ((mark.isBad() && marks.stream().noneMatch(Mark::isBad))
                || (mark.isBreak() && marks.stream().noneMatch(Mark::isBreak)))) {
          marks.add(mark);
        }
      }
    }
    return marks.stream().map(Mark::label).toList();
  }

  private boolean counts(Mark mark, String column) {
    String word = mark.label();
    if (!describing.contains(column)) {
      return UNMISTAKABLE.matcher(word).matches() && !column.matches("(?i).*file.*");
    }
    return UNMISTAKABLE.matcher(word).matches()
        || (BAD.matcher(word).matches() && !contrasting.contains(column))
        // Among other numbers, -99 stands for one that is missing.
        || (mark.isBreak()
            && !word.matches("(?i)edge\\p{L}.*")
            && (!word.equals("-99") || column.matches("(?i).*(type|value|code|trigger)")));
  }

  private void requireTimes(TextTable.Row row, Mark mark, OptionalDouble onset, double seconds) {
    String remedy = "Say where " + Words.quote(mark.label()) + " lies, or remove that line.";
    if (onset.isEmpty()) {
      throw InputException.in(table.file(), "has no onset on line " + row.line(), remedy);
    } else if (mark.isSpan() && seconds < 0) {
      throw table.fault(row, "duration", remedy);
    } else if (mark.isSpan() && !table.has("duration")) {
      throw InputException.in(
          table.file(),
          Words.format(
              "has %s on line %d, and no column named duration",
              Words.quote(mark.label()), row.line()),
          "Give its length in seconds, in a column of that name.");
    }
  }

  private String type(TextTable.Row row) {
    return naming.stream()
        .map(column -> table.text(row, column))
        .flatMap(Optional::stream)
        .findFirst()
        .orElse("n/a");
  }
}
