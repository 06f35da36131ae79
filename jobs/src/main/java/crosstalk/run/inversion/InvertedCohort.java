package crosstalk.run.inversion;

import crosstalk.cohort.Cohort;
import crosstalk.fault.Words;
import crosstalk.filesystem.Fingerprint;
import crosstalk.report.Cell;
import crosstalk.report.Columns;
import crosstalk.report.Part;
import crosstalk.report.Prose;
import crosstalk.report.Report;
import crosstalk.resolution.Outliers;
import crosstalk.run.Run;
import crosstalk.run.SubjectStage;
import crosstalk.run.SummarySection;
import crosstalk.sensors.Modality;
import crosstalk.sensors.SensorType;
import crosstalk.table.Table;
import crosstalk.workstore.Recipe;
import crosstalk.workstore.WorkStore;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;

/** The subjects whose resolution matrices are in the store, and what is reported of them. */
public record InvertedCohort(InversionPlan inversion, WorkStore store, List<Row> rows) {

  record Row(Cohort.Member member, String key, InversionSummary summary, List<String> flags) {}

  /** Inverts each subject, and puts the subjects and the settings into the run's results. */
  public static InvertedCohort of(Run run, InversionPlan inversion) {
    InvertedCohort cohort = invert(run, inversion);
    cohort.describe(run);
    run.notes().addAll(cohort.warnings());
    run.out().writeTable("subjects", cohort.table());
    return cohort;
  }

  /** Only inverts each subject, for a run with several inverses. */
  public static InvertedCohort invert(Run run, InversionPlan inversion) {
    InversionStep step =
        new InversionStep(inversion.subjects(), inversion.inverse(), inversion.template().grid());
    List<SubjectStage.Stored<InversionSummary>> stored =
        SubjectStage.run(run, inversion.cohort(), step);
    List<List<String>> flags =
        Outliers.flags(
            stored.stream().map(subject -> subject.summary().ranks()).toList(),
            stored.stream().map(subject -> subject.summary().profile()).toList());
    List<Row> rows = new ArrayList<>();
    for (SubjectStage.Stored<InversionSummary> one : stored) {
      rows.add(new Row(one.member(), one.key(), one.summary(), flags.get(rows.size())));
    }
    return new InvertedCohort(inversion, run.store(), rows);
  }

  /** Some of the subjects. */
  public InvertedCohort only(Predicate<Cohort.Member> kept) {
    return new InvertedCohort(
        inversion, store, rows.stream().filter(row -> kept.test(row.member)).toList());
  }

  /** In the table's order. */
  public List<Cohort.Member> members() {
    return rows.stream().map(Row::member).toList();
  }

  /** The cohort's table with these subjects alone, for a further stage. */
  public Cohort asTable() {
    Cohort all = inversion.cohort();
    return new Cohort(all.table(), members(), all.otherColumns(), List.of());
  }

  public int size() {
    return rows.size();
  }

  /** In the order of their keys, so that neither the table's order nor its names change a sum. */
  public StoredSubjects subjects() {
    return new StoredSubjects(store, rows.stream().map(Row::key).sorted().toList());
  }

  /** A recipe for something made of all these subjects. */
  public Recipe recipe(String kind, Class<? extends Record> entry) {
    return Recipe.of(kind, entry)
        .with(
            "the subjects or their inverses", Fingerprint.of(String.join(" ", subjects().keys())));
  }

  /** The most independent signals that every subject's data hold. */
  public int leastRank() {
    return rows.stream().mapToInt(row -> row.summary.rank()).min().orElseThrow();
  }

  /** A sentence on where the subjects come from. */
  public String origin() {
    return Prose.of("run/inversion/cohort", this).paragraphs().get(0);
  }

  /** The {@link #origin}, and a sentence on the inverse. */
  public String lead() {
    return Prose.of("run/inversion/cohort", this).text();
  }

