package crosstalk.cli;

import crosstalk.filesystem.Location;
import crosstalk.run.AnatomyLookup;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/** Where FreeSurfer's subjects and the template are. */
final class AnatomyOptions {
  @Option(
      names = "--subjects-dir",
      paramLabel = "DIR",
      order = 20,
      description =
          "FreeSurfer's subjects (default: subjects/ beside the table, then $SUBJECTS_DIR).")
  private @Nullable String subjectsDir;

  @Option(
      names = "--template",
      paramLabel = "NAME|DIR",
      order = 21,
      description =
          "The subject on which the cohort meets, and which stands in for an MRI (default:"
              + " fsaverage5, then fsaverage; found where FreeSurfer and MNE-Python keep it, or"
              + " else fetched).")
  private @Nullable String template;

  @Option(
      names = "--offline",
      order = 22,
      description = "Never fetch the template; so does $CROSSTALK_OFFLINE.")
  private boolean offline;

  @CommandLine.Spec(CommandLine.Spec.Target.MIXEE)
  private CommandLine.Model.CommandSpec spec;

  AnatomyLookup lookup() {
    return new AnatomyLookup(
        Optional.ofNullable(subjectsDir).map(Location::of),
        Optional.ofNullable(template),
        offline,
        JobCommand.terminal(spec));
  }
}
