package crosstalk.cli;

import crosstalk.cohort.Cohort;
import crosstalk.cohort.CohortDraft;
import crosstalk.cohort.ContrastFiles;
import crosstalk.cohort.RecordedFiles;
import crosstalk.cohort.SubjectFiles;
import crosstalk.cohort.SubjectsFolder;
import crosstalk.fault.InputException;
import crosstalk.fault.Words;
import crosstalk.heads.ForwardSettings;
import crosstalk.heads.Model;
import crosstalk.heads.VolumeFiles;
import crosstalk.inverse.InverseSettings;
import crosstalk.job.check.CohortCheck;
import crosstalk.sensors.SensorType;
import crosstalk.storage.Location;
import crosstalk.terminal.Terminal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code crosstalk check}. */
@Command(
    name = "check",
    description = "List every problem of a cohort, or draft its table.",
    footer = "  crosstalk check --cohort cohort.tsv --draft derivatives/mne-bids-pipeline")
final class CheckCommand extends JobCommand {
  @Mixin private CohortOptions cohort;
  @Mixin private InverseOptions inverse;
  @Mixin private ForwardOptions forward;

  @Option(
      names = "--model",
      converter = ForwardOptions.ModelName.class,
      paramLabel = "NAME",
      order = 40,
      description =
          "Check the table for 'crosstalk forward' with this model (default: bem, if the table has"
              + " sensors but no forward solutions).")
  private @Nullable Model model;

  @Option(
      names = "--draft",
      paramLabel = "DIR",
      order = 2,
      description =
          "First write the table, from the forward solutions and covariances in this folder.")
  private @Nullable String draft;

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
    if (draft == null && model == null && isOfContrasts(Cohort.read(cohort.table(), List.of()))) {
      return check.finishContrasts(
          Cohort.read(cohort.table(), ContrastFiles.COLUMNS), settings.channels(), thorough);
    }
    Optional<SubjectsFolder> subjects = check.attempt(cohort::subjects);
    if (draft != null) {
      writeDraft(Location.of(draft), subjects, terminal);
    }
    Cohort any = Cohort.read(cohort.table(), List.of());
    if (model != null
        || (!has(any, "forward")
            && Stream.of("info", "recording", "electrodes").anyMatch(column -> has(any, column)))) {
      ForwardSettings heads =
          forward.settings(
              model == null ? Model.BEM : model,
              settings.channels().stream().map(SensorType::modality).toList(),
              atlases.stream().findFirst());
      atlases.forEach(atlas -> check.attempt(() -> VolumeFiles.atlas(Location.of(atlas))));
      return check.finish(any, subjects.map(folder -> cohort.finder(folder, heads)));
    }
    Cohort table =
        Cohort.read(
            cohort.table(), has(any, "recording") ? RecordedFiles.COLUMNS : SubjectFiles.COLUMNS);
    subjects
        .flatMap(folder -> check.attempt(() -> cohort.template(folder)))
        .ifPresent(
            template ->
                atlases.forEach(
                    atlas ->
                        check.attempt(
                            () ->
                                NetworkOptions.isVolume(atlas)
                                    ? VolumeFiles.atlas(Location.of(atlas))
                                    : template.atlas(atlas))));
    return check.finish(table, subjects, settings, thorough);
  }

  private static boolean isOfContrasts(Cohort table) {
    return has(table, "forward")
        && (has(table, "active") || has(table, "control"))
        && !has(table, "covariance")
        && !has(table, "recording");
  }

  private static boolean has(Cohort table, String column) {
    return table.members().stream().anyMatch(member -> member.cell(column).isPresent());
  }

  private void writeDraft(Location folder, Optional<SubjectsFolder> subjects, Terminal terminal) {
    Location table = cohort.table();
    if (table.exists()) {
      throw InputException.in(
          table.name(),
          "exists, and a draft would replace it",
          "Give --cohort a new name, or leave out --draft to check this one.");
    }
    CohortDraft drafted =
        CohortDraft.of(
            folder,
            subjects.stream()
                .flatMap(found -> found.folder().list().stream())
                .map(Location::fileName)
                .collect(Collectors.toSet()));
    table.writeAtomically(drafted.table(table.parent())::writeTsv);
    drafted.notes().forEach(terminal::warn);
    terminal.result(
        "Wrote "
            + table.name()
            + " with "
            + Words.count(drafted.rows().size(), "subject")
            + ". Read it before you use it.");
  }
}
