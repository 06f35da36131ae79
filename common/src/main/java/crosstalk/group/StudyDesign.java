package crosstalk.group;

import crosstalk.group.Design.Contrast;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * The tests that answer a question, all of the same people and recordings.
 *
 * @param terms first the one that was asked for; after an interaction of two factors, their main
 *     effects
 */
public record StudyDesign(List<Term> terms) {
  /**
   * A main effect, a slope or an interaction.
   *
   * @param contrasts one for each pair of levels, or for each pair of such pairs
   */
  public record Term(List<Design> contrasts) {
    /** Its column, or two as "a:b". */
    public String name() {
      return contrasts.get(0).contrast().test();
    }
  }

  /** Refuses a question that these recordings cannot answer, and says which they can. */
  public static StudyDesign of(Roster roster, Question question) {
    PossibleQuestions others = new PossibleQuestions(roster, question);
    Question resolved = others.offeredAfter(() -> ResolvedQuestion.of(roster, question));
    // A misspelling is mended in the table, and not by another question.
    Enrolment enrolment = new Enrolment(roster, resolved);
    return others.offeredAfter(enrolment::design);
  }

  /**
   * A main effect is of unweighted means over the other factor, as in sums of squares of type III.
   */
  static StudyDesign of(
      DesignCells cells, Optional<String> score, Function<Contrast, Design> design) {
    List<Factor> factors = cells.factors();
    List<List<Factor>> compared = new ArrayList<>(List.of(factors));
    if (factors.size() > 1) {
      factors.forEach(factor -> compared.add(List.of(factor)));
    }
    List<Term> terms = new ArrayList<>();
    for (List<Factor> some : compared) {
      List<Contrast> contrasts =
          List.of(new Contrast(cells, factors.stream().map(Factor::mean).toList(), score));
      for (Factor factor : some) {
        contrasts =
            contrasts.stream()
                .flatMap(one -> factor.pairs().stream().map(pair -> one.with(factor, pair)))
                .toList();
      }
      terms.add(new Term(contrasts.stream().map(design).toList()));
    }
    return new StudyDesign(terms);
  }

  public List<Design> tests() {
    return terms.stream().flatMap(term -> term.contrasts.stream()).toList();
  }

  /** Its people, recordings and notes are those of all. */
  public Design first() {
    return terms.get(0).contrasts.get(0);
  }

  /**
   * The share of the run's error rate that each of a term's contrasts has. The terms have equal
   * parts, so that the many pairs of one do not take the power of another.
   */
  public double share(Term term) {
    return 1.0 / terms.size() / term.contrasts.size();
  }
}
