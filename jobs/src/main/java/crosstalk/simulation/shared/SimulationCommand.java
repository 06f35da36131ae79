package crosstalk.simulation.shared;

import crosstalk.cli.CohortCommand;
import crosstalk.cli.GeneratedFolder;
import crosstalk.filesystem.Location;
import crosstalk.run.Run;
import crosstalk.synthetic.SyntheticCohort;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** A simulation: on the heads of {@code --cohort}, or without it on generated ones. */
@Command(modelTransformer = SimulationCommand.OptionalCohort.class)
public abstract class SimulationCommand extends CohortCommand {
  @Option(
      names = "--quick",
      order = 3,
      description = "Run a few cases, to see the job work. Not for publishing.")
  protected boolean quick;

  /** Writes the cohort that stands in for the user's, and gives its table. */
  protected abstract Location generate(Location folder);

  /** Reads the cohort, which is the user's or the generated one, and gives the job. */
  protected abstract Consumer<Run> plan();

  @Override
  protected final Consumer<Run> prepare() {
    Optional<Consumer<Run>> own = cohort.isGiven() ? Optional.of(plan()) : Optional.empty();
    return run -> {
      run.section("settings").put("quick", quick).put("generated_heads", own.isEmpty());
      if (quick) {
        run.note("This is a quick run of a few cases. Leave out --quick for figures to publish.");
      }
      own.orElseGet(() -> onGeneratedHeads(run)).accept(run);
    };
  }

  private Consumer<Run> onGeneratedHeads(Run run) {
    run.terminal().say("Generating synthetic heads in " + out().resolve("cohort").name());
    cohort.standIn(GeneratedFolder.write(run.out(), "cohort", this::generate));
    run.note("The heads and sensors are synthetic. Give --cohort to learn about your own.");
    return plan();
  }

  protected final long seed() {
    return runOptions.seed();
  }

  /** Writes heads with the demo's sensors, whose sources are an icosahedron of this grade. */
  protected final Location demoHeads(Location folder, int subjects, int sourceGrade) {
    SyntheticCohort.Size demo = SyntheticCohort.Size.DEMO;
    SyntheticCohort.Size size =
        new SyntheticCohort.Size(
            subjects, demo.meshGrade(), sourceGrade, demo.megSites(), demo.electrodes());
    return new SyntheticCohort(size, seed()).write(folder);
  }

  /** Changes an option that the command shares with others. */
  protected static void change(
      CommandLine.Model.CommandSpec command,
      String name,
      UnaryOperator<CommandLine.Model.OptionSpec.Builder> change) {
    CommandLine.Model.OptionSpec option = command.findOption(name);
    command.remove(option).addOption(change.apply(option.toBuilder()).build());
  }

  /** Makes --cohort optional, which other jobs require. */
  public static final class OptionalCohort implements CommandLine.IModelTransformer {
    @Override
    public CommandLine.Model.CommandSpec transform(CommandLine.Model.CommandSpec command) {
      String help = "The table of your own subjects (default: generate synthetic heads).";
      change(command, "--cohort", option -> option.required(false).description(help));
      return command;
    }
  }
}
