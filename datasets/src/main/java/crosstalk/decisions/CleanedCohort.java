package crosstalk.decisions;

import crosstalk.fault.InputException;
import crosstalk.fault.Words;
import crosstalk.filesystem.Location;
import crosstalk.recording.cleaning.Cleaned;
import crosstalk.recording.cleaning.Decisions;
import crosstalk.workstore.MemoryCache;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Cleaning's decisions with the user's edits of its tables, which take effect without a rerun. */
public record CleanedCohort(CleaningRecord findings, Overrules overrules) {
  /** The column in which a cohort's table names the table of decisions. */
  public static final String COLUMN = "cleaning";

  /** What is in effect for one subject. The files are read once for a whole cohort. */
  public static Decisions decisions(Location table, String subject) {
    Location file = table.parent().resolve(CleaningRecord.FILE);
    for (Location needed : List.of(table, file)) {
      if (!needed.exists()) {
        throw InputException.in(
            needed.name(),
            "does not exist, and the column " + COLUMN + " needs it",
            "Run 'crosstalk clean' again, or empty that column to go without cleaning.");
      }
    }
    CleanedCohort cohort =
        MemoryCache.OF_THIS_JVM.get(
            CleanedCohort.class,
            List.of(
                MemoryCache.stamp(table),
                MemoryCache.stamp(file),
                table.parent().resolve(SubjectTable.FILE).status()),
            () -> read(table, CleaningRecord.read(file)),
            read -> file.requireFile().size());
    CleaningRecord.Subject found = cohort.findings.subjects().get(subject);
    if (found == null || found.stopped()) {
      throw InputException.in(
          table.name(),
          found == null
              ? "is from a cleaning without " + Words.quote(subject)
              : "is from a cleaning that stopped this subject",
          "Run 'crosstalk clean' again, on a table that has it by this name.");
    }
    return found.found().overruled(cohort.overrules.of(subject)).decisions().inEffect();
  }

  private static CleanedCohort read(Location table, CleaningRecord findings) {
    Map<String, Cleaned> found = new HashMap<>();
    findings.subjects().forEach((name, subject) -> found.put(name, subject.found()));
    return new CleanedCohort(findings, Overrules.read(table, findings, Map.of()).fittedTo(found));
  }
}
