package crosstalk.bids;

import crosstalk.bids.EventRows.Listed;
import crosstalk.fault.InputException;
import crosstalk.fault.Words;
import crosstalk.filesystem.Location;
import crosstalk.recording.Mark;
import crosstalk.recording.Recording;
import crosstalk.table.TextFile;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;

/** An {@code events.tsv}, in seconds from the recording's first sample. */
final class EventTable {
  private static final String IN_SECONDS =
      "Give onset and duration in seconds from the recording's start, and not in milliseconds or"
          + " samples. If the recording was cut, cut the table too.";

  /**
   * A ratio of times that means another unit: above the ratio of any two sampling rates of one
   * recording, and below 60.
   */
  private static final double OTHER_UNIT = 40;

  private final BidsTable table;
  private final Recording read;
  private final List<Listed> rows;

  private EventTable(Location file, Recording read) {
    this.read = read;
    table = new BidsTable(file, "onset");
    rows =
        new EventRows(table)
            .read(read.rate()).stream()
                .filter(one -> read.epochLength() == 0 || one.mark().isBad())
                .toList();
  }

  /**
   * The table's events replace the file's of the same name, since it may correct their times. The
   * breaks and bad spans of both count. Epochs keep their own events. A blank table lists none.
   */
  static Recording amend(Recording read, Location file) {
    return file.read(TextFile::isBlank) ? read : new EventTable(file, read).amended(file);
  }

  private Recording amended(Location file) {
    long late = rows.stream().filter(this::isLate).map(Listed::row).distinct().count();
    requireOnsetsInSeconds(late);
    requireSpansInSeconds();
    List<Mark> listed = rows.stream().map(Listed::mark).toList();
    Set<String> names = listed.stream().map(Mark::label).collect(Collectors.toSet());
    List<Mark> all = new ArrayList<>(read.marks());
    all.removeIf(mark -> names.contains(mark.label()) && !mark.isBad() && !mark.isBreak());
    all.addAll(listed);
    Set<String> seen = new HashSet<>();
    all.removeIf(
        mark ->
            !seen.add(Math.round(mark.onset()) + " " + Math.round(mark.length()) + mark.label()));
    all.sort(Comparator.comparingDouble(Mark::onset));
    Recording marked = read.withMarks(List.copyOf(all));
    String events = Words.count(late, "event") + " of " + file.fileName();
    return late == 0
        ? marked
        : marked.withNote("ends before " + events + ", whose onsets should be in seconds");
  }

  private boolean isLate(Listed one) {
    return one.mark().onset() > read.length() + read.rate();
  }

  /** A recording may stop before its last events. In another unit, nearly all come too late. */
  private void requireOnsetsInSeconds(long late) {
    List<Listed> timed = rows.stream().filter(one -> one.mark().onset() > 0).toList();
    if (timed.isEmpty()) {
      return;
    }
    long count = timed.stream().map(Listed::row).distinct().count();
    Listed last = timed.stream().max(Comparator.comparing(one -> one.mark().onset())).orElseThrow();
    double onset = last.mark().onset();
    double sample = sample(last).orElse(Double.NaN);
    boolean borneOut = Math.abs(onset - sample) <= read.rate() + 0.01 * onset;
    if (!borneOut && (late == count || (2 * late >= count && onset > 5.0 * read.length()))) {
      throw InputException.in(
          table.file(),
          Words.format(
              "has %,d of %s after the recording's end at %s s, the last at %s on line %d",
              late,
              Words.count(count, "onset"),
              seconds(read.length()),
              seconds(onset),
              last.row().line()),
          IN_SECONDS);
    } else if (sample <= read.length() && sample > OTHER_UNIT * onset + read.rate()) {
      throw InputException.in(
          table.file(),
          Words.format(
              "has the onset %s on line %d, and beside it a sample that lies at %s s",
              seconds(onset), last.row().line(), seconds(sample)),
          IN_SECONDS);
    }
  }

  /**
   * The end of a span may be rounded up, or lie in padding that the file lacks. A span in another
   * unit may still fit, but then the other events' durations seldom do.
   */
  private void requireSpansInSeconds() {
    double latest = read.length() + Math.max(2 * read.rate(), 0.05 * read.length());
    List<Listed> lasting =
        rows.stream()
            .filter(one -> one.mark().length() > 0 && !isLate(one))
            .filter(one -> one.mark().isSpan() || !one.mark().isBreak())
            .toList();
    List<Listed> tooLong =
        lasting.stream().filter(one -> one.mark().onset() + one.mark().length() > latest).toList();
    boolean telling = tooLong.size() >= 3 && lasting.stream().anyMatch(one -> one.mark().isSpan());
    for (Listed one : tooLong) {
      Mark mark = one.mark();
      if (mark.isSpan() || telling) {
        throw InputException.in(
            table.file(),
            Words.format(
                "gives %s on line %d a duration of %s s from %s s on, in a recording of %s s",
                Words.quote(mark.label()),
                one.row().line(),
                seconds(mark.length()),
                seconds(mark.onset()),
                seconds(read.length())),
            IN_SECONDS);
      }
    }
  }

  /** The row's sample. No analysis needs it, so a cell that is no number counts as none. */
  private OptionalDouble sample(Listed one) {
    return table.text(one.row(), "sample").filter(cell -> cell.matches("\\d+([.,]0+)?")).stream()
        .mapToDouble(cell -> Double.parseDouble(cell.replace(',', '.')))
        .findFirst();
  }

  private String seconds(double samples) {
    return Words.number(samples / read.rate());
  }
}
