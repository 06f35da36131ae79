package crosstalk.job.clean;

import static java.util.Objects.requireNonNull;

import crosstalk.cohort.Cohort;
import crosstalk.decisions.CleanedCohort;
import crosstalk.decisions.DecisionTable;
import crosstalk.decisions.Overrules;
import crosstalk.fault.InputException;
import crosstalk.fault.Words;
import crosstalk.job.clean.SessionFiles.SessionMember;
import crosstalk.recording.cleaning.Cleaned;
import crosstalk.recording.cleaning.Decision;
import crosstalk.recording.cleaning.Threshold;
import crosstalk.recording.cleaning.Thresholds;
import crosstalk.report.Prose;
import crosstalk.report.Report;
import crosstalk.run.Run;
import crosstalk.run.SubjectStage;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Decides what to leave out of each recording, and writes a cohort table through which the other
 * jobs honour that. It neither changes nor copies a recording.
 */
public final class CleanJob {
  public static final String TABLE = "cohort.tsv";

  /**
   * How to clean.
   *
   * @param pictures how many subjects, the worst first, the report draws
   */
  public record Settings(Thresholds thresholds, int pictures) {
    public static final Settings USUAL = new Settings(Thresholds.USUAL, 200);
  }

  /**
   * What cleaning gives to later steps.
   *
   * @param overview the report's account of the whole cohort
   */
  public record Result(Run.Finished finished, Report.Section overview) {
    /** The subjects that go on, each with its cleaning. */
    public Cohort cohort() {
      return Cohort.read(finished.folder().resolve(TABLE), List.of());
    }
  }

  private CleanJob() {}

  public static String flag(Threshold threshold) {
    return "--" + threshold.label().replace('_', '-');
  }

  public static Result run(Run run, Cohort cohort, Settings settings) {
    Map<String, String> sessions = new LinkedHashMap<>();
    cohort.members().forEach(m -> sessions.put(m.name(), SessionFiles.sessionOf(cohort, m)));
    if (cohort.anyHas(CleanedCohort.COLUMN)) {
      run.note(
          cohort.table().name()
              + " names an earlier cleaning. This one starts afresh, without the edits made"
              + " there.");
    }
    CleanTables tables = new CleanTables(run, cohort, settings);
    Overrules typed = tables.overrules(sessions);

    Map<String, SessionMember> found = find(run, cohort, settings.thresholds, sessions, typed);
    Map<String, Cleaned> before = new HashMap<>();
    found.forEach((name, one) -> before.put(name, one.cleaned()));
    Overrules overrules = typed.fittedTo(before);
    List<CleanedSubject> subjects = overrule(cohort, settings.thresholds, found, overrules);
    stop(run, subjects);

    List<CleanedSubject> worstFirst = subjects.stream().sorted(CleanedSubject.WORST_FIRST).toList();
    List<SubjectPictures> pictures =
        SubjectPictures.draw(run, worstFirst.stream().limit(settings.pictures).toList());
    CleanReport report =
        new CleanReport(
            run.out().folder(), settings.thresholds, worstFirst, pictures, overrules.all().size());
    tables.write(subjects, overrules, report.methods());
    report.print(run.terminal());
    List<Report.Section> sections = Prose.of("job/clean/report", report).sections();
    return new Result(run.publish("Cleaning", report.lead(), sections), sections.get(0));
  }

  /** A task and an entry for each session, since its recordings are judged together. */
  private static Map<String, SessionMember> find(
      Run run,
      Cohort cohort,
      Thresholds thresholds,
      Map<String, String> sessionOf,
      Overrules overrules) {
    Map<String, SessionFiles> sessions = new LinkedHashMap<>();
    Map<String, String> problems = new LinkedHashMap<>();
    for (Cohort.Member member : cohort.members()) {
      try {
        SessionFiles.Subject subject = SessionFiles.Subject.of(cohort, member);
        List<Decision> shared =
            overrules.of(member.name()).stream()
                .filter(d -> d.kind() != Decision.Kind.SPAN)
                .toList();
        String session = requireNonNull(sessionOf.get(member.name()));
        sessions.putIfAbsent(session, new SessionFiles(new ArrayList<>(), shared));
        requireNonNull(sessions.get(session)).subjects().add(subject);
      } catch (InputException e) {
        problems.put(member.name(), e.getMessage());
      }
    }
    run.badSubjects().reject(problems);
    List<Cohort.Member> asRows =
        sessions.keySet().stream().map(name -> new Cohort.Member(name, 0, Map.of())).toList();
    String rows = Words.count(cohort.members().size() - problems.size(), "row");
    run.terminal().say("Cleaning " + rows + " as " + Words.count(sessions.size(), "session"));
    Map<String, SessionMember> found = new HashMap<>();
    for (SubjectStage.Stored<SessionStep.Summary> session :
        SubjectStage.run(
            run,
            new Cohort(cohort.table(), asRows, List.of(), cohort.notes()),
            new SessionStep(thresholds, sessions),
            SubjectPictures.storingSpectra())) {
      List<SessionFiles.Subject> files = requireNonNull(sessions.get(session.name())).subjects();
      for (int i = 0; i < files.size(); i++) {
        Cleaned cleaned = session.summary().subjects().get(i);
        found.put(files.get(i).name(), new SessionMember(files.get(i), session.key(), i, cleaned));
      }
    }
    return found;
  }

  private static List<CleanedSubject> overrule(
      Cohort cohort, Thresholds thresholds, Map<String, SessionMember> found, Overrules overrules) {
    List<CleanedSubject> subjects = new ArrayList<>();
    for (Cohort.Member member : cohort.members()) {
      SessionMember one = found.get(member.name());
      if (one != null) {
        Cleaned cleaned = one.cleaned().overruled(overrules.of(member.name()));
        subjects.add(new CleanedSubject(member, one, cleaned, cleaned.whyStopped(thresholds)));
      }
    }
    return subjects;
  }

  /**
   * Stopped subjects stay in the report and the table of decisions, so that they can be rescued.
   */
  private static void stop(Run run, List<CleanedSubject> subjects) {
    String remedy =
        Words.format(
            "%s keep more in %s, or change %s or %s.",
            run.badSubjects().areSkipped()
                ? "See the report. Then"
                : "With --on-error skip the others go on, and the report shows why. Then",
            DecisionTable.FILE,
            flag(Threshold.MAX_LOST),
            flag(Threshold.MIN_SECONDS));
    Map<String, String> problems = new LinkedHashMap<>();
    for (CleanedSubject subject : subjects) {
      subject
          .stopped()
          .ifPresent(why -> problems.put(subject.name(), "it " + why + ".\n" + remedy));
    }
    run.badSubjects().reject(problems);
  }
}
