package crosstalk.job.study;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import crosstalk.fault.Words;
import crosstalk.job.study.Steps.Step;
import crosstalk.report.Part;
import crosstalk.report.Report;
import crosstalk.results.Answers;
import crosstalk.results.Json;
import crosstalk.run.Run;
import crosstalk.run.recorded.SkewReport;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The study's one report: the answer first, and then what it rests on.
 *
 * @param calls the words of each step's command
 * @param notes the study's own warnings
 */
record StudyReport(
    StudyJob.Plan plan,
    Map<Step, Run.Finished> done,
    List<List<String>> calls,
    List<String> notes) {
  private static final String RESOLUTION =
      "Farahibozorg et al. (2018), “Adaptive cortical parcellations for source reconstructed"
          + " EEG/MEG connectomes”";

  String title() {
    return "Study of " + plan.data().fileName();
  }

  String lead() {
    return step(Step.GROUP).lead();
  }

  List<Report.Section> sections() {
    List<Report.Section> sections = new ArrayList<>();
    step(Step.GROUP).sections().stream()
        .filter(section -> !section.title().startsWith("Method"))
        .forEach(sections::add);
    Optional.ofNullable(done.get(Step.LINKS))
        .ifPresent(
            links ->
                sections.add(
                    Math.max(
                        1,
                        sections.stream().map(Report.Section::title).toList().indexOf("Networks")
                            + 1),
                    new Report.Section("Links")
                        .paragraph(links.lead() + " links/report.html draws single recordings.")
                        .addAll(links.sections().get(0).parts())));
    sections.add(quality());
    step(Step.CONNECTIVITY).sections().stream()
        .filter(section -> section.title().equals(SkewReport.TITLE))
        .forEach(sections::add);
    sections.addAll(List.of(resolution(), methods(), files()));
    return sections;
  }

  /** Puts the findings, the methods and each step's settings in the summary. */
  void summarise(Run run) {
    JsonNode findings = step(Step.GROUP).summary().path("findings");
    findings
        .properties()
        .forEach(entry -> run.section("findings").set(entry.getKey(), entry.getValue()));
    run.section(Answers.KEY)
        .set(Answers.BASIS, step(Step.GROUP).summary().path(Answers.KEY).path(Answers.BASIS));
    run.methods(paragraph(), references());
    run.section("settings").put("data", plan.data().absolute()).put("clean", plan.clean());
    done.forEach(
        (step, finished) -> {
          ObjectNode own = run.section("steps").putObject(step.toString());
          Stream.of("seconds", "settings", "notes")
              .forEach(key -> own.set(key, finished.summary().path(key)));
        });
    calls.forEach(
        call ->
            run.section("steps")
                .withObjectProperty(call.get(0))
                .set("arguments", Json.texts(call)));
  }

  private Report.Section quality() {
    Report.Section section = new Report.Section("Data quality");
    Optional.ofNullable(done.get(Step.CLEAN))
        .ifPresentOrElse(
            clean -> section.addAll(clean.sections().get(0).parts()),
            () ->
                section.paragraph(
                    plan.clean()
                        ? "The recordings were cleaned before, as their table says."
                        : "The recordings were not cleaned: only what is dead, saturated or marked"
                            + " as bad was left out."));
    List<Map.Entry<String, String>> warnings = new ArrayList<>();
    notes.forEach(note -> warnings.add(Map.entry("find", note)));
    done.forEach(
        (step, finished) ->
            finished.notes().forEach(note -> warnings.add(Map.entry(step.toString(), note))));
    Set<String> said = new HashSet<>(); // steps that read the same recordings warn alike
    warnings.removeIf(warning -> !said.add(warning.getValue()));
    return section
        .heading("Warnings")
        .add(
            warnings.isEmpty()
                ? new Part.Paragraph("No step gave a warning.")
                : new Part.Terms(warnings));
  }

  private Report.Section resolution() {
    String title = "What the sensors cannot resolve";
    Run.Finished scored = done.get(Step.PARCELLATE);
    if (scored == null) {
      return new Report.Section(title)
          .paragraph(
              "Resolution is measured for parcels on the cortex, and these lie in a volume. The"
                  + " report of connectivity gives the cross-talk of each pair.");
    }
    Map.Entry<String, JsonNode> atlas =
        scored.summary().path("parcellations").properties().iterator().next();
    int rank = Integer.MAX_VALUE;
    for (JsonNode subject : step(Step.CONNECTIVITY).summary().path("subjects")) {
      rank = Math.min(rank, subject.path("rank").asInt());
    }
    Report.Section section =
        new Report.Section(title)
            .paragraph(
                "The parcellation '%s' has %d parcels, and the recording of lowest rank holds %d"
                    + " independent signals. Every parcel's signal is a mixture of its own activity"
                    + " and that of others: on a scale on which 1 is no leakage, the parcels'"
                    + " sensitivity averages %.2f. So an effect in one parcel shows in its"
                    + " neighbours too, and one in a parcel that is dark below may come from"
                    + " elsewhere. Report regions, not single parcels. This is for %s with %s, in"
                    + " the recording of highest rank, and takes the head model to be right.",
                atlas.getKey(),
                atlas.getValue().path("parcels").asInt(),
                rank,
                atlas.getValue().path("sensitivity_rss").asDouble(),
                Words.count(scored.summary().path("subjects").size(), "distinct head"),
                scored.summary().path("settings").path("method").asText());
    scored.sections().stream()
        .filter(own -> own.title().equals(atlas.getKey()))
        .flatMap(own -> own.parts().stream().skip(1))
        .forEach(section::add);
    scored.sections().stream()
        .filter(own -> own.title().startsWith("The parcels of"))
        .forEach(section::folded);
    return section;
  }

  private Report.Section methods() {
    Report.Section section =
        new Report.Section("Methods").paragraph(paragraph()).heading("References");
    references().forEach(reference -> section.paragraph(reference));
    return section;
  }

  private Report.Section files() {
    return new Report.Section("Files")
        .paragraph(
            "group/tests.tsv has every test, and find/cohort.tsv the recordings. Each step's folder"
                + " has its own report.html and tables. These commands made them; give them the"
                + " study's --work, --seed and --on-error to repeat one.")
        .add(
            new Part.Terms(
                calls.stream()
                    .map(
                        call ->
                            Map.entry(
                                call.get(0) + "/",
                                call.stream()
                                    .map(StudyReport::shellWord)
                                    .collect(Collectors.joining(" ", "crosstalk ", ""))))
                    .toList()));
  }

  private String paragraph() {
    return Stream.concat(
            Stream.of(
                "We analysed "
                    + plan.recordings().summary()
                    + " with Crosstalk "
                    + Run.VERSION
                    + "."),
            done.entrySet().stream()
                .map(
                    step ->
                        step.getKey() == Step.PARCELLATE
                            ? (step.getValue().summary().path("parcellations").has("whole")
                                    ? "The cortex was divided into mirrored parcels that were"
                                        + " fitted to the sensors' cross-talk, and named after"
                                        + " the regions that they cover. "
                                    : "")
                                + "Leakage between parcels was measured from the resolution matrix"
                                + " (Farahibozorg et al., 2018)."
                            : step.getValue().summary().path("methods").path("text").asText()))
        .filter(text -> !text.isEmpty())
        .collect(Collectors.joining(" "));
  }

  private List<String> references() {
    Set<String> all =
        new TreeSet<>(done.containsKey(Step.PARCELLATE) ? Set.of(RESOLUTION) : Set.of());
    done.values()
        .forEach(
            step ->
                step.summary()
                    .path("methods")
                    .path("references")
                    .forEach(one -> all.add(one.asText())));
    return List.copyOf(all);
  }

  private Run.Finished step(Step step) {
    return requireNonNull(done.get(step));
  }

  private static String shellWord(String word) {
    return word.matches("[\\w=:/.,+@%-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
  }
}
