package crosstalk.job.forward;

import crosstalk.fault.Words;
import crosstalk.heads.CoregisteredHead;
import crosstalk.report.Cell;
import crosstalk.report.Columns;
import crosstalk.report.Part;
import crosstalk.run.Run;
import crosstalk.run.terminal.Terminal;
import crosstalk.workstore.WorkStore;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;

/** The tables and pictures of {@code report.jte}, and the terminal's table. */
record ForwardReport(ForwardMethods methods, List<SharedHead> heads, List<Pictured> pictured) {
  /** Heads that the terminal lists. */
  private static final int PRINTED = 40;

  /** Heads that get pictures, which take about 0.4 MB each. */
  private static final int PICTURED = 20;

  private static final Comparator<SharedHead> WORST_FIRST =
      Comparator.<SharedHead>comparingInt(head -> -head.notes().size())
          .thenComparingDouble(head -> -head.summary().residuals().median());

  /** A head, and its summary with the pictures. */
  record Pictured(SharedHead head, HeadSummary summary) {}

  /** Fetches the pictures of the worst heads from the store. */
  static ForwardReport of(Run run, ForwardMethods methods) {
    List<SharedHead> heads = SharedHead.among(methods.subjects());
    List<SharedHead> shown = heads.stream().sorted(WORST_FIRST).limit(PICTURED).toList();
    WorkStore store = run.store();
    List<String> keys = shown.stream().map(head -> head.first().key()).toList();
    List<HeadSummary> summaries =
        run.engine().mapFiles("Fetching pictures", keys, key -> withPictures(store, key));
    List<Pictured> pictured = new ArrayList<>();
    for (int i = 0; i < shown.size(); i++) {
      pictured.add(new Pictured(shown.get(i), summaries.get(i)));
    }
    return new ForwardReport(methods, heads, pictured);
  }

  void print(Terminal terminal) {
    terminal.result("");
    terminal.table(
        Columns.of(heads.stream().limit(PRINTED).toList())
            .text("subject", SharedHead::names)
            .text("anatomy", head -> anatomy(head.summary()))
            .number("MEG", 0, head -> head.summary().meg())
            .number("EEG", 0, head -> head.summary().eeg())
            .number("sources", 0, head -> head.summary().sources())
            .number("lost", 0, head -> head.summary().outside() + head.summary().near())
            .number("residual mm", 1, head -> head.summary().residuals().median())
            .words());
    if (heads.size() > PRINTED) {
      terminal.result("subjects.tsv has all " + methods.subjects().size() + ".");
    }
  }

  /** See {@link Columns#abridged}. */
  List<Part> table(String worst) {
    return Columns.of(heads)
        .text("Subject", SharedHead::names)
        .text("Anatomy", head -> anatomy(head.summary()))
        .text("Head model", head -> head.summary().conductor())
        .number("MEG", 0, head -> head.summary().meg())
        .number("EEG", 0, head -> head.summary().eeg())
        .number("Sources", 0, head -> head.summary().sources())
        .number("Outside", 0, head -> head.summary().outside())
        .number("Too near", 0, head -> head.summary().near())
        .figure("Lost", head -> Words.format("%.1f%%", 100 * head.summary().lostShare()))
        .cell("Residual", head -> residual(head.summary().residuals().median()))
        .number("Worst", 1, head -> head.summary().residuals().most())
        .cell("Gap", head -> gap(head.summary().gaps().least()))
        .abridged(WORST_FIRST, worst, "subjects.tsv");
  }

  /** What the colours of the dots mean. */
  static Part legend() {
    return new Part.Listing(
        List.of("Digitised points", "Sensors and sources"),
        List.of(
            List.of(
                key("within 5 mm of the scalp", HeadFigures.GOOD),
                key("MEG sensor (red if inside the scalp)", HeadFigures.COIL)),
            List.of(key("5 to 10 mm", HeadFigures.FAIR), key("fiducial", HeadFigures.FIDUCIAL)),
            List.of(key("over 10 mm", HeadFigures.BAD), key("lost source", HeadFigures.LOST))));
  }

  /** Marked where the pictures would not show it green. */
  private static Cell residual(double millimetres) {
    return Cell.of(millimetres, 1).strongIf(millimetres > 1e3 * CoregisteredHead.POOR / 2);
  }

  /** Marked for a sensor inside the head. */
  private static Cell gap(double millimetres) {
    return Cell.of(millimetres, 1).strongIf(millimetres < 0);
  }

  private static HeadSummary withPictures(WorkStore store, String key) {
    return HeapBudget.with(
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

  private static Cell key(String text, int colour) {
    return Cell.of(text).withSwatch(colour);
  }
}
