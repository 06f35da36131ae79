package crosstalk.leakage;

import com.fasterxml.jackson.databind.node.ObjectNode;
import crosstalk.cohort.Cohort;
import crosstalk.fault.Words;
import crosstalk.inverse.InverseSettings;
import crosstalk.report.Cell;
import crosstalk.report.Part;
import crosstalk.report.Report;
import crosstalk.results.Json;
import crosstalk.run.Run;
import crosstalk.run.SubjectStage;
import crosstalk.sensors.Modality;
import crosstalk.sensors.SensorType;
import crosstalk.storage.Fingerprint;
import crosstalk.store.Recipe;
import crosstalk.store.WorkStore;
import crosstalk.table.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The subjects whose resolution matrices are in the store, and what is reported of them. */
public final class InvertedCohort {
  private final Study study;
  private final WorkStore store;
  private final List<Row> rows;

  private record Row(
      Cohort.Member member, String key, SubjectSummary summary, List<String> flags) {}

  private InvertedCohort(Study study, WorkStore store, List<Row> rows) {
    this.study = study;
    this.store = store;
    this.rows = rows;
  }

  /** Runs stage one, and puts the subjects and the settings into the run's results. */
  public static InvertedCohort of(Run run, Study study) {
    InvertedCohort cohort = invert(run, study);
    cohort.describe(run);
    cohort.warnings().forEach(run::note);
    run.out().writeTable("subjects", cohort.table());
    return cohort;
  }

  /** Stage one alone, for a run with several inverses. */
  public static InvertedCohort invert(Run run, Study study) {
    List<SubjectStage.Stored<SubjectSummary>> stored =
        SubjectStage.run(
            run,
            study.cohort(),
            new Inversion(study.subjects(), study.inverse(), study.template().grid()));
    List<List<String>> flags =
        Outliers.flags(stored.stream().map(SubjectStage.Stored::summary).toList());
    return new InvertedCohort(
        study,
        run.store(),
        IntStream.range(0, stored.size())
            .mapToObj(
                i ->
                    new Row(
                        stored.get(i).member(),
                        stored.get(i).key(),
                        stored.get(i).summary(),
                        flags.get(i)))
            .toList());
  }

  /** Some of the subjects. */
  public InvertedCohort only(Predicate<Cohort.Member> kept) {
    return new InvertedCohort(
        study, store, rows.stream().filter(row -> kept.test(row.member)).toList());
  }

  /** In the table's order. */
  public List<Cohort.Member> members() {
    return rows.stream().map(Row::member).toList();
  }

  public Study study() {
    return study;
  }

  public int size() {
    return rows.size();
  }

  /** In the order of their keys, so that neither the table's order nor its names change a sum. */
  public StoredSubjects subjects() {
    return new StoredSubjects(store, rows.stream().map(Row::key).sorted().toList());
  }

  /** A recipe for something made of all these subjects. */
  public Recipe recipe(String kind) {
    return Recipe.of(kind)
        .with(
            "the subjects or their inverses", Fingerprint.of(String.join(" ", subjects().keys())));
  }

  /** The most independent signals that every subject's data hold. */
  public int leastRank() {
    return rows.stream().mapToInt(row -> row.summary.rank()).min().orElseThrow();
  }

  /** A sentence on the cohort. */
  public String who() {
    return Words.format(
        "%s from %s, on %s.",
        Words.count(size(), "subject"), study.cohort().table().fileName(), study.template().name());
  }

  /** That, and one on its inverse. */
  public String lead() {
    InverseSettings inverse = study.inverse();
    String sensors =
        Arrays.stream(Modality.values())
            .filter(modality -> rows.stream().anyMatch(row -> row.summary.rank(modality) > 0))
            .map(Modality::name)
            .collect(Collectors.joining(" and "));
    return Words.format(
        "%s %s; %s with SNR %s, loose %s and %s.",
        who(),
        sensors,
        inverse.method(),
        Words.number(inverse.snr()),
        Words.number(inverse.loose()),
        inverse.depth() == 0 ? "no depth weighting" : "depth " + Words.number(inverse.depth()));
  }

