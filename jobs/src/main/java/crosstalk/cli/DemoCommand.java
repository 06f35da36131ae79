package crosstalk.cli;

import crosstalk.cohort.Cohort;
import crosstalk.cohort.SubjectFiles;
import crosstalk.cohort.SubjectsFolder;
import crosstalk.job.parcellate.Algorithm;
import crosstalk.job.parcellate.ParcellateJob;
import crosstalk.leakage.Study;
import crosstalk.parcellation.Rules;
import crosstalk.run.Run;
import crosstalk.storage.Location;
import crosstalk.synthetic.SyntheticCohort;
import crosstalk.terminal.Terminal;
import java.util.Optional;
import java.util.Set;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code crosstalk demo}. */
@Command(
    name = "demo",
    description = "Generate a small synthetic cohort, and parcellate it.",
    footer = "  crosstalk demo --out my-demo")
final class DemoCommand extends JobCommand {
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
    try (Run run = runOptions.start("parcellate", folder, terminal)) {
      terminal.say(
          "Generating "
              + SyntheticCohort.Size.DEMO.subjects()
              + " synthetic heads in "
              + folder.resolve("cohort").name());
      Location table =
          new SyntheticCohort(SyntheticCohort.Size.DEMO, runOptions.seed())
              .write(folder.resolve("cohort"));
      run.note(
          "These heads are synthetic, and so are the template and its atlas. The figures show how"
              + " Crosstalk works, not how any real system resolves.");
      SubjectsFolder subjects = SubjectsFolder.find(Optional.empty(), table, Optional.empty());
      Study study =
          new Study(
              Cohort.read(table, SubjectFiles.COLUMNS),
              subjects,
              subjects.template(Optional.empty()),
              new InverseOptions().settings());
      return ParcellateJob.run(
          run,
          study,
          new AtlasOptions()
              .plan(study.templateFiles(), Set.of(Algorithm.SAM, Algorithm.RG), Rules.PAPER));
    }
  }
}
