package crosstalk.job.clean;

import crosstalk.decisions.DecisionTable;
import crosstalk.fault.Words;
import crosstalk.recording.cleaning.Cleaned;
import crosstalk.recording.cleaning.Decision;
import crosstalk.recording.cleaning.Decision.Kind;
import crosstalk.recording.cleaning.Decisions;
import crosstalk.recording.cleaning.Threshold;
import crosstalk.report.Axis;
import crosstalk.report.Cell;
import crosstalk.report.Chart;
import crosstalk.report.ColourScale;
import crosstalk.report.Columns;
import crosstalk.report.Figure;
import crosstalk.report.Report;
import crosstalk.run.terminal.Terminal;
import crosstalk.sensors.Projection;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * What was removed, for the cohort and then for each subject.
 *
 * @param subjects the worst first
 */
record CleanReport(CleanJob.Plan plan, List<CleanedSubject> subjects, int overrules) {
  static final List<String> REFERENCES =
      List.of(
          "Bigdely-Shamlo et al. (2015), “The PREP pipeline: standardized preprocessing for"
              + " large-scale EEG analysis”");

  private static final int WORST = 5;
  private static final int PRINTED = 10;
  private static final int LISTED = 2000;
  private static final int SPANS_NAMED = 8;

  String lead() {
    List<CleanedSubject> kept = kept();
    String stopped =
        kept.size() == subjects.size()
            ? ""
            : Words.format(" Too little was left of %d more.", subjects.size() - kept.size());
    if (kept.isEmpty()) {
      return "Too little was left of every subject.";
    }
    return Words.format(
        "%s keep%s %.1f%% of the channels and %.1f%% of the time.%s",
        Words.count(kept.size(), "recording"),
        kept.size() == 1 ? "s" : "",
        100 - 100 * total(c -> c.badChannels().size()) / total(c -> c.channels().size()),
        100 * total(Cleaned::secondsKept) / total(Cleaned::seconds),
        stopped);
  }

  List<Report.Section> sections(List<SubjectPictures> pictures) {
    List<Report.Section> sections = new ArrayList<>(List.of(quality()));
    if (!pictures.isEmpty()) {
      sections.add(each(pictures));
    }
    if (subjects.size() > WORST) {
      sections.add(new Report.Section("All subjects").add(table(LISTED).listing()));
    }
    sections.add(
        new Report.Section("Overruling")
            .paragraph(
                "%s has a row for each decision. Change its action to keep or remove, delete it, or"
                    + " add a row of your own, in an editor or a spreadsheet. Channels and"
                    + " artefacts are decided for all of a person's recordings in a session. The"
                    + " other jobs read the table as it stands, and your rows outlast every rerun.",
                DecisionTable.FILE));
    sections.add(new Report.Section("Methods").paragraph(methods()));
    return sections;
  }

  void print(Terminal terminal) {
    terminal.result("");
    terminal.table(table(PRINTED).words());
    terminal.result(
        (subjects.size() > PRINTED ? "Those are the worst; cleaning.tsv has all.\n" : "")
            + "\n"
            + lead()
            + (overrules == 0 ? "" : " You overruled " + Words.count(overrules, "decision") + ".")
            + " To overrule a decision, edit "
            + plan.out().resolve(DecisionTable.FILE).name()
            + ".");
  }

  String methods() {
    String removed =
        Decisions.ARTEFACTS.stream()
            .filter(artefact -> count(artefact) > 0)
            .map(artefact -> artefact + " in " + count(artefact))
            .collect(Collectors.joining(", "));
    return Words.format(
        "Recordings were screened after the PREP pipeline (Bigdely-Shamlo et al., 2015), on a copy"
            + " high-passed at %s Hz%s. Channels that were flat, saturated or missing for over %s%%"
            + " of the time, bridged, noisy above %s Hz, outliers in spread by a factor of %s, or"
            + " predicted by their neighbours with a correlation under %s were dropped from all of"
            + " a person's recordings in a session, and not interpolated (%s of %s). %s Windows of"
            + " %s s were excluded where a channel was dead or exceeded %s times its median spread,"
            + " or %s%% of the channels exceeded %s times theirs (%.1f%% of the time, annotations"
            + " included). Recordings that lost over %s%% of their channels or kept under %s s were"
            + " left out (%,d of %,d).%s",
        value(Threshold.DRIFT_BELOW, 1),
        plan.thresholds().get(Threshold.RHYTHM_AT) > 0
            ? " and without the band around " + value(Threshold.RHYTHM_AT, 1) + " Hz"
            : "",
        value(Threshold.FAULT_SHARE, 100),
        value(Threshold.NOISE_ABOVE, 1),
        value(Threshold.SPREAD_RATIO, 1),
        value(Threshold.MIN_CORRELATION, 1),
        Words.number(total(c -> c.badChannels().size())),
        Words.number(total(c -> c.channels().size())),
        removed.isEmpty()
            ? "No projector for blinks, saccades or heartbeats was applied."
            : Words.format(
                "Signal-space projection, applied to the forward solution too, removed %s of the"
                    + " recordings.%s",
                removed,
                kept().stream()
                        .flatMap(s -> s.cleaned().decisions().projections().stream())
                        .anyMatch(Projection::knowsBackground)
                    ? " For the eyes, minimum-norm filters were computed for the unprojected"
                        + " sensors and applied after an oblique projection that minimised the loss"
                        + " of other activity; each was scaled to keep its background power."
                    : ""),
        value(Threshold.SPAN_SECONDS, 1),
        value(Threshold.JUMP_RATIO, 1),
        value(Threshold.SPAN_CHANNELS, 100),
        value(Threshold.SPAN_RATIO, 1),
        kept().isEmpty() ? 100 : 100 - 100 * total(Cleaned::secondsKept) / total(Cleaned::seconds),
        value(Threshold.MAX_LOST, 100),
        value(Threshold.MIN_SECONDS, 1),
        subjects.size() - kept().size(),
        subjects.size(),
        overrules == 0 ? "" : " The user set " + Words.count(overrules, "decision") + " by hand.");
  }

