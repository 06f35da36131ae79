package crosstalk.group;

import java.util.List;
import java.util.Optional;

/**
 * What a researcher asks of a cohort's columns, in their own spelling.
 *
 * @param score the column whose slope is tested; with a comparison, whether the two go together
 * @param categorical the covariates whose numbers only name categories
 * @param averaged the columns over which the user means a person's recordings to be averaged
 */
public record Question(
    List<Comparison> comparisons,
    Optional<String> score,
    List<String> covariates,
    List<String> categorical,
    List<String> averaged) {
  public Question(
      List<Comparison> comparisons,
      Optional<String> score,
      List<String> covariates,
      List<String> categorical) {
    this(comparisons, score, covariates, categorical, List.of());
  }

  /**
   * Some values of a column, of which each is tested minus each later one.
   *
   * @param levels none for all that the column has
   */
  public record Comparison(String column, List<String> levels) {}

  public static Question compare(String column, String first, String second, String... covariates) {
    Comparison only = new Comparison(column, List.of(first, second));
    return new Question(List.of(only), Optional.empty(), List.of(covariates), List.of());
  }

  public static Question correlate(String column, String... covariates) {
    return new Question(List.of(), Optional.of(column), List.of(covariates), List.of());
  }
}
