package crosstalk.job.clean;

import crosstalk.cohort.Cohort;
import crosstalk.cohort.SubjectsFolder;
import crosstalk.decisions.CleanedCohort;
import crosstalk.decisions.CleaningRecord;
import crosstalk.decisions.DecisionTable;
import crosstalk.decisions.Overrule;
import crosstalk.decisions.Overrules;
import crosstalk.decisions.SubjectTable;
import crosstalk.fault.InputException;
import crosstalk.filesystem.Fingerprint;
import crosstalk.filesystem.Location;
import crosstalk.recording.cleaning.Cleaned;
import crosstalk.recording.cleaning.Decision;
import crosstalk.recording.cleaning.Threshold;
import crosstalk.report.Prose;
import crosstalk.run.Run;
import crosstalk.run.SummarySection;
import crosstalk.table.Table;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/** The job's tables, which it also reads for a user's edits, and its part of the summary. */
final class CleanTables {
  private final Run run;
  private final Cohort cohort;
  private final CleanJob.Settings settings;
  private final Location decisions;
  private final List<Optional<Location.Status>> asRead;
  private final CleaningRecord earlier;

  CleanTables(Run run, Cohort cohort, CleanJob.Settings settings) {
    this.run = run;
    this.cohort = cohort;
    this.settings = settings;
    decisions = run.out().folder().resolve(DecisionTable.FILE);
    asRead = stamps(run.out().folder());
    Location findings = run.out().folder().resolve(CleaningRecord.FILE);
    earlier = findings.exists() ? CleaningRecord.read(findings) : CleaningRecord.NONE;
  }

  Overrules overrules(Map<String, String> sessions) {
    if (decisions.exists() && earlier.subjects().isEmpty()) {
      String limit =
          "Its rows by the user hold, but deleted rows and changed times cannot be seen.";
      run.note(decisions.name() + " has no " + CleaningRecord.FILE + " beside it. " + limit);
    }
    return Overrules.read(decisions, earlier, sessions);
  }

  void write(List<CleanedSubject> subjects, Overrules overrules, Prose methods) {
    List<CleanedSubject> kept = subjects.stream().filter(s -> s.stopped().isEmpty()).toList();
    run.out().write(CleanJob.TABLE, nextCohort(kept)::writeTsv);
    run.out()
        .writeTable(
            SubjectTable.NAME,
            SubjectTable.of(kept, CleanedSubject::name, CleanedSubject::cleaned));
    Map<String, CleaningRecord.Subject> found = new LinkedHashMap<>();
    List<Overrule> rows = new ArrayList<>(overrules.all());
    for (CleanedSubject subject : subjects) {
      List<Decision> listed =
          subject.cleaned().decisions().all().stream().filter(d -> !d.byUser()).toList();
      listed.forEach(decision -> rows.add(new Overrule(subject.name(), decision, "")));
      found.put(
          subject.name(),
          new CleaningRecord.Subject(
              subject.found().cleaned(),
              listed,
              subject.stopped().isPresent(),
              CleaningRecord.Stated.of(subject.cleaned())));
    }
    run.out().writeTable("decisions", DecisionTable.of(rows));
    String written = Fingerprint.of(run.out().staging().resolve(CleanJob.TABLE));
    run.out()
        .write(
            CleaningRecord.FILE, new CleaningRecord(overrules.sessions(), found, written)::write);
    summarise(subjects, overrules, methods);
    protectEdits();
    List.of(DecisionTable.FILE, SubjectTable.FILE).forEach(run.out()::honours);
  }

  private void protectEdits() {
    if (!stamps(run.out().folder()).equals(asRead)) {
      throw InputException.in(
          run.out().folder().name(),
          "has a table that was edited while cleaning ran",
          "Run again, so that the edit is taken in.");
    }
    Location table = run.out().folder().resolve(CleanJob.TABLE);
    if (table.exists()
        && !earlier.cohort().isEmpty()
        && !Fingerprint.of(table).equals(earlier.cohort())) {
      run.note(
          table.name()
              + " was edited, and has been set aside. It is written anew from "
              + cohort.table().name()
              + ": make such changes there.");
    }
  }

  private static List<Optional<Location.Status>> stamps(Location out) {
    return Stream.of(DecisionTable.FILE, SubjectTable.NAME + ".tsv")
        .map(name -> out.resolve(name).status())
        .toList();
  }

  /** Inputs keep their places, by whole paths. */
  private Table nextCohort(List<CleanedSubject> kept) {

    Table.Builder<CleanedSubject> table = Table.of(kept).text("subject", CleanedSubject::name);
    Set<String> known = new TreeSet<>();
    cohort.members().forEach(member -> known.addAll(member.cells().keySet()));
    cohort.otherColumns().forEach(known::remove);
    List.of("subject", CleanedCohort.COLUMN).forEach(known::remove);
    for (String column : known) {
      table.text(
          column,
          subject ->
              column.equals("anatomy")
                  ? subject.member().cell(column).orElse("")
                  : cohort.find(subject.member(), column).map(Location::absolute).orElse(""));
    }
    Location beside = cohort.table().parent().resolve("subjects");
    if (!known.contains(SubjectsFolder.COLUMN) && beside.isFolder()) {
      table.text(SubjectsFolder.COLUMN, subject -> beside.absolute());
    }
    table.text(CleanedCohort.COLUMN, subject -> DecisionTable.FILE);
    cohort
        .otherColumns()
        .forEach(column -> table.text(column, subject -> subject.member().cell(column).orElse("")));
    return table.build();
  }

  private void summarise(List<CleanedSubject> subjects, Overrules overrules, Prose methods) {
    SummarySection stated = run.section("settings").put("pictures", settings.pictures());
    for (Threshold threshold : Threshold.values()) {
      stated.put(threshold.label(), settings.thresholds().get(threshold));
    }

    run.methods(methods);
    run.section("totals")
        .put("channels", subjects.stream().mapToInt(s -> s.cleaned().channels().size()).sum())
        .put(
            "bad_channels", subjects.stream().mapToInt(s -> s.cleaned().badChannels().size()).sum())
        .put("seconds", subjects.stream().mapToDouble(s -> s.cleaned().seconds()).sum())
        .put("seconds_kept", subjects.stream().mapToDouble(s -> s.cleaned().secondsKept()).sum())
        .put("overrules", overrules.all().size());
    for (CleanedSubject subject : subjects) {
      Cleaned cleaned = subject.cleaned();
      run.section("cleaning", subject.name())
          .put("stopped", subject.stopped().isPresent())
          .put("seconds", cleaned.seconds())
          .put("seconds_kept", cleaned.secondsKept())
          .put("projectors", cleaned.projectors())
          .put("bad_channels", cleaned.badChannels());
    }
  }
}
