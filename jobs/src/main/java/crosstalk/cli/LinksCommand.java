package crosstalk.cli;

import crosstalk.cohort.Cohort;
import crosstalk.cohort.RecordedFiles;
import crosstalk.cohort.SubjectsFolder;
import crosstalk.connectivity.links.LinkSettings;
import crosstalk.fault.InputException;
import crosstalk.forward.ForwardLayout;
import crosstalk.heads.PreparedHead;
import crosstalk.inverse.InverseMethod;
import crosstalk.inverse.InverseSettings;
import crosstalk.job.links.LinksJob;
import crosstalk.run.Run;
import crosstalk.run.recorded.ChosenAtlas;
import crosstalk.run.recorded.Estimation;
import java.util.List;
import java.util.Objects;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code crosstalk links}. */
@Command(
    name = "links",
    description = "Find the few connections that explain the lagged coupling, each with a p-value.",
    footer = "  crosstalk links --cohort cohort.tsv --band alpha=8:13 beta=13:30 --out links")
final class LinksCommand extends CohortCommand {
  @Mixin private ChannelOptions channels;
  @Mixin private EpochOptions recordings;

  @Option(
      names = "--atlas",
      paramLabel = "NAME|FILE",
      order = 10,
      description =
          "Names the ends: an annotation, or a NIfTI atlas in MNI space (default: aparc; none for"
              + " sources in a volume).")
  private @Nullable String atlas;

  @Option(
      names = "--seconds",
      paramLabel = "S",
      order = 18,
      description =
          "Use no more of each recording than its first so many usable seconds (default: all).")
  private @Nullable Double seconds;

  @Option(
      names = "--flips",
      paramLabel = "N",
      order = 40,
      description = "The random reversals behind each p (default: 199).")
  private int flips = LinkSettings.USUAL.flips();

  @Option(
      names = "--head-error",
      paramLabel = "MM",
      order = 41,
      description =
          "How far the sensors may be off against the cortex, along each axis (default: 3). A"
              + " template's own error is added to it.")
  private @Nullable Double headError;

  @Override
  ToIntFunction<Run> prepare() {
    LinksJob.Search search = search();
    Estimation estimation =
        new Estimation(
            new InverseSettings(
                InverseMethod.MNE,
                InverseOptions.SNR,
                InverseOptions.LOOSE,
                0,
                channels.types(),
                0,
                0),
            recordings.epoching(),
            0,
            0,
            Double.NaN,
            recordings.bads());
    Cohort table = Cohort.read(cohort.table(), RecordedFiles.COLUMNS);
    SubjectsFolder subjects = cohort.subjects();
    ChosenAtlas chosen =
        atlas == null && isInVolume(table)
            ? ChosenAtlas.NONE
            : ChosenAtlas.read(
                Objects.requireNonNullElse(atlas, "aparc"),
                () -> cohort.template(subjects),
                all -> List.of());
    return run ->
        LinksJob.run(
            run,
            new LinksJob.Plan(
                table, subjects, chosen, estimation, search, recordings.undoesSkew()));
  }

  @Override
  void check(Run whole) {
    search();
  }

  private LinksJob.Search search() {
    return new LinksJob.Search(
        recordings.bands(),
        seconds == null ? Double.POSITIVE_INFINITY : Ranges.require("--seconds", seconds, 1, 1e6),
        Ranges.require("--flips", flips, 19, 100_000),
        headError == null ? Double.NaN : Ranges.require("--head-error", headError, 0.1, 30) / 1e3);
  }

  /** By the first forward solution that can be read. The others' faults are the job's to report. */
  private static boolean isInVolume(Cohort table) {
    return table.members().stream()
        .flatMap(member -> layout(table, member))
        .findFirst()
        .filter(layout -> layout.cortex().isEmpty())
        .isPresent();
  }

  private static Stream<ForwardLayout> layout(Cohort table, Cohort.Member member) {
    try {
      return Stream.of(PreparedHead.sharedLayout(table.file(member, "forward")));
    } catch (InputException e) {
      return Stream.empty();
    }
  }
}
