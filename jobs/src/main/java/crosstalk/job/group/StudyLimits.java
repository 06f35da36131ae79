package crosstalk.job.group;

import static crosstalk.job.group.Phrases.capital;
import static crosstalk.job.group.Phrases.list;
import static crosstalk.job.group.Phrases.rounded;

import crosstalk.fault.Words;
import crosstalk.group.Checks;
import crosstalk.group.Design;
import crosstalk.group.Estimate;
import crosstalk.group.Family;
import crosstalk.group.GroupTest;
import crosstalk.group.TestedFamily;
import crosstalk.quantity.Element;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** What a study's size and data let it show, in plain words, whatever it found. */
final class StudyLimits {
  private final GroupTest test;
  private final Checks checks;
  private final Design design;
  private final Phrases phrases;

  StudyLimits(GroupTest test, Checks checks, Phrases phrases) {
    this.test = test;
    this.checks = checks;
    this.phrases = phrases;
    design = test.design();
  }

  /** What a reader must know first. */
  List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    if (checks.amounts().areUnequal()) {
      warnings.add(
          amounts()
              + " Most measures of connectivity are biased upwards in short recordings. Run"
              + " connectivity with equally many epochs of each (--epochs).");
    }
    List<Estimate> all =
        test.families().stream()
            .filter(tested -> !tested.family().isPer(Element.NETWORK))
            .flatMap(tested -> tested.tests().stream())
            .map(TestedFamily.Test::estimate)
            .toList();
    long partial =
        all.stream()
            .filter(one -> one.freedom() > 0 && one.people() < design.people().size())
            .count();
    long untested = all.stream().filter(one -> one.freedom() == 0).count();
    if (partial + untested > 0) {
      warnings.add(
          Words.format(
              "Some people lack some parcels or edges. Of %s, %,d rest on those who have them, and"
                  + " %,d were not made as too few do; the column people in tests.tsv has the"
                  + " counts.",
              Words.count(all.size(), "test"), partial, untested));
    }
    return warnings;
  }

  /** How much was used of the recordings, in a sentence. */
  String amounts() {
    double[] seconds = test.measured().seconds();
    if (Arrays.stream(seconds).distinct().count() == 1) {
      return "Equal amounts of data were used: "
          + Words.number(seconds[0])
          + " s of every recording.";
    }
    boolean unequal = checks.amounts().areUnequal();
    if (design.contrast().isSlope()) {
      return Words.format(
          "The amount of data %s with %s: by a factor of %.2f over two standard deviations.",
          unequal ? "is unequal, and goes" : "hardly goes",
          design.contrast().column(),
          checks.amounts().ratio());
    }
    List<String> means =
        Stream.of(0, 1)
            .map(
                level ->
                    Words.number(
                            design.people().stream()
                                .mapToDouble(person -> person.mean(level, i -> seconds[i]))
                                .filter(Double::isFinite)
                                .average()
                                .orElseThrow())
                        + " s in "
                        + design.contrast().level(level))
            .toList();
    return Words.format(
        "%s amounts of data were used: on average %s.",
        unequal ? "Unequal" : "Similar", list(means));
  }

  String tooFew() {
    return Words.format(
        "%s cannot reach significance: the smallest p that this design can give is %s.",
        capital(Phrases.people(design.people().size())),
        Words.number(test.arrangements().smallestP()));
  }

  String needed() {
    return Words.format(
        "A p of %s takes at least %s%s.",
        Words.number(test.settings().significance()),
        Phrases.people(design.fewestPeople(test.settings().significance())),
        design.contrast().isSlope()
            ? " whose scores differ"
            : design.groups() > 1 ? " in each of two equal groups" : "");
  }

  Optional<String> visible(Predicate<Family> mainPower) {
    List<String> sizes =
        Stream.of(
                visibleIn(mainPower, "a parcel's power"),
                visibleIn(family -> family.isPer(Element.EDGE), "a single edge"),
                visibleIn(family -> family.isPer(Element.PAIR), "a link's strength"))
            .flatMap(Optional::stream)
            .toList();
    return sizes.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "Four times in five, a study like this would detect a rise "
                + String.join(", or ", sizes)
                + ". Smaller effects may well have been missed.");
  }

  /** In the median family of a kind. */
  private Optional<String> visibleIn(Predicate<Family> kind, String what) {
    List<TestedFamily> known =
        test.families().stream()
            .filter(tested -> kind.test(tested.family()) && tested.visible().isPresent())
            .sorted(Comparator.comparingDouble(tested -> tested.visible().orElseThrow().effect()))
            .toList();
    return known.stream()
        .skip(known.size() / 2)
        .findFirst()
        .map(
            median ->
                Words.format(
                    "in %s by %s (%sd = %s)",
                    what,
                    phrases.size(median.family(), median.visible().orElseThrow().effect()),
                    median.family().isPer(Element.EDGE) ? median.family().measure() + "; " : "",
                    rounded(median.visible().orElseThrow().d())));
  }
}
