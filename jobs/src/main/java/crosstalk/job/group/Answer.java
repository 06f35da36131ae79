package crosstalk.job.group;

import static crosstalk.job.group.Phrases.capital;
import static crosstalk.job.group.Phrases.list;

import crosstalk.fault.Words;
import crosstalk.group.Checks;
import crosstalk.group.Design;
import crosstalk.group.Family;
import crosstalk.group.Finding;
import crosstalk.group.Flag;
import crosstalk.group.GroupTest;
import crosstalk.group.TestedFamily;
import crosstalk.quantity.Element;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A study's answer in plain words. Only what is significant over the whole run, and passes every
 * check, is called a difference.
 */
final class Answer {
  private static final int IN_THE_LEAD = 3;
  private static final int IN_FULL = 6;
  private static final int BRIEFLY = 6;
  private static final int LARGEST = 3;

  private final GroupTest test;
  private final Checks checks;
  private final Places places;
  private final Design design;
  private final Phrases phrases;
  private final FindingText text;
  private final StudyLimits limits;
  private final double smallestP;

  /** Absolute power if the run has it. */
  private final String mainPower;

  private final List<Finding> differences;

  Answer(GroupTest test, Checks checks, Places places, ToDoubleFunction<String> hertz) {
    this.test = test;
    this.checks = checks;
    this.places = places;
    design = test.design();
    phrases = new Phrases(design, Phrases.severalExtractions(test.measured().families()));
    text = new FindingText(phrases, checks, places, hertz);
    limits = new StudyLimits(test, checks, phrases);
    smallestP = test.arrangements().smallestP();
    mainPower =
        test.families().stream()
            .map(TestedFamily::family)
            .filter(family -> family.isPer(Element.PARCEL))
            .map(Family::quantity)
            .findFirst()
            .orElse("");
    differences =
        checks.findings().stream()
            .filter(finding -> finding.doubts().isEmpty() && test.isSignificant(finding.pRun()))
            .sorted(Comparator.comparingInt(finding -> rank(finding.family())))
            .toList();
  }

  GroupTest test() {
    return test;
  }

  Checks checks() {
    return checks;
  }

  Places places() {
    return places;
  }

  StudyLimits limits() {
    return limits;
  }

  Phrases phrases() {
    return phrases;
  }

  /** Power, connectivity, graph figures, and last what only repeats power as a share. */
  List<Finding> differences() {
    return differences;
  }

  boolean isMainPower(Family family) {
    return family.quantity().equals(mainPower);
  }

  /** The differences, or where there are none, the largest effects. */
  List<Highlight> highlights() {
    return differences.isEmpty() ? largest() : differences.stream().map(text::highlight).toList();
  }

  /** One or two sentences. */
  String lead() {
    if (!test.isSignificant(smallestP)) {
      return limits.tooFew()
          + largest().stream()
              .limit(1)
              .map(one -> " The largest effect is that " + text.largest(one) + ".")
              .collect(Collectors.joining());
    }
    List<Finding> ofPower = some(differences, this::isMainPower);
    ofPower =
        ofPower.isEmpty() ? some(differences, family -> family.isPer(Element.PARCEL)) : ofPower;
    List<Finding> ofNetworks = some(differences, family -> !family.isPer(Element.PARCEL));
    if (differences.isEmpty()) {
      return Words.format(
              "No %s %s holds after correction for all tests, in %s.",
              difference(), phrases.contrast(), Phrases.people(design.people().size()))
          + (causes().isEmpty() ? "" : " " + noConnectivity());
    }
    return Stream.of(
            ofPower.isEmpty() ? "" : text.together(ofPower, IN_THE_LEAD, true),
            ofNetworks.isEmpty()
                ? noConnectivity()
                : text.together(ofNetworks, 2, ofPower.isEmpty()))
        .filter(sentence -> !sentence.isEmpty())
        .collect(Collectors.joining(" "));
  }

  /** The paragraphs of the first section. */
  List<String> statements() {
    List<String> statements = new ArrayList<>();
    List<Finding> full =
        differences.stream()
            .filter(
                finding -> rank(finding.family()) <= Math.max(2, rank(differences.get(0).family())))
            .limit(IN_FULL)
            .toList();
    full.forEach(finding -> statements.add(text.inFull(finding)));
    List<Finding> rest = differences.subList(full.size(), differences.size());
    if (!rest.isEmpty()) {
      statements.add(further(rest));
    }
    if (!test.isSignificant(smallestP)) {
      statements.add(
          limits.tooFew()
              + " "
              + limits.needed()
              + " So nothing here is a finding, however large.");
    } else if (differences.isEmpty()) {
      statements.add(
          Words.format(
              "No %s holds after correction for all tests. That does not show that there is none.",
              difference()));
    }
    if (differences.isEmpty() && !largest().isEmpty()) {
      statements.add(
          "The largest effects, which are not significant: "
              + largest().stream().map(text::largest).collect(Collectors.joining("; "))
              + ".");
    }
    flagged().ifPresent(statements::add);
    weaker().ifPresent(statements::add);
    limits.visible(this::isMainPower).ifPresent(statements::add);
    return statements;
  }

