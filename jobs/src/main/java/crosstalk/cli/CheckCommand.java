package crosstalk.cli;

import crosstalk.cohort.Cohort;
import crosstalk.cohort.ComparedFiles;
import crosstalk.cohort.RecordedFiles;
import crosstalk.cohort.SubjectFiles;
import crosstalk.cohort.SubjectsFolder;
import crosstalk.cohort.TemplateFiles;
import crosstalk.cohort.draft.CohortDraft;
import crosstalk.cohort.draft.RecordingDraft;
import crosstalk.fault.InputException;
import crosstalk.fault.Words;
import crosstalk.filesystem.FolderEntry;
import crosstalk.filesystem.Location;
import crosstalk.heads.ForwardSettings;
import crosstalk.heads.HeadFinder;
import crosstalk.heads.HeadModelKind;
import crosstalk.heads.VolumeFiles;
import crosstalk.inverse.InverseSettings;
import crosstalk.job.check.CohortCheck;
import crosstalk.run.recorded.ChosenAtlas;
import crosstalk.run.terminal.Terminal;
import crosstalk.sensors.SensorType;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code crosstalk check}. */
@Command(
    name = "check",
    description = "List every problem of a cohort, or draft its table.",
    footer = {
      "  crosstalk check --cohort cohort.tsv --draft bids",
      "  crosstalk check --cohort cohort.tsv --draft eeg --pattern 'S{person}_{condition}.edf'"
    })
final class CheckCommand extends JobCommand {
  @Mixin private CohortOptions cohort;
  @Mixin private InverseOptions inverse;
  @Mixin private ForwardOptions forward;
  @Mixin private MatrixOptions matrix;

  @Option(
      names = "--model",
      converter = ForwardOptions.ModelName.class,
      paramLabel = "NAME",
      order = 40,
      description =
          "Check the table for 'crosstalk forward' with this model (default: bem, if the table has"
              + " sensors but no forward solutions).")
  private @Nullable HeadModelKind model;

  @Option(
      names = "--draft",
      paramLabel = "DIR",
      order = 2,
      description =
          "First write the table, from a BIDS folder, any folder of recordings, or one of forward"
              + " solutions and covariances.")
  private @Nullable String draft;

  @Option(
      names = "--pattern",
      paramLabel = "TEXT",
      order = 2,
      description =
          "The recordings to draft, such as 'Subject{person}_{condition}.edf'. Each {name} becomes"
              + " a column; * and folders are allowed.")
  private @Nullable String pattern;

  @Option(
      names = "--participants",
      paramLabel = "FILE",
      order = 2,
      description =
          "A table whose columns the draft gains, by person or subject (default: the folder's"
              + " participants.tsv).")
  private @Nullable String participants;

  @Option(
      names = "--atlas",
      arity = "1..*",
      hideParamSyntax = true,
      paramLabel = "NAME|FILE...",
      order = 3,
      description = "Check these atlases too.")
  private List<String> atlases = new ArrayList<>();

  @Option(names = "--thorough", order = 4, description = "Read every gain too, to find NaN in it.")
  private boolean thorough;

  @Override
  int run(Terminal terminal) {
    InverseSettings settings = inverse.settings();
    CohortCheck check = new CohortCheck(terminal);
    if (draft == null && (pattern != null || participants != null)) {
      throw new InputException(
          "--pattern and --participants shape a draft, and there is no --draft.",
          "Give --draft the folder of recordings, or leave them out.");
    }
    if (draft == null && model == null && isOfContrasts(Cohort.read(cohort.table(), List.of()))) {
      return check.finishContrasts(
          matrix.read(cohort.table(), ComparedFiles.COLUMNS), settings.channels(), thorough);
    }
    if (draft != null) {
      writeDraft(Location.of(draft), terminal);
    }
    Cohort any = matrix.read(cohort.table(), List.of());
    boolean hasSensors = Stream.of("info", "recording", "electrodes").anyMatch(any::anyHas);
    if (model != null || (hasSensors && !any.anyHas("forward"))) {
      return checkHeads(check, any, settings);
    }
    Optional<SubjectsFolder> subjects = check.attempt(cohort::subjects);
    Cohort table =
        matrix.read(
            cohort.table(), any.anyHas("recording") ? RecordedFiles.COLUMNS : SubjectFiles.COLUMNS);
    Optional<TemplateFiles> template =
        subjects.flatMap(folder -> check.attempt(() -> cohort.anatomy().template(folder)));
    template.ifPresent(found -> atlases.forEach(name -> check.attempt(() -> atlas(name, found))));
    return check.finish(table, subjects, settings, thorough);
  }

