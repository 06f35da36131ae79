package crosstalk.job.parcellate;

import crosstalk.cohort.Cohort;
import crosstalk.inverse.InverseSettings;
import crosstalk.parcellation.Atlas;
import crosstalk.parcellation.NamedParcellation;
import crosstalk.parcellation.ParcellationScore;
import crosstalk.report.Columns;
import crosstalk.report.Prose;
import crosstalk.report.Report;
import crosstalk.results.FileNames;
import crosstalk.run.Run;
import crosstalk.run.SummarySection;
import crosstalk.run.inversion.InverseSummary;
import crosstalk.run.inversion.InversionPlan;
import crosstalk.run.inversion.InvertedCohort;
import crosstalk.statistics.Partition;
import crosstalk.table.Table;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;

/**
 * Scores and makes parcellations under several inverses and sets of sensors, on the same subjects.
 */
public final class CompareJob {
  private CompareJob() {}

  /**
   * One of the things compared.
   *
   * @param inverse how the user named the method and its settings
   * @param sensors how the user named the sensors
   */
  public record Setup(String inverse, String sensors, InverseSettings settings) {
    String title() {
      return inverse + " with " + sensors;
    }
  }

  /**
   * One parcellation under one setup, without its maps.
   *
   * @param folder where its files are
   * @param leastRank the most independent signals that every subject's data hold
   */
  record Entry(
      Setup setup,
      String folder,
      int leastRank,
      String name,
      boolean adaptive,
      Atlas atlas,
      ParcellationScore score) {
    double distinguishability() {
      return score.rss().distinguishability();
    }
  }

  /** Takes a plan's cohort and anatomy, but the setups' inverses. */
  public static void run(
      Run run, InversionPlan inversion, List<Setup> setups, ParcellateJob.Plan plan) {
    List<InvertedCohort> inverted = invertAll(run, inversion, setups);
    FileNames folders = new FileNames();
    List<Entry> entries = new ArrayList<>();
    for (int i = 0; i < setups.size(); i++) {
      Setup setup = setups.get(i);
      String folder = folders.claim(setup.inverse.replace("=", "") + "_" + setup.sensors);
      entries.addAll(score(run, inverted.get(i), setup, folder, plan));
    }
    if (entries.isEmpty()) {
      throw Parcellations.noneFound();
    }
    inversion.describe(run.section("settings"));
    plan.describe(run.section("settings"));
    write(run, entries);
    CompareReport report = new CompareReport(inversion, setups, entries, inversion.figures());
    List<Report.Section> sections = Prose.of("job/parcellate/compare", report).sections();
    run.publish("Inverse methods and sensors", inverted.get(0).origin(), sections);
  }

  /** Makes and scores the parcellations under one setup, and writes its folder. */
  private static List<Entry> score(
      Run run, InvertedCohort cohort, Setup setup, String folder, ParcellateJob.Plan plan) {
    List<Entry> entries = new ArrayList<>();
    SummarySection summary = run.section("setups", folder);
    InverseSummary.write(setup.settings, summary).put("least_rank", cohort.leastRank());
    run.out().write(folder + "/subjects.tsv", cohort.table()::writeTsv);
    List<NamedParcellation> results =
        new Parcellations(run, cohort, plan, setup.title() + ": ").all();
    ParcellationFiles files =
        new ParcellationFiles(run, cohort.inversion().template().grid(), cohort.size(), results);
    for (NamedParcellation scored : results) {
      files.writeFolder(folder + "/", scored);
      ScoreTables.summarise(scored, summary.section("parcellations"));
      entries.add(
          new Entry(
              setup,
              folder + "/" + scored.name(),
              cohort.leastRank(),
              scored.name(),
              scored.isAdaptive(),
              scored.atlas(),
              scored.score()));
    }
    return entries;
  }

  /** A subject that is skipped under one setup is left out of all, to keep them comparable. */
  private static List<InvertedCohort> invertAll(
      Run run, InversionPlan inversion, List<Setup> setups) {
    List<InvertedCohort> inverted = new ArrayList<>();
    Cohort left = inversion.cohort();
    for (Setup setup : setups) {
      run.terminal().say(setup.title() + ":");
      InversionPlan own =
          new InversionPlan(left, inversion.subjects(), inversion.templateFiles(), setup.settings);
      InvertedCohort cohort = InvertedCohort.invert(run, own);
      inverted.add(cohort);
      left = cohort.asTable();
    }
    Set<Cohort.Member> common = Set.copyOf(left.members());
    List<InvertedCohort> comparable =
        inverted.stream().map(cohort -> cohort.only(common::contains)).toList();
    run.notes()
        .addAll(
            comparable.stream().flatMap(cohort -> cohort.warnings().stream()).distinct().toList());
    return comparable;
  }

  private static void write(Run run, List<Entry> entries) {
    run.writeTable(
        "comparison",
        ScoreTables.columns(
            Table.of(entries)
                .text("inverse", entry -> entry.setup.inverse)
                .text("sensors", entry -> entry.setup.sensors)
                .text("parcellation", Entry::name)
                .text("folder", Entry::folder)
                .whole("least_rank", Entry::leastRank),
            Entry::score));
    List<Entry> grouped = byName(entries).stream().flatMap(List::stream).toList();
    ScoreTables.print(
        run.terminal(),
        Columns.of(grouped).text("parcellation", one -> one.name + ", " + one.setup.title()),
        Entry::score);
  }

  /** The entries of each parcellation. */
  static Collection<List<Entry>> byName(List<Entry> entries) {
    return Partition.by(entries, Entry::name);
  }
}
