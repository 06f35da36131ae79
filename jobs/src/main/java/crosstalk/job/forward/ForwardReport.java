package crosstalk.job.forward;

import crosstalk.fault.Words;
import crosstalk.heads.CoregisteredHead;
import crosstalk.heads.ForwardSettings;
import crosstalk.report.Cell;
import crosstalk.report.ColourScale;
import crosstalk.report.Columns;
import crosstalk.report.Part;
import crosstalk.report.Report;
import crosstalk.run.Run;
import crosstalk.run.terminal.Terminal;
import crosstalk.workstore.RecordCodec;
import crosstalk.workstore.WorkStore;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The report: a table of the distinct heads, then each among its sensors, the doubtful ones first.
 */
record ForwardReport(ForwardSettings settings, List<SolvedHead> heads) {
  /** Subjects that the terminal lists. */
  private static final int PRINTED = 40;

  /** Heads that get pictures, which take about 0.4 MB each. */
  private static final int PICTURED = 20;

  private static final Comparator<List<SolvedHead>> DOUBTFUL_FIRST =
      Comparator.<List<SolvedHead>>comparingInt(same -> -same.get(0).notes(List.of()).size())
          .thenComparingDouble(same -> -of(same).residuals().median());

  /** The subjects with one head, and its summary with the pictures. */
  private record Pictured(List<SolvedHead> same, HeadSummary summary) {}

  String lead() {
    int distinct = SolvedHead.byHead(heads).size();
    return Words.format(
        "%s, with the model %s and sources on %s, at least %s mm inside the skull.",
        Words.count(heads.size(), "subject")
            + (distinct < heads.size() ? " who share " + Words.count(distinct, "head") : ""),
        settings.model().label(),
        settings.isVolume() ? settings.sources() : "the cortex at " + settings.sources(),
        Words.number(1e3 * settings.mindist()));
  }

  List<Report.Section> sections(Run run) {
    List<List<SolvedHead>> shown =
        SolvedHead.byHead(heads).stream().sorted(DOUBTFUL_FIRST).limit(PICTURED).toList();
    WorkStore store = run.store();
    List<byte[]> summaries =
        run.engine()
            .survey(
                "Fetching pictures",
                shown.stream().map(same -> same.get(0).key()).toList(),
                key -> RecordCodec.toBytes(withPictures(store, key)));
    List<Pictured> pictured =
        IntStream.range(0, shown.size())
            .mapToObj(
                i ->
                    new Pictured(
                        shown.get(i), RecordCodec.read(summaries.get(i), HeadSummary.class)))
            .toList();
    return List.of(overview(), coregistration(pictured), sensitivity(pictured));
  }

  void print(Terminal terminal) {
    List<List<SolvedHead>> distinct = SolvedHead.byHead(heads);
    List<List<String>> rows =
        new ArrayList<>(
            List.of(List.of("subject", "anatomy", "MEG", "EEG", "sources", "lost", "residual mm")));
    for (List<SolvedHead> same : distinct.subList(0, Math.min(PRINTED, distinct.size()))) {
      HeadSummary summary = same.get(0).summary();
      rows.add(
          Stream.of(
                  Cell.of(names(same)),
                  Cell.of(anatomy(summary)),
                  Cell.of(summary.meg(), 0),
                  Cell.of(summary.eeg(), 0),
                  Cell.of(summary.sources(), 0),
                  Cell.of(summary.outside() + summary.near(), 0),
                  Cell.of(summary.residuals().median(), 1))
              .map(Cell::text)
              .toList());
    }
    terminal.result("");
    terminal.table(rows);
    if (distinct.size() > PRINTED) {
      terminal.result("subjects.tsv has all " + heads.size() + ".");
    }
  }

  private Report.Section overview() {
    return new Report.Section("Subjects")
        .paragraph(ForwardMethods.of(settings, heads))
        .addAll(
            table()
                .abridged(
                    DOUBTFUL_FIRST, "heads with most warnings or the worst fit", "subjects.tsv"))
        .term(
            "Outside, too near",
            "Sources left out for lying outside the brain's compartment, or within --mindist of its"
                + " wall.")
        .term(
            "Residual, worst",
            "The median and the largest distance of the digitised points from the scalp, in"
                + " millimetres.")
        .term("Gap", "The distance from the head to its nearest MEG sensor, in millimetres.");
  }

