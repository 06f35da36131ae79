package crosstalk.cli;

import crosstalk.fault.InputException;
import crosstalk.fault.Words;
import crosstalk.filesystem.Location;
import crosstalk.group.Expectation;
import crosstalk.group.Question;
import crosstalk.group.Question.Comparison;
import crosstalk.group.TestSettings;
import crosstalk.job.group.GroupRequest;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;

/** What is asked of a cohort, and how it is tested. */
final class GroupOptions {
  private static final int FEWEST_PERMUTATIONS = 20;
  private static final int MOST_PERMUTATIONS = 1_000_000;

  @Option(
      names = "--compare",
      arity = "1..*",
      paramLabel = "COLUMN A B [C ...]",
      hideParamSyntax = true,
      parameterConsumer = ComparedWords.class,
      order = 5,
      description =
          "Test A minus B, and every other pair; paired where the same persons have them. Give it"
              + " twice for an interaction and both main effects.")
  private List<List<String>> compare = new ArrayList<>();

  @Option(
      names = "--correlate",
      paramLabel = "COLUMN",
      order = 6,
      description =
          "Test the slope on a score; with --compare, whether the difference goes with it.")
  private @Nullable String correlate;

  @Option(
      names = "--covariates",
      arity = "1..*",
      paramLabel = "COLUMN",
      order = 7,
      description = "Adjust for these. Columns of words are categories.")
  private List<String> covariates = new ArrayList<>();

  @Option(
      names = "--categorical",
      arity = "1..*",
      paramLabel = "COLUMN",
      order = 8,
      description = "Covariates whose numbers only name categories, such as sites.")
  private List<String> categorical = new ArrayList<>();

  @Option(
      names = "--where",
      arity = "1..*",
      paramLabel = "COLUMN=VALUE",
      order = 9,
      description = "Use only these recordings. Name a column twice for either value.")
  private List<String> where = new ArrayList<>();

  @Option(
      names = "--average",
      arity = "1..*",
      paramLabel = "COLUMN",
      order = 9,
      description =
          "Average a person's recordings over these, such as tasks, even if the compared sides have"
              + " different ones.")
  private List<String> averaged = new ArrayList<>();

  @Option(
      names = "--expect",
      arity = "1..*",
      paramLabel = "WHAT",
      order = 10,
      description =
          "What you predicted, to be tested apart: QUANTITY:BAND:REGION:DIRECTION, as in"
              + " power:alpha:occipital:lower. Any part may be *.")
  private List<String> expect = new ArrayList<>();

  @Option(
      names = "--permutations",
      paramLabel = "N",
      order = 55,
      description = "How many; all of them where there are fewer (default: 5000).")
  private int permutations = TestSettings.USUAL.permutations();

  @Option(
      names = "--edge-threshold",
      paramLabel = "T",
      order = 56,
      description = "The |t| above which edges form components (default: 3).")
  private double edgeThreshold = TestSettings.USUAL.edgeThreshold();

  @Option(
      names = "--significance",
      paramLabel = "P",
      order = 57,
      description = "The largest corrected p of a finding (default: 0.05).")
  private double significance = TestSettings.USUAL.significance();

  @Option(
      names = "--keep-outliers",
      order = 58,
      description = "Test also the recordings whose power is far from all the others'.")
  private boolean keepOutliers;

  GroupRequest request() {
    TestSettings settings = settings();
    List<Expectation> expected = expect.stream().map(Expectation::parse).distinct().toList();
    if (!expected.isEmpty() && question().isEmpty()) {
      throw new InputException(
          "There is an expectation, but nothing to test.", "Give --compare or --correlate too.");
    }
    return new GroupRequest(question(), where, settings, expected);
  }

  private TestSettings settings() {
    if (permutations < FEWEST_PERMUTATIONS || permutations > MOST_PERMUTATIONS) {
      throw new InputException(
          "--permutations is " + permutations + ".",
          Words.format("Give from %d to %,d.", FEWEST_PERMUTATIONS, MOST_PERMUTATIONS));
    }
    if (!(edgeThreshold > 0 && edgeThreshold <= 100)) {
      throw new InputException(
          "--edge-threshold is " + edgeThreshold + ".", "Give a t above 0, such as 3.");
    }
    if (!(significance * permutations >= 1 && significance <= 0.5)) {
      throw new InputException(
          "--significance is " + significance + ".",
          "Give a p of at most 0.5, and at least one over --permutations.");
    }
    return new TestSettings(permutations, edgeThreshold, significance, 1, keepOutliers);
  }

  /**
   * A command's folder. If it was not given apart, it is the last word of a comparison: one that
   * names a file, or else one that follows two levels.
   */
  String folder(String given, CommandSpec command) {
    if (!given.isEmpty()) {
      return given;
    }
    Predicate<List<String>> exists =
        words -> words.size() > 1 && Location.of(words.get(words.size() - 1)).exists();
    return compare.stream()
        .filter(exists.or(words -> words.size() > 3))
        .max(Comparator.comparing(exists::test))
        .map(words -> words.remove(words.size() - 1))
        .orElseThrow(
            () ->
                new ParameterException(
                    command.commandLine(),
                    "Missing required parameter: "
                        + Words.quote(command.positionalParameters().get(0).paramLabel())));
  }

  /** Empty if the cohort is only to be described. */
  private Optional<Question> question() {
    if (compare.isEmpty() && correlate == null && covariates.isEmpty() && categorical.isEmpty()) {
      return Optional.empty();
    }
    if (compare.stream().anyMatch(List::isEmpty) || (compare.isEmpty() && correlate == null)) {
      throw new InputException(
          compare.isEmpty() ? "There are covariates, but nothing to test." : "--compare is empty.",
          "Name a column and its values, as in --compare group patient control.");
    }
    // As with other options, each word may have its own flag. Three columns would be too many.
    boolean wordByWord = compare.size() > 2 && compare.stream().allMatch(one -> one.size() == 1);
    List<List<String>> all =
        wordByWord ? List.of(compare.stream().flatMap(List::stream).toList()) : compare;
    List<Comparison> comparisons =
        all.stream()
            .map(words -> new Comparison(words.get(0), List.copyOf(words.subList(1, words.size()))))
            .toList();
    return Optional.of(
        new Question(
            comparisons, Optional.ofNullable(correlate), covariates, categorical, averaged));
  }
}