  /** Of a table that forward solutions are yet to be made from. */
  private int checkHeads(CohortCheck check, Cohort table, InverseSettings settings) {
    boolean raw = model == null && table.anyHas("recording");
    Optional<SubjectsFolder> subjects =
        raw && !table.anyHas("trans") && cohort.anatomy().subjectsDir().isEmpty()
            ? foundSubjects()
            : check.attempt(cohort::subjects);
    ForwardSettings heads =
        forward.settings(
            model == null ? HeadModelKind.BEM : model,
            settings.channels().stream().map(SensorType::modality).toList(),
            ForwardSettings.USUAL_SPACING,
            atlases.stream().findFirst());
    atlases.forEach(atlas -> check.attempt(() -> VolumeFiles.atlas(Location.of(atlas))));
    if (raw) {
      Optional<HeadFinder> finder =
          subjects.map(folder -> cohort.finderAtHand(folder, heads, false));
      return check.finishRecordings(table, finder.filter(found -> !found.lacksTemplate(table)));
    }
    return check.finish(
        table,
        subjects.flatMap(
            folder -> check.attempt(() -> cohort.anatomy().finder(table, heads, false))));
  }

  private static Object atlas(String name, TemplateFiles template) {
    return ChosenAtlas.isVolume(name) ? VolumeFiles.atlas(Location.of(name)) : template.atlas(name);
  }

  private static boolean isOfContrasts(Cohort table) {
    return table.anyHas("forward")
        && (table.anyHas("active") || table.anyHas("control"))
        && !table.anyHas("covariance")
        && !table.anyHas("recording");
  }

  private void writeDraft(Location folder, Terminal terminal) {
    Location table = cohort.table();
    if (FolderEntry.at(table).isPresent()) {
      throw InputException.in(
          table.name(),
          "exists, and a draft would replace it",
          "Give --cohort a new name, or leave out --draft to check this one.");
    }
    Optional<Location> people = Optional.ofNullable(participants).map(Location::of);
    Optional<Location> usual = foundSubjects().map(SubjectsFolder::folder);
    String rows;
    if (pattern == null && CohortDraft.suits(folder)) {
      Set<String> anatomies = new HashSet<>();
      usual.ifPresent(found -> found.list().forEach(subject -> anatomies.add(subject.fileName())));
      CohortDraft drafted = CohortDraft.of(folder, anatomies);
      drafted.write(table, people).forEach(terminal::warn);
      drafted.notes().forEach(terminal::warn);
      rows = Words.count(drafted.rows().size(), "subject");
    } else {
      Optional<Location> given = cohort.anatomy().subjectsDir();
      RecordingDraft drafted =
          RecordingDraft.of(folder, Optional.ofNullable(pattern), people, given, usual)
              .describing(matrix.description());
      drafted.write(table);
      drafted.notes().forEach(terminal::warn);
      rows = drafted.summary();
    }
    terminal.result("Wrote " + table.name() + " with " + rows + ". Read it before you use it.");
  }

  /** A draft, and recordings without an MRI, can do without FreeSurfer's subjects. */
  private Optional<SubjectsFolder> foundSubjects() {
    try {
      return Optional.of(cohort.subjects());
    } catch (InputException e) {
      return Optional.empty();
    }
  }
}
