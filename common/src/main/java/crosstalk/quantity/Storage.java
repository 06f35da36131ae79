package crosstalk.quantity;

import java.io.Serializable;

/**
 * Where a quantity stands in the files of results. Quantities may share a table if they have the
 * same element, and no dimension that the table's first one lacks.
 *
 * @param bySubject whether each subject has a Parquet file of its own, which a task writes and
 *     reads; a small table is one file for the cohort, and is written as TSV too
 * @param inAgreement its name in {@code agreement.tsv}, after its measure if it has one
 */
public record Storage(String table, String column, boolean bySubject, String inAgreement)
    implements Serializable {
  /** A column of a small table. */
  public Storage(String table, String column) {
    this(table, column, false, column);
  }
}
