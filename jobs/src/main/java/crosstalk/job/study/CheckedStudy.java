package crosstalk.job.study;

import crosstalk.cohort.Cohort;
import crosstalk.cohort.draft.RecordingDraft;
import crosstalk.fault.Words;
import crosstalk.group.Roster;
import crosstalk.group.StudyDesign;
import crosstalk.job.connectivity.NetworkSettings;
import crosstalk.job.forward.ForwardJob;
import crosstalk.job.group.ExpectedScope;
import crosstalk.report.Part;
import crosstalk.report.Prose;
import crosstalk.run.Run;
import crosstalk.run.recorded.ChosenAtlas;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * A study that has passed every check that its table and its recordings' headers allow.
 *
 * @param recordings those that the question chooses
 * @param cohort the same, as a table
 * @param design empty if the cohort is only described
 * @param networks with the bands that the recordings can give
 * @param atlas the one that was chosen, or else the usual one
 */
record CheckedStudy(
    StudyPlan plan,
    RecordingDraft recordings,
    Cohort cohort,
    Optional<StudyDesign> design,
    NetworkSettings networks,
    ChosenAtlas atlas) {
  static CheckedStudy of(Run run, StudyPlan plan, StudyFolder folder) {
    Roster chosen = plan.group().select(folder.draft(folder.recordings()));
    Optional<StudyDesign> design = plan.group().design(chosen);
    Set<String> subjects =
        chosen.rows().stream().map(Roster.Row::subject).collect(Collectors.toSet());
    RecordingDraft recordings = folder.recordings().only(subjects);
    Cohort cohort = folder.draft(recordings);
    folder.requireUnedited(plan.cleans(cohort), plan.solvesHeads(cohort));
    recordings.notes().forEach(run::note);

    ChosenAtlas atlas = plan.networks().plan(cohort, plan.anatomy()).atlas();
    RecordingSurvey survey =
        new RecordingSurvey(run, cohort, plan.networks().estimation().epoching());
    NetworkSettings networks =
        plan.usualBands()
            ? plan.networks().withBands(survey.usualBands(plan.networks().corrections()))
            : plan.networks();
    survey.check(networks.analysis());
    ExpectedScope.require(
        plan.group().expected(),
        networks.analysis(),
        plan.links().isPresent(),
        atlas,
        plan.fitsParcels());
    if (plan.solvesHeads(cohort)) {
      ForwardJob.check(run, cohort, plan.finder(cohort));
    }
    return new CheckedStudy(plan, recordings, cohort, design, networks, atlas);
  }

  /** What each step will do, for the terminal. */
  String outline() {
    StringBuilder text = new StringBuilder("The plan");
    for (Part part : Prose.of("job/study/plan", this).parts()) {
      if (part instanceof Part.Terms steps) {
        steps.terms().forEach(step -> text.append(line(step.getKey(), step.getValue())));
      } else {
        text.append(line("", ((Part.Paragraph) part).text()));
      }
    }
    return text.toString();
  }

  long withOwnMri() {
    return cohort.members().stream().filter(member -> member.cell("trans").isPresent()).count();
  }

  String bands() {
    Map<String, String> personal = new HashMap<>();
    networks.corrections().following().forEach(band -> personal.put(band.name(), band.described()));
    return networks.analysis().bands().stream()
        .map(band -> personal.getOrDefault(band.name(), band.described()))
        .collect(Collectors.joining(", "));
  }

  private static String line(String step, String text) {
    return Words.format("\n  %-14s%s", step, text);
  }
}
