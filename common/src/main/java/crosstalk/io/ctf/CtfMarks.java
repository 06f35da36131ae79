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
    return entries(file, "TRIALS:", 1).stream()
        .filter(trial -> trial.name.toUpperCase(Locale.ROOT).startsWith("BAD"))
        .map(
            trial ->
                new Mark(trial.name, trial.numbers[0] * res4.trialLength(), res4.trialLength()))
        .toList();
  }

  /** {@code bad.segments}: a trial, here from 1, and two times from its trigger. */
  static List<Mark> badSegments(CtfTextFile file, Res4File res4) {
    return file.lines().stream()
        .map(line -> file.numbers(line, 3))
        .map(
            numbers ->
                new Mark(
                    "bad_" + (long) numbers[0],
                    res4.sample(Math.max(0, numbers[0] - 1), Math.min(numbers[1], numbers[2])),
                    Math.abs(numbers[2] - numbers[1]) * res4.rate()))
        .toList();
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
      file.line(file.lines().size());
    }
    return entries;
  }
}
