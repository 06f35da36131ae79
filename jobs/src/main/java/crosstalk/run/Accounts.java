package crosstalk.run;

import crosstalk.fault.Words;
import crosstalk.recording.interference.Disturbance;
import crosstalk.recording.screening.Account;
import crosstalk.recording.screening.Account.ChannelUse;
import crosstalk.recording.screening.Account.Fate;
import crosstalk.recording.screening.Account.TimeUse;
import crosstalk.report.Cell;
import crosstalk.report.Columns;
import crosstalk.report.Part;
import crosstalk.report.Prose;
import crosstalk.report.Report;
import crosstalk.table.Table;
import crosstalk.workstore.Recipe;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** The account of every channel and second of a cohort's recordings, in the results. */
public record Accounts(List<Row<Account>> recordings) {
  /** The rows of reasons that a report shows; the tables have all. */
  private static final int MOST_SHOWN = 300;

  private static final int MOST_UNFOLDED = 12;
  private static final Comparator<Row<Account>> LEAST_KEPT =
      Comparator.comparingDouble(row -> kept(row.item));

  record Row<T>(String subject, String role, T item) {}

  /** Why something was not used, and what. */
  private record Reason(String what, String why) {}

  /** What the store keeps of a subject, where the job's own entry has no room for it. */
  record Stored(List<Account> accounts) {}

  /** Screens a subject's recordings, on an executor. */
  @FunctionalInterface
  public interface Screen extends Supplier<List<Account>>, Serializable {}

  /** From what a stage has found. */
  public static <S> Accounts of(
      List<SubjectStage.Stored<S>> subjects, Function<SubjectStage.Stored<S>, List<Account>> own) {
    List<Row<Account>> rows = new ArrayList<>();
    for (SubjectStage.Stored<S> subject : subjects) {
      own.apply(subject).forEach(one -> rows.add(new Row<>(subject.name(), one.role(), one)));
    }
    return new Accounts(rows);
  }

  /** Makes them, or takes them from the store, for subjects whose entries hold none. */
  public static <S> Accounts obtain(
      Run run,
      List<SubjectStage.Stored<S>> subjects,
      Function<SubjectStage.Stored<S>, Screen> screens) {
    List<Cases.Series<Stored>> series = new ArrayList<>();
    for (SubjectStage.Stored<S> subject : subjects) {
      Screen screen = screens.apply(subject);
      Recipe recipe = Recipe.of("account", Stored.class).with("the subject", subject.key());
      series.add(new Cases.Series<>(recipe, 1, 1, store -> index -> new Stored(screen.get())));
    }
    Iterator<List<Stored>> found =
        Cases.run(run, "Accounts of recordings", series, Stored.class).iterator();
    return of(subjects, subject -> found.next().get(0).accounts);
  }

  /** Writes the tables and the summary's part, and gives the report's, if there is a recording. */
  public List<Report.Section> write(Run run) {
    if (recordings.isEmpty()) {
      return List.of();
    }
    run.writeTable(
        "channels_used",
        begin(each(recordings, Account::channels))
            .text("channel", row -> row.item.channel())
            .text("label", row -> row.item.label())
            .text("type", row -> row.item.type())
            .text("unit", row -> row.item.unit())
            .real("rate", row -> row.item.rate())
            .text("status", row -> row.item.fate().label())
            .text("reason", row -> row.item.reason()));
    run.writeTable(
        "seconds_used",
        begin(each(recordings, Account::time))
            .real("start", row -> row.item.from())
            .real("end", row -> row.item.to())
            .text("status", row -> row.item.isUsed() ? "used" : "unused")
            .text("reason", row -> row.item.reason()));
    for (Row<Account> row : recordings) {
      summarise(row.item, run.section("account", row.subject, row.role));
    }
    run.writeTable(
        "interference",
        begin(each(recordings, Account::disturbances))
            .text("kind", row -> row.item.isDrift() ? "drift" : "line")
            .real("frequency", row -> row.item.isDrift() ? Double.NaN : row.item.hertz())
            .text("channel", row -> row.item.channel())
            .real("rms", row -> row.item.size())
            .text("status", row -> row.item.fate() == Disturbance.Fate.REMOVED ? "removed" : "kept")
            .text("reason", row -> row.item.fate().reason()));
    return Prose.of("run/accounts", this).sections();
  }

  private static void summarise(Account account, SummarySection node) {
    node.put("channels", account.channels().size())
        .put("channels_used", account.count(Fate.USED))
        .put("seconds", account.seconds())
        .put("seconds_used", account.secondsUsed())
        .put("channels_unused", unusedChannels(account, true))
        .put("seconds_unused", unusedSeconds(account));
  }

