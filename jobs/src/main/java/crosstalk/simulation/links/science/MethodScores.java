package crosstalk.simulation.links.science;

import crosstalk.connectivity.measure.Measures;
import crosstalk.statistics.MeanInterval;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.hipparchus.util.MathArrays;

/**
 * How one method did over all cases.
 *
 * @param pipeline empty for the search for links
 * @param links how many each case has
 */
public record MethodScores(
    Optional<Pipelines.Pipeline> pipeline, int[] links, List<LinkScore> scores) {
  /** The search for links, and then the matrices with the best first. */
  public static List<MethodScores> of(Pipelines pipelines, List<LinkSimulator.Outcome> cases) {
    int[] links = cases.stream().mapToInt(LinkSimulator.Outcome::links).toArray();
    List<MethodScores> methods = new ArrayList<>();
    for (Pipelines.Pipeline pipeline : pipelines.all()) {
      int at = methods.size();
      List<LinkScore> scores = cases.stream().map(one -> one.matrices().get(at)).toList();
      methods.add(new MethodScores(Optional.of(pipeline), links, scores));
    }
    methods.sort(Comparator.comparingDouble(one -> -one.averagePrecision().mean()));
    List<LinkScore> search = cases.stream().map(LinkSimulator.Outcome::search).toList();
    methods.add(0, new MethodScores(Optional.empty(), links, search));
    return methods;
  }

  public String title() {
    return pipeline.map(Pipelines.Pipeline::title).orElse("links");
  }

  /** Over the cases that have links. */
  public MeanInterval averagePrecision() {
    return MeanInterval.of(precisions());
  }

  /** Its average precision less another's, case by case. */
  public MeanInterval over(MethodScores other) {
    return MeanInterval.of(MathArrays.ebeSubtract(precisions(), other.precisions()));
  }

  /** The share of right ones among each case's first pairs, taking as many as it has links. */
  public double topRight() {
    return sum(LinkScore::top) / Arrays.stream(links).sum();
  }

  /** The share of those right ones that have the leader first; NaN for an undirected measure. */
  public double leaderRight() {
    return pipeline.map(one -> Measures.named(one.measure()).isDirected()).orElse(true)
        ? sum(LinkScore::led) / sum(LinkScore::top)
        : Double.NaN;
  }

  /** Whether its claims were judged. If not, the figures below are NaN. */
  public boolean hasClaims() {
    return scores.stream().allMatch(score -> score.claims() != LinkScore.UNJUDGED);
  }

  public double claimsPerCase() {
    return hasClaims() ? sum(LinkScore::claims) / scores.size() : Double.NaN;
  }

  /** The share of its claims that are right. */
  public double precision() {
    return hasClaims() ? sum(LinkScore::rightClaims) / sum(LinkScore::claims) : Double.NaN;
  }

  /** The share of the true links that it claims. */
  public double recall() {
    return hasClaims() ? sum(LinkScore::rightClaims) / Arrays.stream(links).sum() : Double.NaN;
  }

  /** The share of the cases without a link in which it claims one. */
  public double falseAlarms() {
    return IntStream.range(0, links.length)
        .filter(one -> hasClaims() && links[one] == 0)
        .map(one -> Integer.signum(scores.get(one).claims()))
        .average()
        .orElse(Double.NaN);
  }

  private double[] precisions() {
    return scores.stream().mapToDouble(LinkScore::averagePrecision).toArray();
  }

  private double sum(ToIntFunction<LinkScore> count) {
    return scores.stream().mapToInt(count).sum();
  }
}
