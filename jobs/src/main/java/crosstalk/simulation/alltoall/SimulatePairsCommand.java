package crosstalk.simulation.alltoall;

import crosstalk.cli.Ranges;
import crosstalk.cohort.Cohort;
import crosstalk.filesystem.Location;
import crosstalk.heads.ForwardSettings;
import crosstalk.run.Run;
import crosstalk.simulation.alltoall.science.PairSweep;
import crosstalk.simulation.shared.SimulationCommand;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code crosstalk simulate all-to-all}. */
@Command(
    name = "all-to-all",
    description = {
      "Count how often all-to-all finds two correlated dipoles.",
      "",
      "A table needs subject, and either info and trans or a forward on a grid. A recording gives"
          + " real noise."
    },
    footer = "  crosstalk simulate all-to-all --quick --out dipoles")
public final class SimulatePairsCommand extends SimulationCommand {
  @Option(
      names = "--sweep",
      arity = "1..*",
      split = ",",
      hideParamSyntax = true,
      paramLabel = "NAME...",
      order = 10,
      description = "Of main, homogeneous, noise, amplitude and filters (default: all).")
  private List<PairSweep> sweeps = List.of(PairSweep.values());

  @Option(
      names = "--pairs",
      paramLabel = "N",
      order = 11,
      description = "Dipole pairs for each combination of settings (default: 10, or 1 if quick).")
  private @Nullable Integer pairs;

  @Option(
      names = "--grid",
      paramLabel = "MM",
      order = 12,
      description = "The grid's step, unless the table gives a forward (default: 8).")
  private double grid = 8;

  @Option(
      names = "--subject",
      paramLabel = "NAME",
      order = 13,
      description = "Whose head to use (default: the table's first).")
  private @Nullable String subject;

  @Override
  protected Location generate(Location folder) {
    return SyntheticSkull.write(folder);
  }

  @Override
  protected Consumer<Run> plan() {
    int repeats =
        Ranges.require("--pairs", Objects.requireNonNullElse(pairs, quick ? 1 : 10), 1, 1000);
    Cohort table = Cohort.read(cohort.table(), List.of());
    Cohort.Member member = table.chosen(Optional.ofNullable(subject));
    ForwardSettings settings =
        PairHeadFiles.singleShell(Ranges.require("--grid", grid, 3, 25) / 1e3);
    PairHeadFiles head =
        PairHeadFiles.of(
            table, member, settings, () -> cohort.anatomy().finder(table, settings, false));
    List<PairSweep> chosen = sweeps.stream().distinct().sorted().toList();
    PairJob.Plan plan = new PairJob.Plan(head, chosen, repeats, quick, seed());
    return run -> {
      table.notes().forEach(run::note);
      PairJob.run(run, plan);
    };
  }
}
