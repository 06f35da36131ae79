package crosstalk.cli;

import crosstalk.fault.InputException;
import crosstalk.job.parcellate.ParcellateJob;
import crosstalk.parcellation.Algorithm;
import crosstalk.parcellation.Rules;
import crosstalk.parcellation.SplitBasis;
import crosstalk.parcellation.WholeCortex;
import crosstalk.run.inversion.InversionPlan;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The atlases to score, and the algorithms that make parcels. */
public final class AlgorithmOptions {
  @Mixin private AtlasOptions atlases;

  @Option(
      names = "--algorithm",
      arity = "0..*",
      split = ",",
      hideParamSyntax = true,
      paramLabel = "NAME...",
      order = 11,
      description =
          "sam splits and merges each atlas; rg grows regions; optimised improves on rg; whole"
              + " covers the cortex. With none, only atlases are scored (default: sam rg; for"
              + " compare rg).")
  private @Nullable List<Algorithm> algorithms;

  @Option(
      names = "--parcels",
      paramLabel = "N",
      order = 11,
      description =
          "How many parcels whole makes, in both hemispheres (default: as many as the sensors can"
              + " tell apart).")
  private @Nullable Integer parcels;

  @Option(
      names = "--split-by",
      paramLabel = "WHAT",
      order = 44,
      description =
          "Whose components say how finely sam splits: ctf, or inverse, as the paper's authors"
              + " did, which gives fewer pieces (default: ctf).")
  private SplitBasis split = SplitBasis.CTF;

  public ParcellateJob.Plan plan(InversionPlan inversion, Rules rules, Algorithm... usual) {
    Set<Algorithm> chosen =
        Set.copyOf(
            Objects.requireNonNullElse(
                algorithms, parcels == null ? List.of(usual) : List.of(Algorithm.WHOLE)));
    if (parcels != null && !chosen.contains(Algorithm.WHOLE)) {
      throw new InputException(
          "--parcels sets the count of whole, and --algorithm leaves that out.",
          "Add whole to --algorithm, or leave out --parcels.");
    }
    return atlases.plan(inversion.templateFiles(), chosen, rules, count(parcels), split);
  }

  /** Checks the value of {@code --parcels}; 0 without one. */
  static int count(@Nullable Integer parcels) {
    if (parcels != null
        && (parcels < 2 || parcels > WholeCortex.MOST_PARCELS || parcels % 2 != 0)) {
      throw new InputException(
          "--parcels is " + parcels + ".",
          "Parcels come in mirrored pairs: give an even number from 2 to "
              + WholeCortex.MOST_PARCELS
              + ".");
    }
    return parcels == null ? 0 : parcels;
  }
}