  private Columns<List<SolvedHead>> table() {
    return Columns.of(SolvedHead.byHead(heads))
        .text("Subject", ForwardReport::names)
        .text("Anatomy", same -> anatomy(of(same)))
        .text("Head model", same -> of(same).conductor())
        .number("MEG", 0, same -> of(same).meg())
        .number("EEG", 0, same -> of(same).eeg())
        .number("Sources", 0, same -> of(same).sources())
        .number("Outside", 0, same -> of(same).outside())
        .number("Too near", 0, same -> of(same).near())
        .figure("Lost", same -> Words.format("%.1f%%", 100 * of(same).lostShare()))
        .cell(
            "Residual",
            same ->
                Cell.of(of(same).residuals().median(), 1)
                    .strongIf(of(same).residuals().median() > 500 * CoregisteredHead.POOR))
        .number("Worst", 1, same -> of(same).residuals().most())
        .cell(
            "Gap",
            same -> Cell.of(of(same).gaps().least(), 1).strongIf(of(same).gaps().least() < 0));
  }

  private static HeadSummary of(List<SolvedHead> same) {
    return same.get(0).summary();
  }

  private static HeadSummary withPictures(WorkStore store, String key) {
    return HeapShare.with(
        2 * store.size(key), () -> store.get(key, ForwardStep.Entry.class).summary());
  }

  private static String anatomy(HeadSummary summary) {
    return summary.anatomy()
        + (summary.fitted()
            ? Arrays.stream(summary.pose().scale())
                .distinct()
                .mapToObj(factor -> Words.format("%.3f", factor))
                .collect(Collectors.joining(", ", " × ", ""))
            : "");
  }

  private Report.Section coregistration(List<Pictured> pictured) {
    Report.Section section =
        new Report.Section("Coregistration")
            .paragraph(
                "Each head is seen through, with its brain compartment and sources. In a good"
                    + " coregistration the digitised points are green and hug the scalp, the"
                    + " fiducials sit at the ears and between the eyes, and the helmet surrounds"
                    + " the head."
                    + (pictured.size() < SolvedHead.byHead(heads).size()
                        ? " The "
                            + PICTURED
                            + " heads with most warnings or the worst fit are shown."
                        : ""))
            .add(
                new Part.Listing(
                    List.of("Digitised points", "Sensors and sources"),
                    List.of(
                        List.of(
                            key("within 5 mm of the scalp", HeadFigures.GOOD),
                            key("MEG sensor (red if inside the scalp)", HeadFigures.COIL)),
                        List.of(
                            key("5 to 10 mm", HeadFigures.FAIR),
                            key("fiducial", HeadFigures.FIDUCIAL)),
                        List.of(
                            key("over 10 mm", HeadFigures.BAD),
                            key("lost source", HeadFigures.LOST)))));
    for (Pictured head : pictured) {
      section.heading(names(head.same));
      head.same.get(0).notes(List.of()).forEach(note -> section.paragraph("Note: " + note));
      section.figures(head.summary.views());
    }
    return section;
  }

  private Report.Section sensitivity(List<Pictured> pictured) {
    Report.Section section =
        new Report.Section("Sensitivity")
            .paragraph(
                "How strongly each type of sensor sees each source, from the left"
                    + (settings.isVolume() ? ", with the grid cut near the midline" : "")
                    + ". It should fall smoothly with depth; a few bright spots on a dark brain"
                    + " mean sources too near the skull.")
            .add(ColourScale.SEA.legend("0", "1", "norm of the gain, over its 99th percentile"));
    for (Pictured head : pictured) {
      section.heading(names(head.same)).figures(head.summary.sensitivity());
    }
    return section;
  }

  private static String names(List<SolvedHead> same) {
    return same.get(0).name()
        + (same.size() == 1 ? "" : " and " + Words.count(same.size() - 1, "other"));
  }

  private static Cell key(String text, int colour) {
    return Cell.of(text).withSwatch(colour);
  }
}
