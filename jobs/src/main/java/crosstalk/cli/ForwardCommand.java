package crosstalk.cli;

import crosstalk.cohort.Cohort;
import crosstalk.fault.InputException;
import crosstalk.heads.ForwardSettings;
import crosstalk.heads.HeadFinder;
import crosstalk.heads.Model;
import crosstalk.job.forward.ForwardJob;
import crosstalk.run.Run;
import crosstalk.sensors.Modality;
import java.util.List;
import java.util.Optional;
import java.util.function.ToIntFunction;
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
      "The table needs subject, info (any FIF file of the recording) and trans; bem is found in the"
          + " subject's folder if it is not given. A subject with neither trans nor MRI is fitted"
          + " to the template."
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
  private Model model = Model.BEM;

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

  @Override
  ToIntFunction<Run> prepare() {
    ForwardSettings settings =
        forward.settings(
            model,
            channels == null ? List.of(Modality.values()) : channels,
            Optional.ofNullable(atlas));
    Cohort table = Cohort.read(cohort.table(), List.of());
    if (out().resolve(ForwardJob.TABLE).uri().equals(table.table().uri())) {
      throw InputException.in(
          table.table().name(),
          "would be replaced by the table that this job writes",
          "Choose another --out.");
    }
    HeadFinder finder = cohort.finder(cohort.subjects(), settings);
    return run -> ForwardJob.run(run, table, finder);
  }
}
