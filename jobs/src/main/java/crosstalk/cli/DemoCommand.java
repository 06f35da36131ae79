package crosstalk.cli;

import crosstalk.cohort.Cohort;
import crosstalk.cohort.RecordedFiles;
import crosstalk.cohort.SubjectFiles;
import crosstalk.cohort.SubjectsFolder;
import crosstalk.job.connectivity.ConnectivityJob;
import crosstalk.job.parcellate.Algorithm;
import crosstalk.job.parcellate.ParcellateJob;
import crosstalk.leakage.Study;
import crosstalk.parcellation.Rules;
import crosstalk.run.Run;
import crosstalk.storage.Location;
import crosstalk.synthetic.SyntheticCohort;
import crosstalk.synthetic.SyntheticRecordings;
import crosstalk.terminal.Terminal;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code crosstalk demo}. */
@Command(
    name = "demo",
    description = "Generate a small synthetic cohort, parcellate it, and find a planted network.",
    footer = "  crosstalk demo --out my-demo")
final class DemoCommand extends JobCommand {
  private static final String SYNTHETIC =
      "These heads are synthetic, and so are the template and its atlas. The figures show how"
          + " Crosstalk works, not how any real system resolves.";
  private static final List<List<String>> PLANTED =
      List.of(
          List.of("rostralmiddlefrontal-lh", "inferiorparietal-lh"),
          List.of("precentral-lh", "supramarginal-rh"));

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
    Study study;
    try (Run run = runOptions.start("parcellate", folder, terminal)) {
      terminal.say(
          "Generating "
              + SyntheticCohort.Size.DEMO.subjects()
              + " synthetic heads in "
              + folder.resolve("cohort").name());
      Location table =
          new SyntheticCohort(SyntheticCohort.Size.DEMO, runOptions.seed())
              .write(folder.resolve("cohort"));
      run.note(SYNTHETIC);
      SubjectsFolder subjects = SubjectsFolder.find(Optional.empty(), table, Optional.empty());
      study =
          new Study(
              Cohort.read(table, SubjectFiles.COLUMNS),
              subjects,
              subjects.template(Optional.empty()),
              new InverseOptions().settings());
      ParcellateJob.run(
          run,
          study,
          new AtlasOptions()
              .plan(study.templateFiles(), Set.of(Algorithm.SAM, Algorithm.RG), Rules.PAPER));
    }
    try (Run run = runOptions.start("connectivity", folder.resolve("connectivity"), terminal)) {
      terminal.say("\nGenerating a minute of recording for each");
      Cohort cohort =
          Cohort.read(
              SyntheticRecordings.write(study.cohort().table(), PLANTED, runOptions.seed()),
              RecordedFiles.COLUMNS);
      run.note(
          "These recordings are synthetic. Two lagged connections near 10 Hz were planted in them: "
              + PLANTED.stream()
                  .map(pair -> String.join(" with ", pair))
                  .collect(Collectors.joining(", and "))
              + ".");
      return ConnectivityJob.run(
          run,
          new NetworkOptions()
              .plan(
                  cohort,
                  study.subjects(),
                  study::templateFiles,
                  new InverseOptions().forConnectivity(),
                  runOptions.seed()));
    }
  }
}
