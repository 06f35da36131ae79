package crosstalk.run;

import crosstalk.filesystem.Location;
import crosstalk.report.Prose;
import crosstalk.report.Report;
import crosstalk.results.Answers;
import crosstalk.run.terminal.Terminal;
import java.util.List;

/**
 * Tells the reader where each question's answer is.
 *
 * @param path of this run's answer, within the output folder
 */
record AnswerList(String path, List<Answers.Kept> others) {
  static final String OUTDATED = "from other data or settings, or another version";

  Report.Section section() {
    return Prose.of("run/answers", this).sections().get(0);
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
