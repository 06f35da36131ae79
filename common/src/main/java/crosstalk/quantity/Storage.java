package crosstalk.quantity;

import java.io.Serializable;

/**
 * Where a quantity stands in the files of results. Quantities may share a table if they have the
 * same element and dimensions.
 *
 * @param inAgreement its name in {@code agreement.tsv}, after its measure if it has one
 */
public record Storage(String table, String column, Files files, String inAgreement)
    implements Serializable {
  /** How a table is cut into files. */
  public enum Files {
    /** One for the cohort, as Parquet and as TSV. The driver holds it, so it must be small. */
    WHOLE,

    /** A Parquet file for each subject, which a task writes and reads. */
    BY_SUBJECT,

    /** A Parquet file and a TSV file for each subject. */
    BY_SUBJECT_WITH_TSV
  }

  /** A column of a small table. */
  public Storage(String table, String column) {
    this(table, column, Files.WHOLE, column);
  }

  public boolean bySubject() {
    return files != Files.WHOLE;
  }
}
