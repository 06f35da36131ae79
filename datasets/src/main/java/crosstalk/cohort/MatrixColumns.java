package crosstalk.cohort;

import crosstalk.fault.InputException;
import crosstalk.fault.Words;
import crosstalk.filesystem.Location;
import crosstalk.io.matrix.MatrixDescription;
import crosstalk.io.matrix.MatrixSetting;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * The columns of a cohort table that describe recordings which are bare matrices. Like any column
 * of the user's, they pass from one job's table to the next.
 */
public final class MatrixColumns {
  /** The columns whose files they describe. */
  private static final List<String> DESCRIBED =
      List.of("recording", "active", "control", "covariance", "info");

  private MatrixColumns() {}

  /** The file of one cell, with what its row says of it. */
  static Location described(Location file, String column, Cohort cohort, Cohort.Member member) {
    return DESCRIBED.contains(column)
        ? file.readAs(
            of(member.cells(), () -> cohort.table().name() + ", line " + member.line()).encoded())
        : file;
  }

  /** The table, with what the options say in each row. */
  public static Cohort fill(Cohort cohort, MatrixDescription given) {
    List<String> columns = new ArrayList<>(cohort.otherColumns());
    Stream.of(MatrixSetting.values())
        .filter(setting -> !given.get(setting).isEmpty() && !columns.contains(setting.column()))
        .forEach(setting -> columns.add(setting.column()));
    List<Cohort.Member> members = new ArrayList<>();
    for (Cohort.Member row : cohort.members()) {
      members.add(new Cohort.Member(row.name(), row.line(), fill(row.name(), row.cells(), given)));
    }
    return new Cohort(cohort.table(), members, List.copyOf(columns), cohort.notes());
  }

  /** One row. Earlier jobs may have used what it says, so an option cannot overrule that. */
  public static Map<String, String> fill(
      String subject, Map<String, String> cells, MatrixDescription given) {
    MatrixDescription own = of(cells, () -> subject);
    Map<String, String> filled = new LinkedHashMap<>(cells);
    for (MatrixSetting setting : MatrixSetting.values()) {
      String stated = own.get(setting);
      String option = given.get(setting);
      if (option.isEmpty()) {
        continue;
      } else if (!stated.isEmpty() && !stated.equals(option)) {
        throw new InputException(
            Words.format(
                "%s has %s %s in the table, and %s is %s.",
                subject,
                setting.column(),
                Words.quote(stated),
                setting.option(),
                Words.quote(option)),
            "Leave out the option and fill that column in every row, or begin again from a table"
                + " without it.");
      }
      filled.put(setting.column(), option);
    }
    return filled;
  }

  private static MatrixDescription of(Map<String, String> cells, Supplier<String> row) {
    return MatrixDescription.of(
        setting ->
            Optional.ofNullable(cells.get(setting.column()))
                .filter(cell -> !Cohort.isBlank(cell))
                .orElse(""),
        setting -> row.get() + ": " + setting.column());
  }
}
