package crosstalk.run;

import static crosstalk.run.Notes.MOST_NAMED;

import com.fasterxml.jackson.databind.node.ArrayNode;
import crosstalk.fault.InputException;
import crosstalk.fault.Words;
import crosstalk.run.terminal.Terminal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Carries out {@code --on-error}: a subject with a problem stops the run, or is skipped. */
public final class BadSubjects {
  private final boolean skip;
  private final Consumer<String> warn;
  private final Map<String, String> skipped = new LinkedHashMap<>();

  BadSubjects(boolean skip, Consumer<String> warn) {
    this.skip = skip;
    this.warn = warn;
  }

  public boolean areSkipped() {
    return skip;
  }

  /** Takes problems by subject. It stops the run for the first, or skips all these subjects. */
  public void reject(Map<String, String> problems) {
    if (!problems.isEmpty() && !skip) {
      Map.Entry<String, String> first = problems.entrySet().iterator().next();
      String others = Words.count(problems.size() - 1, "more subject");
      String more = "\nThere are problems with " + others + "; 'crosstalk check' lists all.";
      throw new InputException(first.getValue() + (problems.size() == 1 ? "" : more))
          .about(first.getKey());
    }
    for (Map.Entry<String, String> problem : problems.entrySet()) {
      if (skipped.putIfAbsent(problem.getKey(), problem.getValue()) == null) {
        warn.accept(
            skipped.size() <= MOST_NAMED
                ? "skipping " + problem.getKey() + ": " + problem.getValue()
                : "skipping more subjects; the summary will name them all.");
      }
    }
  }

  /**
   * For a check ahead of the work. If bad subjects are skipped, the step that meets one reports it,
   * so they stop the run here only if nobody else is left.
   */
  public void rejectAhead(Map<String, String> problems, int subjects) {
    if (!skip || problems.size() == subjects) {
      reject(problems);
    }
    if (problems.size() == subjects) {
      throw nobodyLeft();
    }
  }

  /** For when every subject was skipped. */
  public InputException nobodyLeft() {
    return new InputException(
        "No subject is left: all " + skipped.size() + " were skipped, for the reasons above.",
        "Mend them; 'crosstalk check' lists every problem.");
  }

  void addAll(BadSubjects ofStep) {
    skipped.putAll(ofStep.skipped);
  }

  public int exitStatus() {
    return skipped.isEmpty() ? ExitStatus.DONE : ExitStatus.SUBJECTS_SKIPPED;
  }

  void addTo(ArrayNode summary) {
    skipped.forEach(
        (subject, reason) -> summary.addObject().put("subject", subject).put("reason", reason));
  }

  /** For the top of the report. */
  List<String> warnings(Notes notes) {
    List<String> warnings = new ArrayList<>();
    skipped.entrySet().stream()
        .limit(MOST_NAMED)
        .forEach(one -> warnings.add("Skipped " + one.getKey() + ": " + one.getValue()));
    if (skipped.size() > MOST_NAMED) {
      warnings.add(notes.more(skipped.size(), "skipped subject") + ", and why.");
    }
    return warnings;
  }

  void print(Terminal terminal) {
    if (!skipped.isEmpty()) {
      String count = Words.count(skipped.size(), "subject");
      terminal.result("\nSkipped " + count + ": " + Words.some(skipped.keySet()));
    }
  }
}
