package crosstalk.cli;

import crosstalk.cohort.Cohort;
import crosstalk.heads.ForwardSettings;
import crosstalk.heads.HeadFinder;
import crosstalk.heads.HeadModelKind;
import crosstalk.job.forward.ForwardJob;
import crosstalk.run.Run;
import crosstalk.sensors.Modality;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code crosstalk forward}. */
@Command(
    name = "forward",
    description = {
      "Make forward solutions from sensors and anatomy, or with no MRI.",
      "",
      "The table needs subject, and recording (any format) or info (any FIF file of it). A subject"
          + " with an MRI needs trans too; the others get the template. Electrodes without"
          + " positions are placed by their standard names."
    },
    footer =
        "  crosstalk forward --cohort recordings.tsv --model bem --spacing oct6 --out forwards")
final class ForwardCommand extends CohortCommand {
  @Mixin private ForwardOptions forward;

  @Option(
      names = "--model",
      converter = ForwardOptions.ModelName.class,
      paramLabel = "NAME",
      order = 3,
      description = "sphere, overlapping-spheres, single-shell or bem (the default).")
  private HeadModelKind model = HeadModelKind.BEM;

  @Option(
      names = "--channels",
      arity = "1..2",
      split = ",",
      hideParamSyntax = true,
      paramLabel = "TYPE...",
      order = 4,
      description = "Of meg and eeg (default: both, where present).")
  private @Nullable List<Modality> channels;

  @Option(
      names = "--atlas",
      paramLabel = "FILE",
      order = 51,
      description = "A NIfTI atlas in MNI space, to map onto each subject's grid.")
  private @Nullable String atlas;

  @Option(
      names = "--share",
      order = 52,
      description =
          "Write one file for all subjects with the same sensors and anatomy, and no links to it"
              + " under their own names.")
  private boolean share;

  @Option(
      names = "--adapt",
      order = 53,
      description =
          "As a study does: use the template, with a warning, for an MRI that has no trans; and a"
              + " BEM of one layer for a cohort without EEG.")
  private boolean adapt;

  @Override
  protected Consumer<Run> prepare() {
    Cohort table = Cohort.read(cohort.table(), List.of());
    requireKept(table, ForwardJob.TABLE, "Choose another --out.");
    ForwardSettings settings =
        forward.settings(
            model,
            channels == null ? List.of(Modality.values()) : channels,
            ForwardSettings.USUAL_SPACING,
            Optional.ofNullable(atlas));
    HeadFinder finder = cohort.anatomy().finder(table, settings, adapt);
    return run -> ForwardJob.run(run, table, finder, share);
  }
}
