package crosstalk.cli;

import crosstalk.cohort.Cohort;
import crosstalk.cohort.RecordedFiles;
import crosstalk.cohort.SubjectFiles;
import crosstalk.cohort.draft.RecordingDraft;
import crosstalk.filesystem.Location;
import crosstalk.group.Question;
import crosstalk.group.TestSettings;
import crosstalk.heads.ForwardSettings;
import crosstalk.heads.HeadModelKind;
import crosstalk.job.clean.CleanJob;
import crosstalk.job.connectivity.ConnectivityJob;
import crosstalk.job.connectivity.NetworkSettings;
import crosstalk.job.group.GroupRequest;
import crosstalk.job.parcellate.ParcellateJob;
import crosstalk.job.study.StudyDefaults;
import crosstalk.job.study.StudyJob;
import crosstalk.job.study.StudyPlan;
import crosstalk.parcellation.Algorithm;
import crosstalk.recording.EpochBlocks;
import crosstalk.report.Prose;
import crosstalk.results.OutputFolder;
import crosstalk.run.AnatomyLookup;
import crosstalk.run.Run;
import crosstalk.run.inversion.InversionPlan;
import crosstalk.run.recorded.ChosenAtlas;
import crosstalk.run.terminal.Terminal;
import crosstalk.sensors.Modality;
import crosstalk.signal.Band;
import crosstalk.synthetic.SyntheticCohort;
import crosstalk.synthetic.SyntheticRecordings;
import crosstalk.synthetic.SyntheticStudy;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code crosstalk demo}. */
@Command(
    name = "demo",
    description =
        "Generate a small cohort and a study, and find their parcels and what was planted.",
    footer = "  crosstalk demo --out my-demo")
final class DemoCommand extends JobCommand {
  private static final List<List<String>> PLANTED =
      List.of(
          List.of("rostralmiddlefrontal-lh", "inferiorparietal-lh"),
          List.of("precentral-lh", "supramarginal-rh"));

  private static final List<Band> PLANTED_BANDS =
      List.of(new Band("alpha", 8, 13), new Band("beta", 13, 30));
  private static final int PEOPLE = 12;

  @Mixin private RunOptions runOptions;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      order = 1,
      description =
          "The folder for the results, with the cohort in cohort/ (default: crosstalk-demo).")
  private String out = "crosstalk-demo";

  @Override
  int run(Terminal terminal) {
    Location folder = Location.of(out);
    Location subjects = Location.of(folder.resolve("cohort/subjects").absolute());
    AnatomyLookup anatomy =
        new AnatomyLookup(Optional.of(subjects), Optional.empty(), /* offline= */ true, terminal);
    List<String> caveats = Prose.of("cli/demo", PLANTED).paragraphs();
    InversionPlan inversion;
    Location recorded;
    try (Run run = runOptions.start("parcellate", folder, terminal)) {
      terminal.say(
          "Generating "
              + SyntheticCohort.Size.DEMO.subjects()
              + " synthetic heads, with a minute of recording for each, in "
              + folder.resolve("cohort").name());
      recorded = GeneratedFolder.write(run.out(), "cohort", this::generateCohort);
      Location table = recorded.parent().resolve("cohort.tsv");
      run.note(caveats.get(0));
      inversion =
          InversionPlan.of(
              Cohort.read(table, SubjectFiles.COLUMNS), anatomy, new InverseOptions().settings());
      ParcellateJob.Plan plan =
          ParcellateJob.Plan.of(
              List.of(inversion.templateFiles().atlas(ChosenAtlas.USUAL)),
              Set.of(Algorithm.SAM, Algorithm.RG),
              0);
      ParcellateJob.run(run, inversion, plan, Optional.empty());
    }
    try (Run run = runOptions.start("connectivity", folder.resolve("connectivity"), terminal)) {
      terminal.say("\nLooking for connections in their recordings");
      Cohort cohort = Cohort.read(recorded, RecordedFiles.COLUMNS);
      run.note(caveats.get(1));
      ConnectivityJob.run(run, networks(NetworkSettings.Defaults.USUAL).plan(cohort, anatomy));
    }

    terminal.say("\nGenerating a study of " + PEOPLE + " people at rest and in a task");
    Location recordings = generateStudy(inversion.cohort().table(), folder, terminal);
    StudyPlan study = study(Location.of(recordings.absolute()), anatomy, caveats.get(2));
    try (Run run =
        runOptions.start("study", Location.of(folder.resolve("study").absolute()), terminal)) {
      StudyJob.run(run, study);
      return run.badSubjects().exitStatus();
    }
  }

  private NetworkSettings networks(NetworkSettings.Defaults defaults) {
    return new NetworkOptions().settings(defaults, new InverseOptions(), runOptions.seed());
  }

  private StudyPlan study(Location recordings, AnatomyLookup anatomy, String caveat) {
    return new StudyPlan(
        recordings,
        RecordingDraft.of(
            recordings,
            Optional.of(SyntheticStudy.PATTERN),
            Optional.empty(),
            anatomy.subjectsDir(),
            Optional.empty()),
        anatomy,
        Optional.of(CleanJob.Settings.USUAL),
        ForwardSettings.onCortex(
            HeadModelKind.BEM, StudyDefaults.SPACING, List.of(Modality.values())),
        /* parcels= */ 0,
        networks(StudyDefaults.NETWORKS).withAtlas(ChosenAtlas.USUAL).withBands(PLANTED_BANDS),
        /* usualBands= */ false,
        /* fitRange= */ Optional.empty(),
        Optional.of(
            new LinkOptions().search(PLANTED_BANDS, Double.POSITIVE_INFINITY, EpochBlocks.AUTO)),
        new GroupRequest(
            Optional.of(Question.compare("condition", "task", "rest")),
            List.of(),
            TestSettings.USUAL,
            List.of()),
        Optional.of(caveat),
        Map.of());
  }

  /** Gives the table with the recordings. */
  private Location generateCohort(Location folder) {
    return SyntheticRecordings.write(
        new SyntheticCohort(SyntheticCohort.Size.DEMO, runOptions.seed()).write(folder),
        PLANTED,
        runOptions.seed());
  }

  private Location generateStudy(Location heads, Location folder, Terminal terminal) {
    try (OutputFolder held =
        OutputFolder.open(folder, terminal::warn, OutputFolder.Fingerprinter.HERE)) {
      return GeneratedFolder.write(
          held,
          "study-recordings",
          empty -> {
            new SyntheticStudy(PEOPLE, 30, runOptions.seed()).write(heads, empty);
            return empty;
          });
    }
  }
}
