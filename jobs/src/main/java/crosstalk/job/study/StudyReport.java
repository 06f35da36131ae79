package crosstalk.job.study;

import crosstalk.cohort.draft.RecordingDraft;
import crosstalk.report.Part;
import crosstalk.report.Prose;
import crosstalk.report.Report;
import crosstalk.run.Run;
import crosstalk.run.SummarySection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/**
 * The study's one report: the answer first, and then what it rests on. Its sentences are in {@code
 * report.jte} and {@code methods.jte}.
 *
 * @param notes the study's own warnings
 */
record StudyReport(
    StudyPlan plan, RecordingDraft recordings, StudyResults results, List<String> notes) {
  private static final String RESOLUTION =
      "Farahibozorg et al. (2018), “Adaptive cortical parcellations for source reconstructed"
          + " EEG/MEG connectomes”";

  String title() {
    return "Study of " + plan.data().fileName();
  }

  List<Report.Section> sections() {
    return Prose.of("job/study/report", this).sections();
  }

  /** Puts the findings, the methods and each step's settings in the summary. */
  void summarise(Run run) {
    run.section("findings")
        .node()
        .setAll(results.tests().finished().summary().withObjectProperty("findings"));
    results.tests().answer().summarise(run);
    run.methods(methods(), references());
    run.section("settings").put("data", plan.data()).put("clean", plan.cleaning().isPresent());
    for (Map.Entry<Step, Run.Finished> step : results.finished().entrySet()) {
      SummarySection own = run.section("steps", step.getKey().toString());
      for (String key : List.of("seconds", "settings", "notes")) {
        own.put(key, step.getValue().summary().path(key));
      }
      own.put("arguments", new StepCommands(plan, results).of(step.getKey()));
    }
  }

  /** Each under the first step that gave it, as steps that read the same recordings warn alike. */
  Part.Terms warnings() {
    Map<String, String> firstSaidBy = new LinkedHashMap<>();
    notes.forEach(note -> firstSaidBy.put(note, "find"));
    results
        .finished()
        .forEach(
            (step, finished) ->
                finished.notes().forEach(note -> firstSaidBy.putIfAbsent(note, step.toString())));
    return new Part.Terms(
        firstSaidBy.entrySet().stream()
            .map(said -> Map.entry(said.getValue(), said.getKey()))
            .toList());
  }

  String methods() {
    return Prose.of("job/study/methods", this).text();
  }

  String preparation() {
    return results.networks().finished().methods().preparation();
  }

  /** Nothing for a step that was left out. */
  String methodsOf(Step step) {
    Run.Finished finished = results.finished().get(step);
    return finished == null ? "" : finished.methods().text();
  }

  List<String> references() {
    Set<String> all = new TreeSet<>();
    results.parcels().ifPresent(parcels -> all.add(RESOLUTION));
    results.finished().values().forEach(step -> all.addAll(step.methods().references()));
    return List.copyOf(all);
  }

  Part commands() {
    StepCommands commands = new StepCommands(plan, results);
    return new Part.Terms(
        results.finished().keySet().stream()
            .map(step -> Map.entry(step + "/", commands.line(step)))
            .toList());
  }
}
