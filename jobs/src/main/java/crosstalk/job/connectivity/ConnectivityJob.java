package crosstalk.job.connectivity;

import crosstalk.cohort.Cohort;
import crosstalk.cohort.RecordedFiles;
import crosstalk.cohort.SubjectsFolder;
import crosstalk.connectivity.Analysis;
import crosstalk.connectivity.AtlasNetwork;
import crosstalk.connectivity.Estimator;
import crosstalk.connectivity.Keeping;
import crosstalk.recording.EpochBlocks;
import crosstalk.report.CortexFigures;
import crosstalk.report.Prose;
import crosstalk.report.Report;
import crosstalk.run.Accounts;
import crosstalk.run.Alongside;
import crosstalk.run.Run;
import crosstalk.run.SubjectStage;
import crosstalk.run.recorded.AmountUsed;
import crosstalk.run.recorded.BlockUse;
import crosstalk.run.recorded.ChosenAtlas;
import crosstalk.run.recorded.Corrections;
import crosstalk.run.recorded.EpochCounts;
import crosstalk.run.recorded.Estimation;
import crosstalk.run.recorded.Harmony;
import crosstalk.run.recorded.NuisanceTable;
import crosstalk.run.recorded.PersonalBands;
import crosstalk.run.recorded.Regions;
import crosstalk.run.recorded.Skews;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** From a cohort's recordings to networks, with leakage beside each connection. */
public final class ConnectivityJob {
  private ConnectivityJob() {}

  /** What to do. */
  public record Plan(
      Cohort cohort,
      SubjectsFolder subjects,
      ChosenAtlas atlas,
      Estimation estimation,
      Analysis analysis,
      Keeping keeping,
      Corrections corrections,
      Optional<ExtractionComparison> comparison) {
    /** Settles the numbers that depend on how long the cohort's recordings are. */
    private Plan counted(Run run) {
      int epochs =
          estimation.epochs() == Estimation.EQUAL
              ? counts().common(run, cohort)
              : estimation.epochs();
      double block = analysis.blockSeconds();
      if (Double.isNaN(block)) {
        block =
            epochs > 0 ? EpochBlocks.WHOLE : counts().blockSeconds(run, cohort, EpochBlocks.WHOLE);
      }
      return new Plan(
          cohort,
          subjects,
          atlas,
          estimation.withEpochs(epochs),
          analysis.inBlocksOf(block),
          keeping,
          corrections,
          comparison);
    }

    Plan with(Harmony harmony, PersonalBands own) {
      return new Plan(
          harmony.cohort(),
          subjects,
          atlas,
          estimation,
          analysis.with(own.typical(analysis.bands()), analysis.seeds()).within(harmony.band()),
          keeping,
          corrections,
          comparison);
    }

    public Regions regions() {
      return atlas.regions();
    }

    public Optional<ChosenAtlas.Surface> surface() {
      return atlas.surface();
    }

    public EpochCounts counts() {
      return new EpochCounts(subjects, estimation, analysis.bands(), 0, corrections.undoSkew());
    }

    NetworkStep step() {
      return new NetworkStep(
          subjects, regions(), estimation, analysis, keeping, Estimator.registered());
    }
  }

  /**
   * What the job gives to later steps.
   *
   * @param amount of the first recording; of each, if the plan fixes the number of epochs
   * @param leastRank of any recording
   * @param prepared the report's sections on skew and on each person's bands, if there are any
   */
  public record Result(
      Run.Finished finished, AmountUsed amount, int leastRank, List<Report.Section> prepared) {}

  public static Result run(Run run, Plan plan) {
    return run(run, plan, Alongside.nothing());
  }

  /** The same, with further estimates from the one reading of each recording. */
  public static Result run(Run run, Plan given, Alongside<RecordedFiles, AmountUsed> further) {
    Harmony harmony = given.corrections.harmony(run, given.cohort, given.estimation);
    harmony.state(run, given.analysis.bands());
    Skews skews =
        Skews.measure(run, harmony.cohort(), List.of("recording"), given.corrections.undoSkew());
    PersonalBands own =
        PersonalBands.measure(
            run, harmony.cohort(), given.subjects, given.estimation, given.corrections.following());
    Plan plan = given.with(harmony, own).counted(run);
    plan.atlas.files().forEach(run::reads);

    NetworkStep step = plan.step();
    Estimation estimation = plan.estimation;
    double block = plan.analysis.blockSeconds();
    List<SubjectStage.Stored<DataUse>> subjects =
        SubjectStage.run(
            run,
            skews.cohort(),
            own.each(step, step::inBands),
            (fingerprints, subject, inputs, key, use) ->
                further.run(fingerprints, subject, inputs, key, use.amount(estimation, block)));
    NetworkFiles files = new NetworkFiles(run, plan.regions());
    List<AtlasNetwork> group = files.write(subjects);
    BlockUse blocks = BlockUse.of(block, subjects, DataUse::blocks);
    blocks.report(run, plan.analysis.measuresInBlocks());
    NuisanceTable.write(run, subjects, DataUse::nuisance);
    new ConnectivitySummary(run, plan, subjects).write(files, group);

    List<DataUse> used = subjects.stream().map(SubjectStage.Stored::summary).toList();
    new ConnectivityMethods(plan, used, blocks).state(run);
    Optional<CortexFigures> cortex = plan.surface().map(ChosenAtlas.Surface::figures);
    List<ExtractionSection> extractions =
        plan.comparison
            .map(comparison -> comparison.run(run, plan, files.stems(), cortex.orElseThrow()))
            .orElse(List.of());
    ConnectivityReport model =
        new ConnectivityReport(plan, subjects, group, files, extractions, cortex);
    Prose report = Prose.of("job/connectivity/report", model);
    List<Report.Section> sections = new ArrayList<>(report.sections());
    List<Report.Section> prepared = new ArrayList<>(skews.write(run));
    prepared.addAll(own.write(run));
    sections.addAll(prepared);
    sections.addAll(Accounts.of(subjects, subject -> subject.summary().accounts()).write(run));
    return new Result(
        run.publish("Connectivity", report.text(), sections),
        used.get(0).amount(estimation, block),
        used.stream().mapToInt(DataUse::rank).min().orElseThrow(),
        prepared);
  }
}
