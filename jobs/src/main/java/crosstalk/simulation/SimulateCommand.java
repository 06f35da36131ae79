package crosstalk.simulation;

import crosstalk.simulation.alltoall.SimulatePairsCommand;
import crosstalk.simulation.extraction.SimulateExtractionCommand;
import crosstalk.simulation.hubs.SimulateHubsCommand;
import crosstalk.simulation.links.SimulateLinksCommand;
import crosstalk.simulation.regularisation.SimulateRegularisationCommand;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code crosstalk simulate}, which only holds the simulations. */
@Command(
    name = "simulate",
    description = "Test a method against a known truth, on generated heads or your own.",
    synopsisSubcommandLabel = "SIMULATION",
    subcommands = {
      SimulateHubsCommand.class,
      SimulatePairsCommand.class,
      SimulateExtractionCommand.class,
      SimulateRegularisationCommand.class,
      SimulateLinksCommand.class
    },
    commandListHeading = "%nSimulations:%n",
    optionListHeading = "%n",
    footerHeading = "%nExample:%n",
    footer = "  crosstalk simulate hubs --quick --out hubs")
public final class SimulateCommand {
  @SuppressWarnings("unused")
  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Show this help.")
  private boolean help;
}
