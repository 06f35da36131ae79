package crosstalk.simulation.links;

import crosstalk.connectivity.extraction.Extraction;
import crosstalk.fault.Words;
import crosstalk.inverse.InverseMethod;
import crosstalk.simulation.links.science.MethodScores;
import crosstalk.simulation.links.science.Pipelines;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * What the scores advise; {@code advice.jte} has the words.
 *
 * @param methods the search for links, and then the matrices with the best first
 */
record LinkAdvice(LinkScoreJob.Plan plan, List<MethodScores> methods) {
  /** The defaults of connectivity, with the better of its two measures. */
  private static final Pipelines.Pipeline DEFAULTS =
      new Pipelines.Pipeline(InverseMethod.ELORETA, Extraction.MEAN, "ciplv");

  MethodScores search() {
    return methods.get(0);
  }

  MethodScores best() {
    return methods.get(1);
  }

  /** The matrices but the best. */
  List<MethodScores> others() {
    return methods.subList(2, methods.size());
  }

  /** The other matrices whose difference from the best has an interval that holds zero. */
  List<MethodScores> rivals() {
    return others().stream().filter(other -> !(best().over(other).low() > 0)).toList();
  }

  /** Empty if the defaults of connectivity are the best, or were not scored. */
  Optional<MethodScores> defaults() {
    return scoresOf(DEFAULTS).filter(one -> !one.equals(best()));
  }

  Optional<MethodScores> scoresOf(Pipelines.Pipeline pipeline) {
    return methods.stream().filter(one -> one.pipeline().equals(Optional.of(pipeline))).findFirst();
  }

  /** The matrix whose claims are most often right, if any makes a claim. */
  Optional<MethodScores> mostPrecise() {
    return methods.stream()
        .skip(1)
        .filter(one -> one.precision() >= 0)
        .max(Comparator.comparingDouble(MethodScores::precision));
  }

  /** The options of connectivity that give the best matrix. */
  String flags() {
    Pipelines.Pipeline best = best().pipeline().orElseThrow();
    return Words.format(
        "--method %s --extract %s --measure %s%s",
        best.inverse(), best.extraction(), best.measure(), plan.otherFlags());
  }
}
