package crosstalk.job.group;

import static crosstalk.job.group.Phrases.capital;
import static crosstalk.job.group.Phrases.fixed;
import static crosstalk.job.group.Phrases.rounded;

import crosstalk.fault.Words;
import crosstalk.group.Checks;
import crosstalk.group.Estimate;
import crosstalk.group.Family;
import crosstalk.group.Finding;
import crosstalk.group.Flag;
import crosstalk.group.TestedFamily.Test;
import crosstalk.quantity.Element;
import crosstalk.quantity.Trait;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/**
 * Says one finding, at several lengths.
 *
 * @param hertz the centre of a band
 */
record FindingText(Phrases phrases, Checks checks, Places places, ToDoubleFunction<String> hertz) {
  /** Bands centred above the first are open to muscles, and those below the second to the eyes. */
  private static final double MUSCLES = 25;

  private static final double EYES = 4;

  Highlight highlight(Finding finding) {
    return Highlight.of(
        phrases.design(), finding.tested(), finding.places(), extent(finding, places));
  }

  /** As in "34 parcels"; empty for a graph figure. */
  static String extent(Finding finding, Places places) {
    int count = finding.tests().size();
    if (finding.family().isPer(Element.NETWORK)) {
      return "";
    }
    if (finding.connected() && count > 1) {
      return Words.format(
          "a network of %s among %d parcels",
          Words.count(count, "edge"), places.edges().ends(finding.places()).distinct().count());
    }
    return finding.family().isPer(Element.PARCEL)
        ? Words.format("%d of %d parcels", count, places.parcels().size())
        : Words.count(count, finding.family().type().element().noun());
  }

  /** One sentence for the first few families among these findings. */
  String together(List<Finding> findings, int most, boolean withContrast) {
    List<Finding> apart = new ArrayList<>();
    for (Finding finding : findings) {
      if (apart.stream()
          .noneMatch(
              other -> other.tested().equals(finding.tested()) && other.sign() == finding.sign())) {
        apart.add(finding);
      }
    }
    List<String> clauses = new ArrayList<>();
    for (Finding finding : apart.subList(0, Math.min(most, apart.size()))) {
      clauses.add(headline(finding, withContrast && clauses.isEmpty()));
    }
    return capital(String.join("; ", clauses)) + (apart.size() > most ? "; and more below." : ".");
  }

  String briefly(List<Finding> findings) {
    return findings.stream()
        .map(finding -> clause(finding, false))
        .collect(Collectors.joining("; "));
  }

  /** As in "higher theta power". */
  String sign(Finding finding) {
    boolean score = phrases.design().contrast().isSlope();
    return (finding.sign() > 0 ? (score ? "rising " : "higher ") : (score ? "falling " : "lower "))
        + phrases.name(finding.family())
        + (finding.family().isPer(Element.PARCEL)
            ? " in " + Words.count(finding.tests().size(), "parcel")
            : "");
  }

  String inFull(Finding finding) {
    Family family = finding.family();
    Highlight mean = highlight(finding);
    String size =
        Words.format(
            "%s by %s%s%s.",
            phrases.goesBriefly(mean.sign()),
            phrases.size(family, mean.estimate().effect()),
            mean.agreement(phrases.design()),
            most(finding));
    String over = finding.tests().size() > 1 ? "On average over these it " : "It ";
    String corrected = "p = " + rounded(finding.pRun()) + " after correction for all tests";
    String peak = places.name(family, finding.peak().place());
    String evidence =
        finding.connected()
            ? Words.format(
                "The network as a whole has %s, which proves none of its edges alone; the clearest"
                    + " is %s: %s.",
                corrected, peak, figures(finding))
            : Words.format(
                "The %s %s, %s.",
                family.isPer(Element.NETWORK) ? "effect is" : "clearest is " + peak + ":",
                figures(finding),
                corrected);
    return capital(headline(finding, true))
        + ". "
        + over
        + size
        + " "
        + evidence
        + remarks(finding)
        + caution(finding);
  }

