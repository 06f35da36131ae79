package crosstalk.run.recorded;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import crosstalk.fault.Words;
import crosstalk.recording.skew.Amplifier;
import crosstalk.report.Axis;
import crosstalk.report.Chart;
import crosstalk.report.Columns;
import crosstalk.report.Figure;
import crosstalk.report.Report;
import crosstalk.results.Json;
import crosstalk.run.Run;
import crosstalk.table.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Tells of the skews that were undone: in the log, two tables, the summary and the report. */
public final class SkewReport {
  public static final String TITLE = "Channels sampled in turn";

  /** The amplifiers that the log and the figures show; the tables have all. */
  private static final int MOST_SHOWN = 4;

  private final List<Skews.Row> rows;
  private final List<Entry> entries;

  /** An amplifier with its number and its recordings. */
  private record Entry(int number, Amplifier amplifier, List<Skews.Row> rows) {
    List<String> subjects() {
      return rows.stream().map(Skews.Row::subject).distinct().toList();
    }

    List<String> labels() {
      return rows.get(0).skew().labels();
    }

    String how() {
      return amplifier.order().isEmpty()
          ? "each with a delay of its own"
          : Words.format("%s, %.3f ms apart", amplifier.order(), 1e3 * Math.abs(amplifier.step()));
    }
  }

  private record Delay(int amplifier, String label, double seconds) {}

  SkewReport(Skews skews) {
    rows = skews.rows();
    entries =
        IntStream.rangeClosed(1, skews.amplifiers().size())
            .mapToObj(
                number ->
                    new Entry(
                        number,
                        skews.amplifiers().get(number - 1),
                        rows.stream().filter(row -> row.amplifier() == number).toList()))
            .toList();
  }

  List<String> notes() {
    List<String> notes = new ArrayList<>();
    for (Entry entry : entries.subList(0, Math.min(MOST_SHOWN, entries.size()))) {
      notes.add(
          Words.format(
              "In %,d of %s (%s), the channels were not sampled at one instant but %s, over %.1f ms"
                  + " in all. That would pass for lagged connections, so it was undone; see"
                  + " skew.tsv.%s",
              entry.rows.size(),
              Words.count(rows.size(), "recording"),
              Words.some(entry.subjects()),
              entry.how(),
              1e3 * entry.amplifier.spread(),
              Double.isFinite(entry.amplifier.highest())
                  ? Words.format(
                      " Above %.1f Hz these files do not have those delays, and were left as they"
                          + " are: they seem to hold aliases or images there, so distrust such"
                          + " bands.",
                      entry.amplifier.highest())
                  : ""));
    }
    if (entries.size() > MOST_SHOWN) {
      notes.add(
          "skew.tsv has "
              + Words.count(entries.size() - MOST_SHOWN, "more amplifier")
              + " whose delays were undone.");
    }
    if (rereferenced() > 0) {
      notes.add(
          Words.format(
              "In %s, the electrodes were given another reference after they had been sampled in"
                  + " turn. That cannot be wholly undone, so one pattern was taken out of"
                  + " each.",
              Words.count(rereferenced(), "recording")));
    }
    return notes;
  }

  Report.Section write(Run run) {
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
                row ->
                    row.amplifier() > 0 && Double.isFinite(of(row).highest())
                        ? of(row).highest()
                        : Double.NaN)
            .whole("projected", row -> row.skew().rereferenced() ? 1 : 0));
    List<Delay> delays = new ArrayList<>();
    ArrayNode summary = run.section("skew").putArray("amplifiers");
    for (Entry entry : entries) {
      for (int i = 0; i < entry.labels().size(); i++) {
        delays.add(new Delay(entry.number, entry.labels().get(i), entry.amplifier.delays()[i]));
      }
      summary
          .addObject()
          .put("order", order(entry.amplifier))
          .put("spread", entry.amplifier.spread())
          .set("subjects", Json.texts(entry.subjects()));
    }
    run.writeTable(
        "skew_channels",
        Table.of(delays)
            .whole("amplifier", Delay::amplifier)
            .text("label", Delay::label)
            .real("delay", Delay::seconds));
    ObjectNode methods = run.section("methods");
    methods.put("text", (methods() + " " + methods.path("text").asText()).strip());
    return section();
  }

  private Report.Section section() {
    return new Report.Section(TITLE)
        .paragraph(
            "A delay between channels makes one source, seen by two sensors, look like two sources"
                + " of which one leads. "
                + methods()
                + " skew.tsv gives each recording's amplifier, and skew_channels.tsv the delays.")
        .add(
            Columns.of(entries)
                .number("Amplifier", 0, Entry::number)
                .number("Recordings", 0, entry -> entry.rows.size())
                .text("Sampled", Entry::how)
                .number("First to last (ms)", 2, entry -> 1e3 * entry.amplifier.spread())
                .text("Subjects", entry -> Words.some(entry.subjects()))
                .listing())
        .figures(entries.stream().limit(MOST_SHOWN).map(SkewReport::figure).toList());
  }

  private String methods() {
    return Words.format(
        "In %,d of %s, the channels were delayed against each other by up to %.1f ms. The delays"
            + " were estimated from the broadband phase of the cross-spectrum, pooled over the"
            + " recordings that shared them, and undone by sinc interpolation before any channels"
            + " were combined.%s",
        rows.stream().filter(row -> row.amplifier() > 0).count(),
        Words.count(rows.size(), "recording"),
        1e3 * entries.stream().mapToDouble(entry -> entry.amplifier.spread()).max().orElseThrow(),
        rereferenced() == 0
            ? ""
            : Words.format(
                " From the %,d that had been re-referenced since, the pattern of the delays was"
                    + " taken out.",
                rereferenced()));
  }

  private static Figure figure(Entry entry) {
    double[] delays = entry.amplifier.delays();
    return new Chart(Axis.linear("Sensor, in the file's order"), Axis.linear("Delay (ms)"))
        .points(
            "",
            IntStream.rangeClosed(1, delays.length).asDoubleStream().toArray(),
            Arrays.stream(delays).map(delay -> 1e3 * delay).toArray())
        .figure(
            Words.format(
                "Amplifier %d: how late each signal stands in the file. A channel that is sampled"
                    + " later shows each event earlier.",
                entry.number));
  }

  private long rereferenced() {
    return rows.stream().filter(row -> row.skew().rereferenced()).count();
  }

  private Amplifier of(Skews.Row row) {
    return entries.get(row.amplifier() - 1).amplifier;
  }

  private static String order(Amplifier amplifier) {
    return amplifier.order().isEmpty() ? "each with a delay of its own" : amplifier.order();
  }
}
