package crosstalk.simulation.links;

import crosstalk.connectivity.extraction.Extraction;
import crosstalk.fault.Words;
import crosstalk.inverse.InverseMethod;
import crosstalk.simulation.links.science.MethodScores;
import crosstalk.simulation.links.science.Pipelines;
import crosstalk.statistics.MeanInterval;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * What the scores advise, in sentences.
 *
 * @param standings the search for links, and then the matrices with the best first
 */
record LinkAdvice(LinkScoreJob.Plan plan, List<MethodScores> standings) {
  /** What connectivity does when it is told nothing, with the better of its two measures. */
  private static final Pipelines.Pipeline UNTOLD =
      new Pipelines.Pipeline(InverseMethod.ELORETA, Extraction.MEAN, "ciplv");

  MethodScores search() {
    return standings.get(0);
  }

  MethodScores best() {
    return standings.get(1);
  }

  /** The options of connectivity that give the best matrix. */
  String flags() {
    Pipelines.Pipeline best = best().pipeline().orElseThrow();
    return "--method "
        + best.inverse()
        + " --extract "
        + best.extraction()
        + " --measure "
        + best.measure()
        + plan.otherFlags();
  }

  /** The other matrices whose difference from the best has an interval that holds zero. */
  List<MethodScores> rivals() {
    return standings.stream().skip(2).filter(other -> !(best().over(other).low() > 0)).toList();
  }

  List<String> statements() {
    List<String> statements = new ArrayList<>(List.of(aboutLinks(), aboutMatrices()));
    standings.stream()
        .skip(2)
        .filter(one -> one.pipeline().equals(Optional.of(UNTOLD)))
        .forEach(
            untold ->
                statements.add(
                    Words.format(
                        "The defaults of connectivity (%s) reach %s. The best matrix gains %s on"
                            + " them.",
                        untold.title(),
                        untold.averagePrecision().described(2),
                        best().over(untold).described(2))));
    standings.stream()
        .skip(1)
        .filter(one -> one.precision() >= 0)
        .max(Comparator.comparingDouble(MethodScores::precision))
        .ifPresent(
            marked ->
                statements.add(
                    Words.format(
                        "Do not take a matrix's edges for connections. Of the %.0f strong edges"
                            + " with no leakage mark in a case, at best %.1f%% are true links"
                            + " (%s).",
                        marked.claimsPerCase(), 100 * marked.precision(), marked.title())));
    return statements;
  }

  private String aboutLinks() {
    MeanInterval gain = search().over(best());
    return Words.format(
        "%s Its average precision is %s, and it differs from the best matrix's by %s. %s",
        gain.low() > 0
            ? "To say which places are connected, use 'crosstalk links'."
            : gain.high() < 0
                ? "'crosstalk links' ranks true links worse than the best matrix here, but it alone"
                    + " tests them."
                : "These cases cannot tell 'crosstalk links' from the best matrix, but it alone"
                    + " tests its links.",
        search().averagePrecision().described(2),
        gain.described(2),
        search().claimsPerCase() > 0
            ? Words.format(
                "Of its claims %.0f%% are right, and they hold %.0f%% of the true links.",
                100 * search().precision(), 100 * search().recall())
            : "It claims no link in any case.");
  }

  private String aboutMatrices() {
    int others = standings.size() - 2;
    return Words.format(
        "For a matrix, give connectivity %s. Its average precision is %s.%s",
        flags(),
        best().averagePrecision().described(2),
        others == 0
            ? ""
            : rivals().isEmpty()
                ? " Every other one scores lower."
                : Words.format(
                    " These cases cannot tell it from %s, and the best of several is flattered by"
                        + " chance.",
                    others == 1
                        ? "the other"
                        : Words.format("%d of the %d others", rivals().size(), others)));
  }
}
