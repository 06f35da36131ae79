package crosstalk.job.links;

import crosstalk.connectivity.links.Link;
import crosstalk.connectivity.links.Recurrence;
import crosstalk.fault.Words;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** What was found, and how, in sentences. */
record LinkWords(CohortLinks cohort) {
  static final List<String> REFERENCES =
      List.of(
          "Nolte et al. (2008), “Robustly estimating the flow direction of information in complex"
              + " physical systems”",
          "Pascual-Marqui (2007), “Instantaneous and lagged measurements of linear and nonlinear"
              + " dependence between groups of multivariate time series”");

  static final String BLIND =
      "A link is a coupling with a lag. Coupling at lag zero cannot be told from leakage, and nor"
          + " can that of near neighbours, whose signals are almost the same. So no link does not"
          + " mean no connection. A link does not show a fibre or a cause either: a third place may"
          + " drive both ends, and one rhythm that travels over the cortex gives a link too.";

  static final String COUNTED =
      "An end is not placed exactly, so it counts for each of up to four parcels in which it may"
          + " lie. links.tsv lists them in may_lie_in_a and may_lie_in_b, and the likeliest alone"
          + " in parcel_a and parcel_b. A pair stands for its surroundings, as far as the radii"
          + " reach.";

  private static final int NAMED = 5;

  String lead() {
    int links =
        IntStream.range(0, cohort.bands().size()).map(band -> cohort.claimed(band).size()).sum();
    long recurring = cohort.pairs().stream().filter(Recurrence.Pair::recurs).count();
    long linked =
        cohort.subjects().stream()
            .filter(
                one -> one.summary().bands().stream().anyMatch(band -> !band.claimed().isEmpty()))
            .count();
    return Words.format(
        "%s %s of %s.%s",
        links == 0
            ? "No link passes the test in"
            : Words.format(
                "%s %s the test, in %,d of the",
                Words.count(links, "link"), links == 1 ? "passes" : "pass", linked),
        Words.count(cohort.subjects().size(), "recording"),
        people(cohort.people()),
        links == 0 || cohort.people() < 2 || cohort.plan().labels().isEmpty()
            ? ""
            : recurring == 0
                ? " No pair of parcels recurs across people more often than chance."
                : " Across people, links recur more often than chance in or near "
                    + Words.count(recurring, "pair")
                    + " of parcels.");
  }

  List<String> statements() {
    List<String> statements = new ArrayList<>();
    statements.add(
        Words.format(
            "Recordings with a link: %s, of %,d. Chance alone gives one to about %s in each band.",
            IntStream.range(0, cohort.bands().size())
                .mapToObj(band -> cohort.linked(band) + " in " + cohort.bands().get(band).name())
                .collect(Collectors.joining(", ")),
            cohort.subjects().size(),
            Words.number(Link.LEVEL * cohort.subjects().size())));
    cohort.pairs().stream()
        .filter(Recurrence.Pair::recurs)
        .sorted(
            Comparator.comparingDouble(Recurrence.Pair::p).thenComparingInt(pair -> -pair.people()))
        .limit(NAMED)
        .map(this::recurrence)
        .forEach(statements::add);
    return statements;
  }

  private String recurrence(Recurrence.Pair pair) {
    return Words.format(
        "In %s, %,d of the %s have a link whose ends may lie in %s and %s, where chance gives %.1f"
            + " (p = %s). The ends are placed to within %.0f and %.0f mm (median radii), and those"
            + " two parcels are the likeliest in %s of these people. The first end leads in %.0f%%"
            + " of the %s.",
        cohort.bands().get(pair.band()).name(),
        pair.people(),
        people(cohort.people()),
        cohort.plan().label(pair.a()),
        cohort.plan().label(pair.b()),
        pair.chance(),
        Words.number(pair.p()),
        1e3 * pair.radiusA(),
        1e3 * pair.radiusB(),
        pair.named() == 0 ? "none" : Words.format("%,d", pair.named()),
        100 * pair.leading(),
        Words.count(pair.links(), "link"));
  }

  String methods() {
    return Words.format(
        "Links were sought in each band by scanning the lagged coherence (Pascual-Marqui, 2007) of"
            + " all pairs of beamformer signals. The largest was tested against the maxima of %,d"
            + " random reversals of the epochs in time, which corrects for the whole brain, and"
            + " taken out of the cross-spectrum before the next scan. Ends were fitted as dipoles,"
            + " and put in order by the slope of their phase (Nolte et al., 2008). Recurrence"
            + " across people was tested by joining the ends anew at random; each end counted for"
            + " up to four parcels in which it may lie.",
        cohort.plan().search().flips());
  }

  private static String people(int count) {
    return count == 1 ? "1 person" : Words.format("%,d people", count);
  }
}
