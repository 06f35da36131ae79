package crosstalk.cli;

import crosstalk.fault.InputException;
import crosstalk.filesystem.Location;
import crosstalk.job.finished.FinishedRun;
import crosstalk.job.group.GroupJob;
import crosstalk.job.group.GroupRequest;
import crosstalk.job.group.TestedResults;
import crosstalk.run.Run;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code crosstalk group}. */
@Command(
    name = "group",
    description = "Test what differs between groups or conditions, or goes with a score.",
    footer =
        "  crosstalk group networks --compare group patient control --covariates age --out test")
final class GroupCommand extends RunCommand {
  @Parameters(
      index = "0",
      arity = "0..1",
      hideParamSyntax = true,
      paramLabel = "RESULTS",
      description = "The results of connectivity, activity, links or study.")
  private String results = "";

  @Mixin private GroupOptions group;

  @Option(
      names = "--participants",
      paramLabel = "FILE",
      order = 10,
      description = "A table with further columns, joined by person or subject.")
  private @Nullable String participants;

  @Option(
      names = "--links",
      paramLabel = "DIR",
      order = 11,
      description = "The results of links, to test beside those of connectivity.")
  private @Nullable String links;

  @Option(
      names = "--activity",
      paramLabel = "DIR",
      order = 11,
      description = "The results of activity, to test beside those of connectivity.")
  private @Nullable String activity;

  @Mixin private CortexOptions cortex;

  @Override
  protected Consumer<Run> prepare() {
    results = group.folder(results, spec);
    GroupRequest request = group.request();
    TestedResults given =
        TestedResults.read(
            Location.of(results),
            Optional.ofNullable(links).map(Location::of),
            Optional.ofNullable(participants).map(Location::of));
    TestedResults tables = activity == null ? given : given.withActivity(Location.of(activity));
    String job = tables.summary().path("job").asText();
    tables.folders().forEach(folder -> FinishedRun.requireApart(folder, out()));
    if (tables.networks().isEmpty() && request.question().isEmpty()) {
      throw InputException.in(
          results,
          "holds " + job + ", whose own report describes the cohort",
          "Give --compare or --correlate.");
    }
    GroupJob.Plan plan = request.plan(tables, cortex.subjectsDir, cortex.atlas);
    String asked = request.asked() + (tables.networks().isEmpty() ? " of " + job : "");
    return run -> {
      run.answers(asked, List.of());
      GroupJob.run(run, plan);
    };
  }
}
