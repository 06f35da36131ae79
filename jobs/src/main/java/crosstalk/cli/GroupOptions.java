package crosstalk.cli;

import crosstalk.fault.InputException;
import crosstalk.fault.Words;
import crosstalk.group.Question;
import crosstalk.group.TestSettings;
import crosstalk.job.group.GroupRequest;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What is asked of a cohort, and how it is tested. */
final class GroupOptions {
  private static final int FEWEST_PERMUTATIONS = 20;
  private static final int MOST_PERMUTATIONS = 1_000_000;

  /** A configuration file gives the three words one by one, so they are counted afterwards. */
  @Option(
      names = "--compare",
      arity = "1..3",
      paramLabel = "COLUMN A B",
      hideParamSyntax = true,
      order = 5,
      description = "Test A minus B; paired where the same persons have both.")
  private List<String> compare = new ArrayList<>();

  @Option(
      names = "--correlate",
      paramLabel = "COLUMN",
      order = 6,
      description = "Test the slope on a score instead.")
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

  GroupRequest request() {
    TestSettings settings = settings();
    return new GroupRequest(question(), where, settings);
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
    return new TestSettings(permutations, edgeThreshold, significance);
  }

  /** Empty if the cohort is only to be described. */
  private Optional<Question> question() {
    if (!compare.isEmpty() && correlate != null) {
      throw new InputException("--compare and --correlate are two questions.", "Give one of them.");
    }
    if (correlate != null) {
      return Optional.of(new Question(correlate, List.of(), covariates, categorical));
    }
    if (compare.isEmpty() && covariates.isEmpty() && categorical.isEmpty()) {
      return Optional.empty();
    }
    if (compare.size() != 3) {
      throw new InputException(
          compare.isEmpty()
              ? "There are covariates, but nothing to test."
              : "--compare takes three words, not " + Words.some(compare) + ".",
          "Name a column and two of its values, as in --compare group patient control.");
    }
    return Optional.of(
        new Question(compare.get(0), compare.subList(1, 3), covariates, categorical));
  }
}