  public Report.Section section() {
    List<String> columns =
        List.of(
            "Subject",
            "Gradiometers",
            "Magnetometers",
            "Electrodes",
            "MEG rank",
            "EEG rank",
            "Sources",
            "Sources lost",
            "Bad channels",
            "Flags");
    return new Report.Section(
        "Subjects",
        List.of(
            new Part.Paragraph(
                "Rank is the number of independent signals left after projectors, MaxFilter, ICA"
                    + " and the average reference, measured from each noise covariance. Lost"
                    + " sources are those that the forward solution dropped for lying too near the"
                    + " skull."),
            new Part.Listing(
                columns,
                rows.stream()
                    .map(
                        row ->
                            Stream.of(
                                    Stream.of(
                                        Cell.of(row.member.name()).strongIf(!row.flags.isEmpty())),
                                    Arrays.stream(SensorType.values())
                                        .map(type -> Cell.of(row.summary.channels(type), 0)),
                                    Arrays.stream(Modality.values())
                                        .map(modality -> Cell.of(row.summary.rank(modality), 0)),
                                    Stream.of(
                                        Cell.of(row.summary.sources(), 0),
                                        Cell.of(row.summary.lostSources(), 0),
                                        Cell.of(String.join(", ", row.summary.bad())),
                                        Cell.of(String.join("; ", row.flags))))
                                .flatMap(cells -> cells)
                                .toList())
                    .toList())));
  }

  private void describe(Run run) {
    InverseSummary.write(study.inverse(), study.describe(run.section("settings")));
    ObjectNode flagged = run.section("flagged");
    for (Row row : rows) {
      ObjectNode subject =
          run.section("subjects")
              .putObject(row.member.name())
              .put("channels", Arrays.stream(row.summary.channelCounts()).sum())
              .put("rank", row.summary.rank());
      Arrays.stream(Modality.values())
          .forEach(modality -> subject.put("rank_" + modality.label(), row.summary.rank(modality)));
      subject
          .put("sources", row.summary.sources())
          .set("bad_channels", Json.texts(row.summary.bad()));
      if (!row.flags.isEmpty()) {
        flagged.set(row.member.name(), Json.texts(row.flags));
      }
    }
  }

  /** What a reader of the results must know of these subjects. */
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    rows.stream()
        .filter(row -> !row.flags.isEmpty())
        .forEach(
            row ->
                warnings.add(
                    row.member.name()
                        + " lies far from the cohort: "
                        + String.join("; ", row.flags)
                        + ". Check its covariance and coregistration."));
    List<Row> lacking = rows.stream().filter(row -> !row.summary.unmatched().isEmpty()).toList();
    if (!lacking.isEmpty()) {
      warnings.add(
          "Channels that the covariance lacks were left out for "
              + names(lacking)
              + ", such as "
              + Words.some(lacking.get(0).summary.unmatched())
              + ".");
    }
    for (Modality modality : Modality.values()) {
      int stated = study.inverse().statedRank(modality);
      List<Row> capped =
          rows.stream()
              .filter(row -> row.summary.rank(modality) > 0 && row.summary.rank(modality) < stated)
              .toList();
      if (!capped.isEmpty()) {
        warnings.add(
            Words.format(
                "The stated %s rank of %d was capped at the measured one (%d for the first) for"
                    + " %s.",
                modality, stated, capped.get(0).summary.rank(modality), names(capped)));
      }
    }
    return warnings;
  }

  private static String names(List<Row> rows) {
    return Words.some(rows.stream().map(row -> row.member.name()).toList());
  }

  /** A row per subject. */
  public Table table() {
    Table.Builder<Row> table = Table.of(rows).text("subject", row -> row.member.name());
    Arrays.stream(SensorType.values())
        .forEach(
            type -> table.whole("channels_" + type.label(), row -> row.summary.channels(type)));
    Arrays.stream(Modality.values())
        .forEach(
            modality -> table.whole("rank_" + modality.label(), row -> row.summary.rank(modality)));
    table
        .whole("sources", row -> row.summary.sources())
        .whole("sources_lost", row -> row.summary.lostSources())
        .text("bad_channels", row -> String.join(", ", row.summary.bad()))
        .text("unmatched_channels", row -> String.join(", ", row.summary.unmatched()))
        .text("flags", row -> String.join("; ", row.flags));
    study
        .cohort()
        .otherColumns()
        .forEach(column -> table.text(column, row -> row.member.cell(column).orElse("")));
    return table.build();
  }
}