  List<Row<Account>> disturbed() {
    return recordings.stream().filter(row -> !row.item.disturbances().isEmpty()).toList();
  }

  List<Part> overview() {
    return named(leastKeptFirst())
        .number("Channels", 0, row -> row.item.channels().size())
        .number("Used", 0, row -> row.item.count(Fate.USED))
        .number("Excluded", 0, row -> row.item.count(Fate.EXCLUDED))
        .number("Lost", 0, row -> row.item.count(Fate.LOST))
        .number("Other", 0, row -> row.item.count(Fate.OTHER))
        .number("Recorded (s)", 1, row -> row.item.seconds())
        .cell("Used (s)", row -> secondsUsed(row.item))
        .abridged(LEAST_KEPT, "of which least was used", "summary.json");
  }

  private static Cell secondsUsed(Account account) {
    return Cell.of(account.secondsUsed(), 1).withBar(account.secondsUsed() / account.seconds());
  }

  /** Nothing if all was used. */
  List<Part> reasons(String title) {
    List<Row<Reason>> rows = each(leastKeptFirst(), Accounts::reasons);
    Part table =
        named(rows.stream().limit(MOST_SHOWN).toList())
            .text("Not used", row -> row.item.what)
            .text("Because", row -> row.item.why)
            .listing();
    if (rows.size() > MOST_UNFOLDED) {
      return List.of(folded(title, table, rows.size()));
    }
    return rows.isEmpty() ? List.of() : List.of(new Part.Heading(title), table);
  }

  Part interference(String titleIfFolded) {
    List<Row<Account>> rows = disturbed();
    Part table =
        named(rows.stream().limit(MOST_SHOWN).toList())
            .text("Taken out", row -> listed(row.item, true))
            .text("Kept", row -> listed(row.item, false))
            .listing();
    return rows.size() > MOST_UNFOLDED ? folded(titleIfFolded, table, rows.size()) : table;
  }

  private static Part folded(String title, Part table, int rows) {
    return new Part.Folded(
        title + (rows > MOST_SHOWN ? " (the first " + MOST_SHOWN + ")" : ""), List.of(table));
  }

  private static String listed(Account account, boolean removed) {
    return account.disturbances().stream()
        .filter(one -> (one.fate() == Disturbance.Fate.REMOVED) == removed)
        .map(one -> one.isDrift() ? "drift" : Words.format("%.2f Hz", one.hertz()))
        .collect(Collectors.joining(", "));
  }

  private static double kept(Account account) {
    double sensors = account.channels().size() - (double) account.count(Fate.OTHER);
    return account.count(Fate.USED) / sensors * account.secondsUsed() / account.seconds();
  }

  private static List<Reason> reasons(Account account) {
    List<Reason> reasons = new ArrayList<>();
    unusedChannels(account, false)
        .forEach((why, names) -> reasons.add(new Reason(Words.some(names), why)));
    unusedSeconds(account)
        .forEach((why, seconds) -> reasons.add(new Reason(Words.number(seconds) + " s", why)));
    return reasons;
  }

  /** By reason: the sensors, or all channels. */
  private static Map<String, List<String>> unusedChannels(Account account, boolean all) {
    Map<String, List<String>> unused = new LinkedHashMap<>();
    for (ChannelUse use : account.channels()) {
      if (use.fate() != Fate.USED && (all || use.fate() != Fate.OTHER)) {
        unused.computeIfAbsent(use.reason(), first -> new ArrayList<>()).add(use.channel());
      }
    }
    return unused;
  }

  private static Map<String, Double> unusedSeconds(Account account) {
    return account.time().stream()
        .filter(use -> !use.isUsed())
        .collect(
            Collectors.groupingBy(
                TimeUse::reason,
                LinkedHashMap::new,
                Collectors.summingDouble(use -> use.to() - use.from())));
  }

  private List<Row<Account>> leastKeptFirst() {
    return recordings.stream().sorted(LEAST_KEPT).toList();
  }

  private static <T> List<Row<T>> each(List<Row<Account>> rows, Function<Account, List<T>> items) {
    List<Row<T>> all = new ArrayList<>();
    for (Row<Account> row : rows) {
      items.apply(row.item).forEach(item -> all.add(new Row<>(row.subject, row.role, item)));
    }
    return all;
  }

  private static <T> Table.Builder<Row<T>> begin(List<Row<T>> rows) {
    return Table.of(rows).text("subject", Row::subject).text("file", Row::role);
  }

  private <T> Columns<Row<T>> named(List<Row<T>> rows) {
    Columns<Row<T>> columns = Columns.of(rows).text("Subject", Row::subject);
    return recordings.stream().map(Row::role).distinct().count() > 1
        ? columns.text("File", Row::role)
        : columns;
  }
}