  private String further(List<Finding> rest) {
    List<Finding> named = rest.stream().limit(BRIEFLY).toList();
    return "Further, "
        + text.briefly(named)
        + "."
        + (named.stream().anyMatch(finding -> rank(finding.family()) > 2)
            ? " Relative power is a share of the whole, so a change in one band moves the others."
            : "")
        + (named.size() < rest.size()
            ? Words.format(
                " The section Checks lists these and %d more.", rest.size() - named.size())
            : "");
  }

  private int rank(Family family) {
    return isMainPower(family)
        ? 0
        : family.type().element().joinsTwoParcels() ? 1 : family.isPer(Element.NETWORK) ? 2 : 3;
  }

  private static List<Finding> some(List<Finding> findings, Predicate<Family> wanted) {
    return findings.stream().filter(finding -> wanted.test(finding.family())).toList();
  }

  private String difference() {
    return design.contrast().isSlope() ? "association" : "difference";
  }

  private String noConnectivity() {
    String what = design.contrast().isSlope() ? "association with" : "difference in";
    return causes().isEmpty()
        ? "No " + what + " connectivity holds after correction."
        : Words.format(
            "No %s connectivity is reported, as what looks like one could come from %s.",
            what, causes().stream().map(Phrases::cause).collect(Collectors.joining(" or from ")));
  }

  /** Of the results that would otherwise be differences. Leakage only repeats another result. */
  private List<Flag> causes() {
    return checks.findings().stream()
        .filter(finding -> test.isSignificant(finding.pRun()))
        .flatMap(finding -> finding.doubts().stream())
        .filter(doubt -> doubt != Flag.LEAKAGE)
        .distinct()
        .sorted()
        .toList();
  }

  /** In each band, the region where power changes most. */
  private List<Highlight> largest() {
    Comparator<Highlight> size =
        Comparator.comparingDouble(one -> Math.abs(one.estimate().effect()));
    return test.families().stream()
        .filter(tested -> isMainPower(tested.family()))
        .flatMap(
            tested ->
                places.regions().stream()
                    .map(region -> Highlight.of(design, tested, region.parcels(), region.name()))
                    .filter(one -> !Double.isNaN(one.estimate().t()))
                    .max(size)
                    .stream())
        .sorted(size.reversed())
        .limit(LARGEST)
        .toList();
  }

  private Optional<String> flagged() {
    List<String> sentences = new ArrayList<>();
    for (Flag doubt : List.of(Flag.AMOUNT, Flag.POWER)) {
      List<Family> families =
          checks.findings().stream()
              .filter(finding -> finding.doubts().contains(doubt))
              .map(Finding::family)
              .toList();
      List<String> names =
          new ArrayList<>(
              families.stream()
                  .filter(family -> !family.isPer(Element.NETWORK))
                  .map(phrases::name)
                  .distinct()
                  .toList());
      long figures = families.stream().filter(family -> family.isPer(Element.NETWORK)).count();
      if (figures > 0) {
        names.add(Words.count(figures, "graph figure"));
      }
      if (!names.isEmpty()) {
        sentences.add(
            capital(Phrases.cause(doubt)) + " could explain results in " + list(names) + ".");
      }
    }
    return sentences.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "Some results are flagged, and do not count as findings. "
                + String.join(" ", sentences)
                + " The section Checks lists them.");
  }

  private Optional<String> weaker() {
    List<Finding> weaker =
        checks.findings().stream()
            .filter(finding -> finding.doubts().isEmpty() && !test.isSignificant(finding.pRun()))
            .sorted(Comparator.comparingInt(finding -> rank(finding.family())))
            .toList();
    if (weaker.isEmpty()) {
      return Optional.empty();
    }
    List<String> names =
        new ArrayList<>(
            some(weaker, family -> !family.isPer(Element.NETWORK)).stream()
                .map(text::sign)
                .distinct()
                .toList());
    long figures = some(weaker, family -> family.isPer(Element.NETWORK)).size();
    if (figures > 0) {
      names.add(Words.count(figures, "graph figure"));
    }
    return Optional.of(
        Words.format(
            "Weaker signs pass the correction within their own family, but not that over all %d"
                + " families, and chance gives a few such. They count only if they were predicted:"
                + " %s.",
            test.families().size(), list(names)));
  }
}
