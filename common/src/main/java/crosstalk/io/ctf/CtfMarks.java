package crosstalk.io.ctf;

import crosstalk.recording.Mark;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** The events, bad trials and bad segments in a CTF dataset's text files. */
final class CtfMarks {
  private record Entry(String name, double[] numbers) {}

  private CtfMarks() {}

  /** {@code MarkerFile.mrk}: a trial, from 0, and the seconds from its trigger. */
  static List<Mark> events(CtfTextFile file, Res4File res4) {
    return entries(file, "SAMPLES:", 2).stream()
        .map(event -> new Mark(event.name, res4.sample(event.numbers[0], event.numbers[1]), 0))
        .toList();
  }

  /** {@code ClassFile.cls}: the trials, from 0, of the classes whose names begin with BAD. */
  static List<Mark> badTrials(CtfTextFile file, Res4File res4) {
    int length = res4.trialLength();
    return entries(file, "TRIALS:", 1).stream()
        .filter(trial -> trial.name.toUpperCase(Locale.ROOT).startsWith("BAD"))
        .map(trial -> new Mark(trial.name, trial.numbers[0] * length, length))
        .toList();
  }

  /** {@code bad.segments}: a trial, here from 1, and two times from its trigger. */
  static List<Mark> badSegments(CtfTextFile file, Res4File res4) {
    List<Mark> marks = new ArrayList<>();
    for (String line : file.lines()) {
      double[] row = file.numbers(line, 3);
      double onset = res4.sample(Math.max(0, row[0] - 1), Math.min(row[1], row[2]));
      marks.add(new Mark("bad_" + (long) row[0], onset, Math.abs(row[2] - row[1]) * res4.rate()));
    }
    return marks;
  }

  /** Each group has a name, a count, and after a title and a header that many lines of numbers. */
  private static List<Entry> entries(CtfTextFile file, String kind, int width) {
    List<Entry> entries = new ArrayList<>();
    String name = "";
    int count = 0;
    for (int at = 0; at < file.lines().size(); at++) {
      if (file.line(at).equals("NAME:")) {
        name = file.line(at + 1);
      } else if (file.line(at).equals("NUMBER OF " + kind)) {
        count = (int) file.numbers(file.line(at + 1), 1)[0];
      } else if (file.line(at).equals("LIST OF " + kind)) {
        for (at++; count > 0; count--) {
          entries.add(new Entry(name, file.numbers(file.line(++at), width)));
        }
      }
    }
    if (count > 0) {
      throw file.cutShort();
    }
    return entries;
  }
}
