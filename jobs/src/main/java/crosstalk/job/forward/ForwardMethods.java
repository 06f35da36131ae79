package crosstalk.job.forward;

import crosstalk.fault.Words;
import crosstalk.forward.coregistration.Scaling;
import crosstalk.heads.ForwardSettings;
import crosstalk.report.Prose;
import gg.jte.Content;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** The facts of {@code methods.jte}, from what ran. */
record ForwardMethods(ForwardSettings settings, List<SolvedHead> subjects) {
  /** The paragraph for a paper, and then its references. */
  Prose prose() {
    return Prose.of("job/forward/methods", this);
  }

  double mindistMm() {
    return 1e3 * settings.mindist();
  }

  List<String> conductors() {
    return subjects.stream().map(subject -> subject.summary().conductor()).distinct().toList();
  }

  String templates() {
    return either(subject -> subject.summary().fitted() ? subject.summary().anatomy() : "");
  }

  String makersCaps() {
    return either(subject -> subject.row().sensors().maker());
  }

  /** As it turned out: a template may have kept its size whatever the settings allow. */
  Scaling scaling() {
    boolean resized =
        subjects.stream()
            .flatMapToDouble(subject -> Arrays.stream(subject.summary().pose().scale()))
            .anyMatch(factor -> factor != 1);
    return resized ? settings.scaling() : Scaling.NONE;
  }

  long onOwnMri() {
    return count(subject -> !subject.summary().fitted());
  }

  long onUnchangedTemplate() {
    return count(subject -> subject.row().sensors().unfitted());
  }

  long onFittedTemplate() {
    return subjects.size() - onOwnMri() - onUnchangedTemplate();
  }

  long atStandardPositions() {
    return count(subject -> subject.positions().equals("standard"));
  }

  /** Of those at standard positions. */
  long inMakersCap() {
    return count(
        subject ->
            subject.positions().equals("standard") && !subject.row().sensors().maker().isEmpty());
  }

  /**
   * The clause as a sentence, which says for how many it holds unless for all; nothing for none.
   */
  String holdsFor(long count, Content clause) {
    String words = Prose.text(clause) + ".";
    if (count == subjects.size()) {
      return Words.capital(words);
    }
    return count == 0
        ? ""
        : Words.format("For %,d of %,d recordings, %s", count, subjects.size(), words);
  }

  private long count(Predicate<SolvedHead> test) {
    return subjects.stream().filter(test).count();
  }

  private String either(Function<SolvedHead, String> name) {
    return subjects.stream()
        .map(name)
        .filter(text -> !text.isEmpty())
        .distinct()
        .collect(Collectors.joining(" or "));
  }
}
