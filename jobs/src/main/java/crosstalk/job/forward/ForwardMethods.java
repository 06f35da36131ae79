package crosstalk.job.forward;

import crosstalk.fault.Words;
import crosstalk.forward.coregistration.Scaling;
import crosstalk.heads.ForwardSettings;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The job in words for a paper's methods, from what ran. */
final class ForwardMethods {
  private ForwardMethods() {}

  static String of(ForwardSettings settings, List<SolvedHead> subjects) {
    List<String> conductors =
        subjects.stream().map(subject -> subject.summary().conductor()).distinct().toList();
    String sources =
        settings.isVolume()
            ? "on " + settings.sources()
            : "on the white-matter surface (spacing " + settings.sources() + ")";
    String model =
        Words.format(
            "Forward solutions were computed with %s%s, for sources %s at least %s mm inside the"
                + " skull.",
            settings.model().conductor().method(),
            conductors.size() == 1 ? " (" + conductors.get(0) + ")" : "",
            sources,
            Words.number(1e3 * settings.mindist()));
    String template =
        subjects.stream()
            .filter(subject -> subject.summary().fitted())
            .map(subject -> subject.summary().anatomy())
            .distinct()
            .collect(Collectors.joining(" or "));
    boolean resized =
        subjects.stream()
            .flatMapToDouble(subject -> Arrays.stream(subject.summary().pose().scale()))
            .anyMatch(factor -> factor != 1);
    String fitted =
        switch (resized ? settings.scaling() : Scaling.NONE) {
          case NONE -> "without scaling";
          case UNIFORM -> "with one scale factor";
          case AXES -> "with a scale factor for each axis";
        };
    String makers =
        subjects.stream()
            .map(subject -> subject.row().look().maker())
            .filter(name -> !name.isEmpty())
            .distinct()
            .collect(Collectors.joining(" or "));
    Predicate<SolvedHead> own = subject -> !subject.summary().fitted();
    Predicate<SolvedHead> asItIs = subject -> subject.row().look().unfitted();
    return Stream.of(
            Optional.of(model),
            where(subjects, own, "each subject's own MRI and coregistration were used"),
            where(subjects, asItIs, "the template " + template + " stood in for an MRI"),
            where(
                subjects,
                own.or(asItIs).negate(),
                "the template " + template + " was fitted to the digitised points, " + fitted),
            where(
                subjects,
                subject ->
                    subject.positions().equals("standard")
                        && subject.row().look().maker().isEmpty(),
                "electrodes were placed on the scalp at their positions in the 10-05 system"
                    + " (Oostenveld and Praamstra, 2001)"),
            where(
                subjects,
                subject ->
                    subject.positions().equals("standard")
                        && !subject.row().look().maker().isEmpty(),
                "electrodes were placed on the scalp as in "
                    + makers
                    + ", between the places of the 10-05 system (Oostenveld and Praamstra, 2001)"))
        .flatMap(Optional::stream)
        .collect(Collectors.joining(" "));
  }

  static List<String> references(List<SolvedHead> subjects) {
    return subjects.stream().anyMatch(subject -> subject.positions().equals("standard"))
        ? List.of(
            "Oostenveld and Praamstra (2001), “The five percent electrode system for"
                + " high-resolution EEG and ERP measurements”")
        : List.of();
  }

  private static Optional<String> where(
      List<SolvedHead> subjects, Predicate<SolvedHead> holds, String clause) {
    long count = subjects.stream().filter(holds).count();
    return Optional.of(
            count == subjects.size()
                ? Character.toUpperCase(clause.charAt(0)) + clause.substring(1) + "."
                : Words.format("For %,d of %,d recordings, %s.", count, subjects.size(), clause))
        .filter(text -> count > 0);
  }
}
