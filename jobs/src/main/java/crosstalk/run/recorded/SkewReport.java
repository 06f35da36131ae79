package crosstalk.run.recorded;

import crosstalk.fault.Words;
import crosstalk.recording.skew.Amplifier;
import crosstalk.report.Axis;
import crosstalk.report.Chart;
import crosstalk.report.Columns;
import crosstalk.report.Part;
import crosstalk.report.Prose;
import crosstalk.report.Report;
import crosstalk.run.Run;
import crosstalk.table.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Tells of the skews that were undone: in the log, two tables, the summary and the report. */
public final class SkewReport {
  public static final String TITLE = "Channels sampled in turn";

  /** The amplifiers that the log and the figures show; the tables have all. */
  private static final int MOST_SHOWN = 4;

  private final List<Skews.Row> rows;
  private final List<Entry> entries = new ArrayList<>();

  /** An amplifier with its number and its recordings. */
  record Entry(int number, Amplifier amplifier, List<Skews.Row> rows) {
    List<String> subjects() {
      return rows.stream().map(Skews.Row::subject).distinct().toList();
    }

    List<String> labels() {
      return rows.get(0).skew().labels();
    }

    double spreadMillis() {
      return 1e3 * amplifier.spread();
    }

    String how() {
      return amplifier.order().isEmpty()
          ? order(amplifier)
          : Words.format("%s, %.3f ms apart", amplifier.order(), 1e3 * Math.abs(amplifier.step()));
    }
  }

  private record Delay(int amplifier, String label, double seconds) {}

  SkewReport(Skews skews) {
    rows = skews.rows();
    for (Amplifier amplifier : skews.amplifiers()) {
      int number = entries.size() + 1;
      List<Skews.Row> own = rows.stream().filter(row -> row.amplifier() == number).toList();
      entries.add(new Entry(number, amplifier, own));
    }
  }

  List<Report.Section> write(Run run) {
    run.writeTable(
        "skew",
        Table.of(rows)
            .text("subject", Skews.Row::subject)
            .text("file", Skews.Row::column)
            .whole("amplifier", Skews.Row::amplifier)
            .text("order", row -> row.amplifier() == 0 ? "" : order(of(row)))
            .real("step", row -> row.amplifier() == 0 ? 0 : of(row).step())
            .real("spread", row -> row.amplifier() == 0 ? 0 : of(row).spread())
            .real(
                "up_to_hz",
                row -> Double.isFinite(row.skew().highest()) ? row.skew().highest() : Double.NaN)
            .whole("projected", row -> row.skew().rereferenced() ? 1 : 0));
    List<Delay> delays = new ArrayList<>();
    run.section("skew").put("amplifiers", List.of());
    for (Entry entry : entries) {
      for (int i = 0; i < entry.labels().size(); i++) {
        delays.add(new Delay(entry.number, entry.labels().get(i), entry.amplifier.delays()[i]));
      }
      run.section("skew")
          .append("amplifiers")
          .put("order", order(entry.amplifier))
          .put("spread", entry.amplifier.spread())
          .put("subjects", entry.subjects());
    }
    run.writeTable(
        "skew_channels",
        Table.of(delays)
            .whole("amplifier", Delay::amplifier)
            .text("label", Delay::label)
            .real("delay", Delay::seconds));
    run.preparation(methods());
    return Prose.of("run/recorded/skewReport", this).sections();
  }

  String methods() {
    return Prose.of("run/recorded/skewMethods", this).text();
  }

  Part amplifiers() {
    return Columns.of(entries)
        .number("Amplifier", 0, Entry::number)
        .number("Recordings", 0, entry -> entry.rows.size())
        .text("Sampled", Entry::how)
        .number("First to last (ms)", 2, Entry::spreadMillis)
        .text("Subjects", entry -> Words.some(entry.subjects()))
        .listing();
  }

  Part figures(Function<Entry, String> caption) {
    return new Part.Figures(
        shown().stream().map(entry -> delays(entry).figure(caption.apply(entry))).toList());
  }

  List<Entry> shown() {
    return entries.stream().limit(MOST_SHOWN).toList();
  }

  int unshown() {
    return entries.size() - shown().size();
  }

  int recordings() {
    return rows.size();
  }

  long skewed() {
    return rows.stream().filter(row -> row.amplifier() > 0).count();
  }

  double widestMillis() {
    return entries.stream().mapToDouble(Entry::spreadMillis).max().orElseThrow();
  }

  private static Chart delays(Entry entry) {
    double[] delays = entry.amplifier.delays();
    return new Chart(Axis.linear("Sensor, in the file's order"), Axis.linear("Delay (ms)"))
        .points(
            "",
            IntStream.rangeClosed(1, delays.length).asDoubleStream().toArray(),
            Arrays.stream(delays).map(delay -> 1e3 * delay).toArray());
  }

  long rereferenced() {
    return rows.stream().filter(row -> row.skew().rereferenced()).count();
  }

  private Amplifier of(Skews.Row row) {
    return entries.get(row.amplifier() - 1).amplifier;
  }

  private static String order(Amplifier amplifier) {
    return amplifier.order().isEmpty() ? "each with a delay of its own" : amplifier.order();
  }
}
