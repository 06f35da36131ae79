package crosstalk.cli;

import crosstalk.parcellation.Rules;
import picocli.CommandLine.Option;

/** The thresholds of the algorithms that make parcels. */
final class RuleOptions {
  @Option(
      names = "--z-min",
      paramLabel = "X",
      order = 40,
      description = "The z-score that wins a vertex (default: 3).")
  private double leastZ = Rules.PAPER.leastZ();

  @Option(
      names = "--z-margin",
      paramLabel = "X",
      order = 41,
      description = "The lead that a winner needs (default: 1).")
  private double margin = Rules.PAPER.margin();

  @Option(
      names = "--half-max",
      paramLabel = "X",
      order = 42,
      description = "The share of its own peak that a winner needs (default: 0.5).")
  private double halfMaximum = Rules.PAPER.halfMaximum();

  @Option(
      names = "--min-vertices",
      paramLabel = "N",
      order = 43,
      description = "The smallest parcel (default: 10).")
  private int leastVertices = Rules.PAPER.leastVertices();

  @Option(
      names = "--split-variance",
      paramLabel = "X",
      order = 44,
      description = "The share of a parcel's cross-talk that its pieces explain (default: 0.9).")
  private double splitVariance = Rules.PAPER.splitVariance();

  @Option(
      names = "--seed-wins",
      paramLabel = "N",
      order = 45,
      description = "The vertices that a seed must win (default: 2).")
  private int leastSeedWins = Rules.PAPER.leastSeedWins();

  Rules rules() {
    return new Rules(leastZ, margin, halfMaximum, leastVertices, splitVariance, leastSeedWins);
  }
}
