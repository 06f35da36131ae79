package crosstalk.run.recorded;

import crosstalk.report.Part;
import crosstalk.report.Prose;
import crosstalk.report.Report;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** How a paper's methods name and cite the user's choices, as {@code choices.jte} has it. */
public final class Choices {
  private static final List<Report.Section> SECTIONS = Prose.of("run/recorded/choices").sections();

  private Choices() {}

  public static String name(Object choice) {
    return lookUp(SECTIONS.get(0), choice).orElse(choice.toString());
  }

  public static String names(List<?> choices, String between) {
    return choices.stream().map(Choices::name).collect(Collectors.joining(between));
  }

  public static List<String> references(Stream<?> choices) {
    return choices.flatMap(choice -> lookUp(SECTIONS.get(1), choice).stream()).distinct().toList();
  }

  private static Optional<String> lookUp(Report.Section terms, Object choice) {
    return ((Part.Terms) terms.parts().get(0))
        .terms().stream()
            .filter(term -> term.getKey().equals(choice.toString()))
            .map(Map.Entry::getValue)
            .findFirst();
  }
}
