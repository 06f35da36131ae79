package crosstalk.agreement;

import crosstalk.statistics.BlandAltman;
import crosstalk.statistics.Comoments;
import crosstalk.statistics.IntraclassCorrelation;
import crosstalk.statistics.Jackknife;
import java.util.List;

/**
 * A row of {@code agreement.tsv}.
 *
 * @param over what the pairs of values belong to: subjects or epochs
 */
public record AgreementRow(
    ComparedView view,
    String measure,
    String region,
    String over,
    Comoments pairs,
    IntraclassCorrelation consistency,
    IntraclassCorrelation absolute,
    BlandAltman differences) {
  /** With two subjects, an ICC has one degree of freedom and says nothing. */
  public static final int FEWEST = 3;

  static final String GLOBAL = "global";
  public static final String SUBJECTS = "subjects";
  static final String EPOCHS = "epochs";

  static AgreementRow overSubjects(
      ComparedView view, String measure, String region, Comoments pairs) {
    Comoments rated = pairs.count() < FEWEST ? Comoments.none(2) : pairs;
    return new AgreementRow(
        view,
        measure,
        region,
        SUBJECTS,
        pairs,
        IntraclassCorrelation.consistency(rated),
        IntraclassCorrelation.absolute(rated),
        BlandAltman.of(pairs));
  }

  /**
   * One subject's epochs are not independent, so the intervals and the test rest on the subjects.
   */
  static AgreementRow overEpochs(
      ComparedView view, String measure, String region, List<Comoments> subjects) {
    Jackknife clusters = new Jackknife(subjects, 2);
    Jackknife rated = clusters.pooled().count() < FEWEST ? new Jackknife(List.of(), 2) : clusters;
    return new AgreementRow(
        view,
        measure,
        region,
        EPOCHS,
        clusters.pooled(),
        IntraclassCorrelation.consistency(rated),
        IntraclassCorrelation.absolute(rated),
        BlandAltman.of(clusters));
  }

  public boolean hasNoVariance() {
    return pairs.count() >= FEWEST && Double.isNaN(consistency.value());
  }

  /** The ICC's rating in words, or the reason why there is no ICC. */
  public String rating(IntraclassCorrelation icc) {
    return pairs.count() < FEWEST ? "too few" : hasNoVariance() ? "no variance" : icc.rating();
  }
}
