package crosstalk.job.clean;

import crosstalk.decisions.DecisionTable;
import crosstalk.fault.Words;
import crosstalk.filesystem.Location;
import crosstalk.recording.cleaning.Cleaned;
import crosstalk.recording.cleaning.Decision;
import crosstalk.recording.cleaning.Decision.Kind;
import crosstalk.recording.cleaning.Decisions;
import crosstalk.recording.cleaning.Thresholds;
import crosstalk.report.Axis;
import crosstalk.report.Cell;
import crosstalk.report.Chart;
import crosstalk.report.Columns;
import crosstalk.report.Part;
import crosstalk.report.Prose;
import crosstalk.run.terminal.Terminal;
import crosstalk.sensors.Projection;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The numbers, tables and figures of the job's templates.
 *
 * @param subjects the worst first
 * @param pictures of the first few subjects
 */
record CleanReport(
    Location out,
    Thresholds thresholds,
    List<CleanedSubject> subjects,
    List<SubjectPictures> pictures,
    int overrules) {
  static final int WORST = 5;
  static final int PRINTED = 10;
  static final int LISTED = 2000;
  private static final int SPANS_NAMED = 8;

  void print(Terminal terminal) {
    terminal.result("");
    terminal.table(table(PRINTED).words());
    List<String> paragraphs = Prose.of("job/clean/terminal", this).paragraphs();
    terminal.result((paragraphs.size() == 1 ? "\n" : "") + String.join("\n\n", paragraphs));
  }

  String lead() {
    return Prose.of("job/clean/lead", this).text();
  }

  Prose methods() {
    return Prose.of("job/clean/methods", this);
  }

  Location decisionsFile() {
    return out.resolve(DecisionTable.FILE);
  }

  List<CleanedSubject> kept() {
    return subjects.stream().filter(subject -> subject.stopped().isEmpty()).toList();
  }

  int stopped() {
    return subjects.size() - kept().size();
  }

  double channels() {
    return total(cleaned -> cleaned.channels().size());
  }

  double badChannels() {
    return total(cleaned -> cleaned.badChannels().size());
  }

  double percentOfChannelsKept() {
    return 100 - 100 * badChannels() / channels();
  }

  double percentOfTimeKept() {
    return kept().isEmpty() ? 0 : 100 * total(Cleaned::secondsKept) / total(Cleaned::seconds);
  }

  double percentOfTimeLost() {
    return 100 - percentOfTimeKept();
  }

  List<String> projectedArtefacts() {
    return Decisions.ARTEFACTS.stream().filter(artefact -> count(artefact) > 0).toList();
  }

  /** The recordings from which each was projected out, as in "blinks in 3, saccades in none". */
  String inHowMany(List<String> artefacts) {
    return artefacts.stream()
        .map(name -> name + " in " + (count(name) == 0 ? "none" : count(name)))
        .collect(Collectors.joining(", "));
  }

  boolean restoresBackground() {
    return kept().stream()
        .flatMap(subject -> subject.cleaned().decisions().projections().stream())
        .anyMatch(Projection::knowsBackground);
  }

  String causesOfBadChannels() {
    return causes(Kind.CHANNEL, decision -> 1, "");
  }

  String causesOfBadSpans() {
    return causes(Kind.SPAN, span -> span.end() - span.start(), " s");
  }

  static String listed(List<Decision> spans) {
    String named =
        spans.stream()
            .limit(SPANS_NAMED)
            .map(
                span ->
                    Words.format(
                        "%.1f to %.1f s%s (%s)",
                        span.start(), span.end(), span.remove() ? "" : " kept", span.why()))
            .collect(Collectors.joining("; "));
    int more = spans.size() - SPANS_NAMED;
    return more > 0 ? named + "; and " + more + " more" : named;
  }

  Columns<CleanedSubject> table(int most) {
    return Columns.of(subjects.stream().limit(most).toList())
        .text("Subject", s -> s.name() + (s.stopped().isPresent() ? " (stopped)" : ""))
        .figure(
            "Channels kept",
            s -> {
              int all = s.cleaned().channels().size();
              return (all - s.cleaned().badChannels().size()) + " of " + all;
            })
        .cell("Seconds kept", s -> Cell.of(s.cleaned().secondsKept(), 1).withBar(s.timeKept()))
        .number("Of", 1, s -> s.cleaned().seconds())
        .text("Projected out", s -> String.join(", ", s.cleaned().decisions().names(Kind.ARTEFACT)))
        .text("Bad channels", s -> Words.some(s.cleaned().badChannels()).replace("'", ""));
  }

  Part losses(String ofChannels, String ofTime) {
    return new Part.Figures(
        List.of(
            histogram("Channels", CleanedSubject::channelsKept).figure(ofChannels),
            histogram("Time", CleanedSubject::timeKept).figure(ofTime)));
  }

  private Chart histogram(String what, ToDoubleFunction<CleanedSubject> kept) {
    double[] lost = subjects.stream().mapToDouble(s -> 100 - 100 * kept.applyAsDouble(s)).toArray();
    double most = Arrays.stream(lost).max().orElse(0);
    int width = most < 25 ? 1 : 5;
    double[] counts = new double[(int) (most / width) + 1];
    for (double share : lost) {
      counts[(int) (Math.max(0, share) / width)]++;
    }
    return new Chart(Axis.linear(what + " lost (%)").include(0, 10), Axis.linear("Recordings"))
        .bars(
            "",
            IntStream.range(0, counts.length).mapToDouble(i -> (i + 0.5) * width).toArray(),
            counts,
            0.9 * width);
  }

  /** The total of each cause, which is the first words of a reason. */
  private String causes(Kind kind, ToDoubleFunction<Decision> size, String unit) {
    Map<String, Double> totals = new TreeMap<>();
    for (CleanedSubject subject : subjects) {
      subject
          .cleaned()
          .decisions()
          .removed(kind)
          .forEach(d -> totals.merge(d.cause(), size.applyAsDouble(d), Double::sum));
      if (kind == Kind.CHANNEL && !subject.cleaned().marked().isEmpty()) {
        totals.merge("marked", (double) subject.cleaned().marked().size(), Double::sum);
      }
    }
    return totals.isEmpty()
        ? "none"
        : totals.entrySet().stream()
            .sorted(Map.Entry.<String, Double>comparingByValue().reversed())
            .map(cause -> cause.getKey() + " " + Words.number(cause.getValue()) + unit)
            .collect(Collectors.joining(", "));
  }

  private long count(String artefact) {
    return kept().stream()
        .filter(s -> s.cleaned().decisions().names(Kind.ARTEFACT).contains(artefact))
        .count();
  }

  private double total(ToDoubleFunction<Cleaned> value) {
    return kept().stream().map(CleanedSubject::cleaned).mapToDouble(value).sum();
  }
}
