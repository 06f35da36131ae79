package crosstalk.job.clean;

import crosstalk.cohort.Cohort;
import crosstalk.cohort.OpenRecording;
import crosstalk.cohort.RecordedFiles;
import crosstalk.fault.InputException;
import crosstalk.filesystem.Location;
import crosstalk.recording.cleaning.Cleaned;
import crosstalk.recording.cleaning.Decision;
import crosstalk.table.TextTable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Where the recordings of one person in one session lie.
 *
 * @param overrules the user's, on channels and artefacts
 */
record SessionFiles(List<Subject> subjects, List<Decision> overrules) {
  /** The columns that may name a recording. */
  static final List<String> ROLES = List.of("recording", "active", "control");

  /** A recording's first file, and then its other parts. */
  record Part(String role, List<Location> files) {}

  /** One row of the cohort's table. */
  record Subject(String name, List<Part> parts, List<String> bads) {
    static Subject of(Cohort cohort, Cohort.Member member) {
      List<Part> parts = new ArrayList<>();
      for (String role : ROLES) {
        Optional<Location> file = cohort.find(member, role);
        if (file.isPresent()
            && (role.equals("recording") || OpenRecording.isRecording(file.get()))) {
          parts.add(new Part(role, OpenRecording.partsOf(file.get(), false)));
        }
      }
      if (parts.isEmpty()) {
        throw InputException.in(
            cohort.table().name(),
            "gives no recording on line " + member.line(),
            "Name one in the column recording, or remove the row.");
      }
      return new Subject(member.name(), parts, RecordedFiles.bads(cohort, member, List.of()));
    }
  }

  /** A subject's cleaning, with the key of its session's entry and its place in that entry. */
  record SessionMember(Subject files, String key, int place, Cleaned cleaned) {
    SessionMember with(Cleaned other) {
      return new SessionMember(files, key, place, other);
    }
  }

  /** The person, and the session where the table has that column. */
  static String sessionOf(Cohort cohort, Cohort.Member member) {
    return cohort.otherColumns().stream()
        .filter(column -> List.of("session", "ses").contains(TextTable.plain(column)))
        .flatMap(column -> member.cell(column).stream())
        .filter(cell -> !cell.isEmpty())
        .findFirst()
        .map(session -> member.person() + ", session " + session)
        .orElse(member.person());
  }
}