  /** Stands alone, as the report of a study has it too. */
  private Report.Section quality() {
    Report.Section section = new Report.Section("Data quality").paragraph(lead());
    String artefacts =
        Decisions.ARTEFACTS.stream()
            .map(name -> name + (count(name) == 0 ? " in none" : " in " + count(name)))
            .collect(Collectors.joining(", "));
    section
        .term("Bad channels", causes(Kind.CHANNEL, decision -> 1, ""))
        .term("Bad spans", causes(Kind.SPAN, span -> span.end() - span.start(), " s"))
        .term("Projected out", artefacts);
    if (overrules > 0) {
      section.term("Overruled", Words.count(overrules, "decision") + ", by the user");
    }
    if (subjects.size() > WORST) {
      section.figures(
          distribution("Channels", CleanedSubject::channelsKept),
          distribution("Time", CleanedSubject::timeKept));
      section.paragraph("The %d recordings that lose most:", WORST);
    }
    return section.add(table(WORST).listing());
  }

  private Report.Section each(List<SubjectPictures> pictures) {
    Report.Section section =
        new Report.Section("Subjects, worst first")
            .paragraph(
                "%sRed marks what was removed: bars above the picture for spans, arrows beside it"
                    + " for channels. Grey marks what the files already called bad, and grey in the"
                    + " picture is flat, saturated or missing. Drift and the alpha band are not"
                    + " shown there. Spectra of EEG are against the average reference.",
                pictures.size() == subjects.size()
                    ? ""
                    : Words.format(
                        "These are %,d of %,d; --pictures draws more. ",
                        pictures.size(), subjects.size()))
            .add(
                ColourScale.SEA.legend(
                    Words.number(SubjectPictures.QUIETEST),
                    Words.number(SubjectPictures.LOUDEST),
                    "times the median channel's spread, on a logarithmic scale"));
    for (int i = 0; i < pictures.size(); i++) {
      CleanedSubject subject = subjects.get(i);
      section.heading(subject.name());
      subject.stopped().ifPresent(why -> section.paragraph("Stopped: it %s.", why));
      section.figures(pictures.get(i).figures());
      describe(subject.cleaned(), section);
    }
    return section;
  }

  private static void describe(Cleaned cleaned, Report.Section section) {
    if (!cleaned.marked().isEmpty()) {
      section.term("Marked bad before", String.join(", ", cleaned.marked()));
    }
    List<Decision> spans = new ArrayList<>();
    for (Decision decision : cleaned.decisions().all()) {
      if (decision.kind() == Kind.SPAN) {
        spans.add(decision);
      } else {
        section.term(decision.name() + (decision.remove() ? " removed" : " kept"), decision.why());
      }
    }
    String named =
        spans.stream()
            .limit(SPANS_NAMED)
            .map(
                span ->
                    Words.format(
                        "%.1f to %.1f s%s (%s)",
                        span.start(), span.end(), span.remove() ? "" : " kept", span.why()))
            .collect(Collectors.joining("; "));
    section.term(
        Words.format("%.1f of %.1f s kept", cleaned.secondsKept(), cleaned.seconds()),
        spans.isEmpty()
            ? "no bad span was found"
            : named
                + (spans.size() > SPANS_NAMED
                    ? "; and " + (spans.size() - SPANS_NAMED) + " more"
                    : ""));
  }

  private Columns<CleanedSubject> table(int most) {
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

  private Figure distribution(String what, ToDoubleFunction<CleanedSubject> kept) {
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
            0.9 * width)
        .figure(what + " lost by each recording");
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

  private List<CleanedSubject> kept() {
    return subjects.stream().filter(subject -> subject.stopped().isEmpty()).toList();
  }

  private double total(ToDoubleFunction<Cleaned> value) {
    return kept().stream().map(CleanedSubject::cleaned).mapToDouble(value).sum();
  }

  private String value(Threshold threshold, double factor) {
    return Words.number(factor * plan.thresholds().get(threshold));
  }
}