  /** Where power changes most, which need not be where it does so most surely. */
  private String most(Finding finding) {
    Test most =
        finding.tests().stream()
            .max(Comparator.comparingDouble(one -> Math.abs(one.estimate().effect())))
            .orElseThrow();
    return !finding.family().isPer(Element.PARCEL) || most.equals(finding.peak())
        ? ""
        : Words.format(
            "; most in %s (%s)",
            places.name(finding.family(), most.place()),
            Phrases.signed(finding.family(), most.estimate().effect()));
  }

  private String caution(Finding finding) {
    double centre = hertz.applyAsDouble(finding.family().band());
    boolean frontal = where(finding).filter(place -> place.contains("frontal")).isPresent();
    return !finding.family().has(Trait.RAISED_BY_ARTEFACTS)
            || !(centre > MUSCLES || (centre < EYES && frontal))
        ? ""
        : Words.format(
            " At these frequencies %s can pass for the cortex, so rule them out.",
            centre > MUSCLES ? "the muscles of the face and neck" : "movements of the eyes");
  }

  /** An effect that is not significant. */
  String largest(Highlight one) {
    return Words.format(
        "%s in %s %s, by %s%s",
        phrases.name(one.family()),
        one.where(),
        phrases.goes(one.sign()),
        phrases.size(one.family(), one.estimate().effect()),
        one.agreement(phrases.design()));
  }

  private String clause(Finding finding, boolean withContrast) {
    String extent = extent(finding, places);
    return phrases.name(finding.family())
        + " "
        + (withContrast ? phrases.goes(finding.sign()) : phrases.goesBriefly(finding.sign()))
        + (extent.isEmpty() ? "" : (withContrast ? ", in " : " in ") + extent);
  }

  private String headline(Finding finding, boolean withContrast) {
    return clause(finding, withContrast) + where(finding).orElse("");
  }

  /** Parcels weigh by their effects, and the ends of edges by their number. */
  private Optional<String> where(Finding finding) {
    if (finding.family().isPer(Element.NETWORK)) {
      return Optional.empty();
    }
    if (finding.tests().size() == 1) {
      return Optional.of(" (" + places.name(finding.family(), finding.peak().place()) + ")");
    }
    if (finding.family().isPer(Element.PAIR)) {
      return Optional.empty();
    }
    double[] weights = new double[places.parcels().size()];
    if (finding.family().isPer(Element.PARCEL)) {
      finding.tests().forEach(one -> weights[one.place()] = Math.abs(one.estimate().effect()));
    } else {
      places.edges().ends(finding.places()).forEach(parcel -> weights[parcel]++);
    }
    return places
        .heaviest(parcel -> weights[parcel])
        .map(
            lobes ->
                (finding.family().isPer(Element.PARCEL)
                        ? ", most strongly in "
                        : ", most densely in ")
                    + lobes);
  }

  private String figures(Finding finding) {
    Estimate estimate = finding.peak().estimate();
    return Words.format(
        "%s (95%% interval %s), d = %s, t(%d) = %s",
        Phrases.signed(finding.family(), estimate.effect()),
        Phrases.interval(finding.family(), estimate),
        fixed(phrases.design().d(estimate), 2),
        estimate.freedom(),
        fixed(estimate.t(), 1));
  }

  private String remarks(Finding finding) {
    if (finding.family().isPer(Element.PARCEL)) {
      long echoes =
          finding.tests().stream()
              .filter(one -> !checks.doubts(finding.tested(), one).isEmpty())
              .count();
      return echoes == 0
          ? ""
          : Words.format(
              " Leakage from a stronger parcel could explain %d of the %d, so the true extent may"
                  + " be smaller.",
              echoes, finding.tests().size());
    }
    long echoes =
        checks.findings().stream()
            .filter(other -> other.tested().equals(finding.tested()) && !other.connected())
            .flatMap(other -> other.tests().stream())
            .filter(one -> one.sign() == finding.sign())
            .filter(one -> checks.doubts(finding.tested(), one).equals(Set.of(Flag.LEAKAGE)))
            .count();
    return " Neither power nor the amount of data explains it."
        + (echoes == 0 || finding.connected()
            ? ""
            : " Not counted, as they mostly repeat a stronger one through leakage: "
                + Words.count(echoes, "edge")
                + ".");
  }
}
