package crosstalk.cli;

import crosstalk.cohort.TemplateFiles;
import crosstalk.fault.InputException;
import crosstalk.job.parcellate.ParcellateJob;
import crosstalk.parcellation.Algorithm;
import crosstalk.parcellation.Rules;
import crosstalk.parcellation.SplitBasis;
import crosstalk.run.recorded.ChosenAtlas;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The atlases to score. */
final class AtlasOptions {
  @Option(
      names = "--atlas",
      arity = "0..*",
      hideParamSyntax = true,
      paramLabel = "NAME|FILE...",
      order = 10,
      description =
          "Annotations of the template, or either hemisphere's .annot file (default: aparc).")
  private @Nullable List<String> atlases;

  @Option(
      names = "--rank-tolerance",
      paramLabel = "X",
      order = 49,
      description = "Singular values above this count towards RRmat's rank (default: 0.05).")
  private double rankTolerance = ParcellateJob.Plan.USUAL_RANK_TOLERANCE;

  /** Both hemispheres' files of one atlas, as a shell's wildcard gives them, count once. */
  ParcellateJob.Plan plan(
      TemplateFiles template,
      Set<Algorithm> algorithms,
      Rules rules,
      int parcels,
      SplitBasis split) {
    List<String> names = Objects.requireNonNullElse(atlases, List.of(ChosenAtlas.USUAL));
    if (names.isEmpty() && algorithms.stream().allMatch(Algorithm.SAM::equals)) {
      throw new InputException(
          "--atlas names no atlas, so there is nothing to do.", "Name one, such as aparc.");
    }
    if (!(rankTolerance >= 0)) {
      throw new InputException(
          "--rank-tolerance is " + rankTolerance + ".", "Give a number from 0, such as 0.05.");
    }
    Map<String, TemplateFiles.NamedAtlas> distinct = new LinkedHashMap<>();
    names.stream()
        .map(template::atlas)
        .forEach(atlas -> distinct.putIfAbsent(atlas.files().left().uri(), atlas));
    return new ParcellateJob.Plan(
        List.copyOf(distinct.values()), algorithms, rules, rankTolerance, parcels, split);
  }
}
