package crosstalk.cli;

import crosstalk.cohort.Cohort;
import crosstalk.cohort.draft.RecordingDraft;
import crosstalk.fault.InputException;
import crosstalk.fault.Words;
import crosstalk.filesystem.Location;
import crosstalk.job.connectivity.NetworkSettings;
import crosstalk.job.group.GroupRequest;
import crosstalk.job.study.StudyDefaults;
import crosstalk.job.study.StudyJob;
import crosstalk.job.study.StudyPlan;
import crosstalk.recording.EpochBlocks;
import crosstalk.run.Run;
import crosstalk.run.UpToDateCheck;
import crosstalk.run.terminal.Terminal;
import crosstalk.sensors.Modality;
import crosstalk.sensors.SensorType;
import crosstalk.signal.Band;
import crosstalk.template.TemplatePlaces;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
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
      "It chains clean, forward, parcellate, connectivity, activity, links and group, and also"
          + " takes their other options. Without --compare or --correlate it describes the cohort."
    },
    modelTransformer = StepOptions.ShortHelp.class,
    footer = {
      "  crosstalk study eeg --pattern 'Subject{person}_{condition}.edf' \\",
      "      --compare condition task rest --out results"
    })
final class StudyCommand extends RunCommand {
  @Mixin private GroupOptions group;
  @Mixin private MatrixOptions matrix;

  @Mixin private StepOptions steps;

  @CommandLine.Parameters(
      arity = "0..1",
      hideParamSyntax = true,
      paramLabel = "DATA",
      description = "A BIDS folder, any folder of recordings, or a cohort table.")
  private String data = "";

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

  @Option(
      names = "--parcels",
      paramLabel = "N",
      order = 11,
      description = "How many to fit (default: as many as the sensors can tell apart).")
  private @Nullable String parcels;

  @Option(names = "--no-clean", order = 19, description = "Take the recordings as they are.")
  private boolean asRecorded;

  @Option(names = "--no-links", order = 19, description = "Do not search for links.")
  private boolean withoutLinks;

  @Override
  int run(Terminal terminal) {
    data = group.folder(data, spec);
    List<String> call = new ArrayList<>(spec.commandLine().getParseResult().originalArgs());
    call.remove("--reread");
    TemplatePlaces places = TemplatePlaces.ofThisUser();
    call.add(places.subjectsDir().orElse(""));
    Stream.concat(Stream.of(".", "~/").map(Location::of), places.all().stream())
        .forEach(folder -> call.add(folder.uri()));
    return new UpToDateCheck(runOptions.settings(out()), call)
        .runUnlessCurrent(terminal, super::run);
  }

  @Override
  protected Consumer<Run> prepare() {
    StudyPlan plan = plan(Location.of(data));
    if (parcels != null && !plan.fitsParcels()) {
      throw badParcels(parcels);
    }
    return run -> StudyJob.run(run, plan);
  }

  private StudyPlan plan(Location source) {
    RecordingDraft found = find(source).describing(matrix.description());
    GroupRequest request = group.request();
    if (parcels != null && !parcels.matches("\\d{1,6}")) {
      throw badParcels(parcels);
    }
    NetworkSettings networks =
        steps.networks.settings(StudyDefaults.NETWORKS, steps.inverse, runOptions.seed());
    List<Modality> modalities =
        networks.estimation().inverse().channels().stream().map(SensorType::modality).toList();
    List<Band> bands = networks.analysis().bands();
    return new StudyPlan(
        source,
        found,
        steps.anatomy.lookup(),
        asRecorded ? Optional.empty() : Optional.of(steps.cleaning.settings()),
        steps.forward.settings(steps.model, modalities, StudyDefaults.SPACING, Optional.empty()),
        AlgorithmOptions.count(parcels == null ? null : Integer.valueOf(parcels)),
        networks,
        !steps.networks.namesBands(),
        steps.fit.range(),
        withoutLinks
            ? Optional.empty()
            : Optional.of(steps.links.search(bands, Double.POSITIVE_INFINITY, EpochBlocks.AUTO)),
        request,
        Optional.empty(),
        StepOptions.typed(spec));
  }

  private static InputException badParcels(String count) {
    return new InputException(
        "--parcels is " + Words.quote(count) + ".",
        "Give a number, and no option that chooses an atlas or names its parcels.");
  }

  private RecordingDraft find(Location source) {
    Optional<Location> people = Optional.ofNullable(participants).map(Location::of);
    if (source.below(out()).isPresent() && source.isFolder()) {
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
          steps.anatomy.lookup().subjectsDir(),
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