  /** The report's section on the subjects. */
  public Report.Section section() {
    return Prose.of("run/inversion/cohort", this).sections().get(0);
  }

  /** What a reader of the results must know of these subjects. */
  public List<String> warnings() {
    return Prose.of("run/inversion/warnings", this).paragraphs();
  }

  /** The names of those that any subject has. */
  List<String> modalities() {
    return Arrays.stream(Modality.values())
        .filter(modality -> rows.stream().anyMatch(row -> row.summary.rank(modality) > 0))
        .map(Modality::name)
        .toList();
  }

  List<Row> flagged() {
    return rows.stream().filter(row -> !row.flags.isEmpty()).toList();
  }

  List<Row> withUnmatchedChannels() {
    return rows.stream().filter(row -> !row.summary.unmatched().isEmpty()).toList();
  }

  /** Those whose measured rank is below the one that the user stated. */
  List<Row> capped(Modality modality) {
    int stated = inversion.inverse().statedRank(modality);
    return rows.stream()
        .filter(row -> row.summary.rank(modality) > 0 && row.summary.rank(modality) < stated)
        .toList();
  }

  /** See {@link Columns#abridged}. */
  List<Part> listing(String worst) {
    Columns<Row> table =
        Columns.of(rows)
            .cell("Subject", row -> Cell.of(row.member.name()).strongIf(!row.flags.isEmpty()))
            .number("Gradiometers", 0, row -> row.summary.channels(SensorType.GRAD))
            .number("Magnetometers", 0, row -> row.summary.channels(SensorType.MAG))
            .number("Electrodes", 0, row -> row.summary.channels(SensorType.EEG))
            .number("MEG rank", 0, row -> row.summary.rank(Modality.MEG))
            .number("EEG rank", 0, row -> row.summary.rank(Modality.EEG))
            .number("Sources", 0, row -> row.summary.sources())
            .number("Sources lost", 0, row -> row.summary.lostSources())
            .text("Bad channels", row -> String.join(", ", row.summary.bad()))
            .text("Flags", row -> String.join("; ", row.flags));
    Comparator<Row> worstFirst =
        Comparator.<Row, Boolean>comparing(row -> row.flags.isEmpty())
            .thenComparingInt(row -> row.summary.rank());
    return table.abridged(worstFirst, worst, "subjects.tsv");
  }

  private void describe(Run run) {
    InverseSummary.write(inversion.inverse(), inversion.describe(run.section("settings")));
    SummarySection flagged = run.section("flagged");
    for (Row row : rows) {
      SummarySection subject =
          run.section("subjects", row.member.name())
              .put("channels", Arrays.stream(row.summary.channelCounts()).sum())
              .put("rank", row.summary.rank());
      for (Modality modality : Modality.values()) {
        subject.put("rank_" + modality.label(), row.summary.rank(modality));
      }
      subject.put("sources", row.summary.sources()).put("bad_channels", row.summary.bad());
      if (!row.flags.isEmpty()) {
        flagged.put(row.member.name(), row.flags);
      }
    }
  }

  static String names(List<Row> rows) {
    return Words.some(rows.stream().map(row -> row.member.name()).toList());
  }

  /** A row per subject. */
  public Table table() {
    Table.Builder<Row> table = Table.of(rows).text("subject", row -> row.member.name());
    for (SensorType type : SensorType.values()) {
      table.whole("channels_" + type.label(), row -> row.summary.channels(type));
    }
    for (Modality modality : Modality.values()) {
      table.whole("rank_" + modality.label(), row -> row.summary.rank(modality));
    }
    table
        .whole("sources", row -> row.summary.sources())
        .whole("sources_lost", row -> row.summary.lostSources())
        .text("bad_channels", row -> String.join(", ", row.summary.bad()))
        .text("unmatched_channels", row -> String.join(", ", row.summary.unmatched()))
        .text("flags", row -> String.join("; ", row.flags));
    return inversion.cohort().passThrough(table, Row::member).build();
  }
}
