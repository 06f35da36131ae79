package crosstalk.decisions;

import crosstalk.filesystem.Location;
import crosstalk.recording.cleaning.Cleaned;
import crosstalk.recording.cleaning.Decision;
import crosstalk.recording.cleaning.Decisions;
import crosstalk.sensors.ChannelNames;
import crosstalk.table.Table;
import crosstalk.table.TextFile;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;

/** The table with a row for each subject. Its lists of bad channels may be edited too. */
public final class SubjectTable {
  public static final String NAME = "cleaning";
  public static final String FILE = NAME + ".tsv";

  private static final String BAD = "bad_channels";
  private static final String KEPT = "seconds_kept";
  private static final String PROJECTORS = "projectors";

  private SubjectTable() {}

  public static <T> Table of(List<T> subjects, Function<T, String> name, Function<T, Cleaned> of) {
    return Table.of(subjects)
        .text("subject", name)
        .text(BAD, subject -> String.join(",", of.apply(subject).badChannels()))
        .real("seconds", subject -> rounded(of.apply(subject).seconds()))
        .real(KEPT, subject -> rounded(of.apply(subject).secondsKept()))
        .whole(PROJECTORS, subject -> of.apply(subject).projectors())
        .whole("channels", subject -> of.apply(subject).channels().size())
        .whole("spans", subject -> of.apply(subject).decisions().removed(Decision.Kind.SPAN).size())
        .text("artefacts", subject -> String.join(",", of.apply(subject).projectedArtefacts()))
        .build();
  }

  /** The decisions that its edits stand for. */
  static List<Overrule> edits(Location file, CleaningRecord findings) {
    List<Overrule> edits = new ArrayList<>();
    for (EditedTable.Row row : EditedTable.read(file, List.of(BAD, KEPT, PROJECTORS)).rows()) {
      String name = row.subject(findings.sessions().keySet());
      CleaningRecord.Subject subject = findings.subjects().get(name);
      if (subject == null || subject.stopped()) {
        throw row.wrong("subject", "It was skipped; overrule it in " + DecisionTable.FILE + ".");
      }
      CleaningRecord.Stated stated = subject.stated();
      String elsewhere = " back, and keep or remove %s in " + DecisionTable.FILE + ".";
      if (Math.abs(row.number(KEPT) - stated.secondsKept()) > Decisions.TIME_STEP) {
        throw row.wrong(
            KEPT, "Put " + rounded(stated.secondsKept()) + elsewhere.formatted("spans"));
      } else if (row.number(PROJECTORS) != stated.projectors()) {
        throw row.wrong(
            PROJECTORS, "Put " + stated.projectors() + elsewhere.formatted("artefacts"));
      }
      List<String> typed =
          Pattern.compile("[,;]")
              .splitAsStream(row.cell(BAD))
              .map(TextFile::trim)
              .filter(channel -> !channel.isEmpty())
              .toList();
      Set<String> still = ChannelNames.mentioned(stated.badChannels(), typed);
      Set<String> old = ChannelNames.mentioned(typed, stated.badChannels());
      stated.badChannels().stream()
          .filter(channel -> !still.contains(channel))
          .forEach(channel -> edits.add(new Overrule(name, user(channel, false), row.where())));
      typed.stream()
          .filter(channel -> !old.contains(channel))
          .forEach(channel -> edits.add(new Overrule(name, user(channel, true), row.where())));
    }
    return edits;
  }

  private static Decision user(String channel, boolean remove) {
    return new Decision(Decision.Kind.CHANNEL, channel, 0, 0, remove, true, "");
  }

  private static double rounded(double seconds) {
    return Math.round(100 * seconds) / 100.0;
  }
}
