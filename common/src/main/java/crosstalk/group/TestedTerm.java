package crosstalk.group;

import crosstalk.group.PermutationBatches.Draws;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * The tests of one main effect, slope or interaction.
 *
 * @param omnibus empty if there is only one contrast
 */
public record TestedTerm(Optional<Omnibus> omnibus, List<GroupAnalysis> contrasts) {
  /** Tests every term. An F has the whole of its term's share, which the contrasts divide. */
  public static List<TestedTerm> of(
      StudyDesign study,
      Measurements measured,
      TestSettings settings,
      long seed,
      Function<Stream<PermutationBatches>, List<Draws>> drawing) {
    List<TestedTerm> terms = new ArrayList<>();
    for (StudyDesign.Term term : study.terms()) {
      List<Design> designs = term.contrasts();
      TestSettings each = settings.withShare(study.share(term));
      TestSettings whole = settings.withShare(study.share(term) * designs.size());
      Optional<Omnibus> omnibus =
          designs.size() > 1
              ? Optional.of(Omnibus.run(designs, measured, whole, seed, drawing))
              : Optional.empty();
      List<GroupAnalysis> contrasts =
          designs.stream()
              .map(design -> GroupAnalysis.run(design, measured, each, seed, drawing))
              .map(own -> omnibus.map(f -> f.protect(own)).orElse(own))
              .toList();
      terms.add(new TestedTerm(omnibus, contrasts));
    }
    return terms;
  }
}
