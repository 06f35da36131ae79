package crosstalk.cli;

import picocli.CommandLine.Mixin;

/** A job that takes a cohort table. */
public abstract class CohortCommand extends RunCommand {
  @Mixin protected CohortOptions cohort;
}
