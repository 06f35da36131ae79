package crosstalk.run;

import crosstalk.filesystem.Location;
import crosstalk.report.Report;
import crosstalk.results.Answers;
import crosstalk.run.terminal.Terminal;
import java.util.List;

/**
 * Tells the reader where each question's answer is.
 *
 * @param path of this run's, within the output folder
 */
record AnswerList(String path, List<Answers.Kept> others) {
  private static final String OUTDATED = "from other data or settings, or another version";

  Report.Section section() {
    Report.Section section =
        new Report.Section("Answers")
            .paragraph(
                "This report and its tests are also kept in %s/ of the results' folder. Another"
                    + " question leaves that copy as it is, and the same question renews it.",
                path);
    if (!others.isEmpty()) {
      section.heading("Asked before");
    }
    for (Answers.Kept kept : others) {
      section.term(
          kept.path() + "/",
          (kept.current() ? "" : "Outdated: it is " + OUTDATED + ". ")
              + kept.lead()
              + " (Asked on "
              + Run.toTheMinute(kept.started())
              + "; options: "
              + kept.question()
              + ".)");
    }
    return section;
  }

  void print(Terminal terminal, Location out) {
    terminal.result("\nThis answer is kept in " + out.resolve(path).absolute());
    for (Answers.Kept kept : others) {
      terminal.result(
          "An earlier answer is in "
              + out.resolve(kept.path()).absolute()
              + (kept.current() ? "" : " (outdated: " + OUTDATED + ")"));
    }
  }
}
