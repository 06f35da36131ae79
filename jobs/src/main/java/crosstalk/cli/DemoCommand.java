package crosstalk.cli;

import crosstalk.cohort.Cohort;
import crosstalk.cohort.RecordedFiles;
import crosstalk.cohort.SubjectFiles;
import crosstalk.cohort.SubjectsFolder;
import crosstalk.filesystem.Location;
import crosstalk.job.connectivity.ConnectivityJob;
import crosstalk.job.parcellate.ParcellateJob;
import crosstalk.parcellation.Algorithm;
import crosstalk.parcellation.Rules;
import crosstalk.results.OutputFolder;
import crosstalk.run.Run;
import crosstalk.run.inversion.InversionPlan;
import crosstalk.run.terminal.Terminal;
import crosstalk.synthetic.SyntheticCohort;
import crosstalk.synthetic.SyntheticRecordings;
import crosstalk.synthetic.SyntheticStudy;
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
    description =
        "Generate a small cohort and a study, and find their parcels and what was planted.",
    footer = "  crosstalk demo --out my-demo")
final class DemoCommand extends JobCommand {
  private static final String SYNTHETIC =
      "These heads are synthetic, and so are the template and its atlas. The figures show how"
          + " Crosstalk works, not how any real system resolves.";
  private static final List<List<String>> PLANTED =
      List.of(
          List.of("rostralmiddlefrontal-lh", "inferiorparietal-lh"),
          List.of("precentral-lh", "supramarginal-rh"));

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
      run.note(SYNTHETIC);
      SubjectsFolder subjects = new SubjectsFolder(table.parent().resolve("subjects"));
      inversion =
          new InversionPlan(
              Cohort.read(table, SubjectFiles.COLUMNS),
              subjects,
              subjects.template(Optional.empty()),
              new InverseOptions().settings());
      ParcellateJob.run(
          run,
          inversion,
          new AtlasOptions()
              .plan(inversion.templateFiles(), Set.of(Algorithm.SAM, Algorithm.RG), Rules.PAPER));
    }
    try (Run run = runOptions.start("connectivity", folder.resolve("connectivity"), terminal)) {
      terminal.say("\nLooking for connections in their recordings");
      Cohort cohort = Cohort.read(recorded, RecordedFiles.COLUMNS);
      run.note(
          "These recordings are synthetic. Two lagged connections near 10 Hz were planted in them: "
              + PLANTED.stream()
                  .map(pair -> String.join(" with ", pair))
                  .collect(Collectors.joining(", and "))
              + ".");
      ConnectivityJob.run(
          run,
          new NetworkOptions()
              .plan(
                  cohort,
                  inversion.subjects(),
                  inversion::templateFiles,
                  new InverseOptions().forConnectivity(),
                  runOptions.seed()));
    }

    terminal.say("\nGenerating a study of " + PEOPLE + " people at rest and in a task");
    Location recordings = generateStudy(inversion.cohort().table(), folder, terminal);
    List<String> call =
        List.of(
            "study",
            recordings.absolute(),
            "--pattern=" + SyntheticStudy.PATTERN,
            "--subjects-dir=" + inversion.subjects().folder().absolute(),
            "--compare=condition",
            "task",
            "rest",
            "--atlas=aparc",
            "--band=alpha=8:13",
            "beta=13:30",
            "--out=" + folder.resolve("study").absolute());
    return Main.parse(call, StudyCommand.class)
        .run(
            runOptions,
            Optional.of(
                "These recordings are synthetic. In the task, alpha in "
                    + SyntheticStudy.WEAKENED
                    + " has half its amplitude, and beta in "
                    + String.join(" locks to ", SyntheticStudy.LOCKED)
                    + "."),
            terminal);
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
