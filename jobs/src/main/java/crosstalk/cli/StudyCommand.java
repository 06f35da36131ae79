package crosstalk.cli;

import crosstalk.cohort.Cohort;
import crosstalk.cohort.draft.FoundTable;
import crosstalk.cohort.draft.RecordingDraft;
import crosstalk.fault.InputException;
import crosstalk.fault.Words;
import crosstalk.filesystem.Location;
import crosstalk.group.Design;
import crosstalk.group.Roster;
import crosstalk.job.study.HandedTables;
import crosstalk.job.study.StudyJob;
import crosstalk.run.Run;
import crosstalk.run.StandingResults;
import crosstalk.run.terminal.Terminal;
import crosstalk.template.TemplatePlaces;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code crosstalk study}. */
@Command(
    name = "study",
    description = {
      "From a folder of recordings to a group result, in one report.",
      "",
      "It chains clean, forward, parcellate, connectivity, links and group, and also takes their"
          + " other options. Without --compare or --correlate it describes the cohort."
    },
    modelTransformer = StepOptions.class,
    footer = {
      "  crosstalk study eeg --pattern 'Subject{person}_{condition}.edf' \\",
      "      --compare condition task rest --out results"
    })
final class StudyCommand extends JobCommand {
  @CommandLine.Spec private CommandLine.Model.CommandSpec spec;
  @Mixin private GroupOptions group;
  @Mixin private MatrixOptions matrix;
  @Mixin private RunOptions runOptions;

  @CommandLine.Parameters(
      paramLabel = "DATA",
      description = "A BIDS folder, any folder of recordings, or a cohort table.")
  private String data = "";

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      order = 1,
      description = "The folder for the results.")
  private String out = "";

  @Option(
      names = "--pattern",
      paramLabel = "TEXT",
      order = 2,
      description =
          "The recordings' names, such as 'Subject{person}_{condition}.edf'. Each {name} becomes a"
              + " column; * and folders are allowed.")
  private @Nullable String pattern;

  @Option(
      names = "--participants",
      paramLabel = "FILE",
      order = 3,
      description =
          "Further columns, by person or subject (default: the folder's participants.tsv).")
  private @Nullable String participants;

  @Option(names = "--no-clean", order = 19, description = "Take the recordings as they are.")
  private boolean asRecorded;

  @Option(names = "--no-links", order = 19, description = "Do not search for links.")
  private boolean withoutLinks;

  @Override
  int run(Terminal terminal) {
    List<String> call = new ArrayList<>(spec.commandLine().getParseResult().originalArgs());
    call.remove("--reread");
    TemplatePlaces places = TemplatePlaces.ofThisUser();
    call.add(places.subjectsDir().orElse(""));
    Stream.concat(Stream.of(".", "~/").map(Location::of), places.all().stream())
        .forEach(folder -> call.add(folder.uri()));
    return new StandingResults(runOptions.settings(Location.of(out)), call)
        .obtain(terminal, shown -> run(runOptions, Optional.empty(), shown));
  }

  /** With another command's options for the run, and a caveat for the top of the report. */
  int run(RunOptions options, Optional<String> caveat, Terminal terminal) {
    Location source = Location.of(data);
    Location folder = Location.of(out);
    RecordingDraft found = find(source, folder).describing(matrix.description());
    try (Run run = options.start(name(), folder, terminal)) {
      FoundTable table =
          new FoundTable(
              run.out(), found, source, new HandedTables(folder).recorded(FoundTable.PATH));
      RecordingDraft all = table.recordings();
      Cohort cohort = StudyJob.draft(run, all, source);
      String question =
          group.design(cohort).map(Design::described).orElse("The cohort is described.");
      Set<String> selected =
          group.select(cohort).rows().stream().map(Roster.Row::subject).collect(Collectors.toSet());
      return StudyJob.run(
          run,
          new StudyJob.Plan(
              source,
              folder,
              table,
              all.only(selected),
              group.asked(),
              question,
              !asRecorded,
              !withoutLinks,
              caveat),
          steps(run, folder));
    }
  }

  private StudySteps steps(Run run, Location folder) {
    Map<String, List<String>> given = StepOptions.given(spec);
    StudySteps steps = new StudySteps(run, folder, given, group.arguments());
    for (String count : given.getOrDefault("--parcels", List.of())) {
      if (!steps.makesParcels() || !count.matches("\\d{1,6}")) {
        throw new InputException(
            "--parcels is " + Words.quote(count) + ".",
            "Give a number, and no option that chooses an atlas or names its parcels.");
      }
      AlgorithmOptions.count(Integer.valueOf(count));
    }
    return steps;
  }

  private RecordingDraft find(Location source, Location folder) {
    Optional<Location> people = Optional.ofNullable(participants).map(Location::of);
    if (source.below(folder).isPresent() && source.isFolder()) {
      throw InputException.in(
          source.name(),
          "lies within --out, where results would mix with it",
          "Give --out a folder of its own.");
    }
    if (source.isFolder() || !source.exists()) {
      return RecordingDraft.of(
          source,
          Optional.ofNullable(pattern),
          people,
          StepOptions.given(spec).getOrDefault("--subjects-dir", List.of()).stream()
              .findFirst()
              .map(Location::of),
          TemplatePlaces.ofThisUser().subjectsDir().map(Location::of));
    }
    if (pattern != null) {
      throw InputException.in(
          source.name(),
          "is a file, and --pattern chooses among those of a folder",
          "Give the folder, or leave out --pattern.");
    }
    return RecordingDraft.of(Cohort.read(source, List.of("recording")), people);
  }
}
