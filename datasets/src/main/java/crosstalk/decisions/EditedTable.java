package crosstalk.decisions;

import crosstalk.fault.InputException;
import crosstalk.fault.Words;
import crosstalk.filesystem.Location;
import crosstalk.table.TextFile;
import crosstalk.table.TextTable;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** One of cleaning's tables as a user may have saved it from an editor or a spreadsheet. */
record EditedTable(List<String> columns, List<Row> rows) {
  /** A row with its table's columns. */
  record Row(String where, List<String> columns, List<String> cells) {
    String cell(String column) {
      return cells.get(columns.indexOf(column));
    }

    /** With a decimal point or comma. */
    double number(String column) {
      if (!cell(column).matches("[+-]?(\\d+[.,]?\\d*|[.,]\\d+)([eE][+-]?\\d{1,2})?")) {
        throw wrong(column, "Write a number, such as 12.5.");
      }
      return Double.parseDouble(cell(column).replace(',', '.'));
    }

    /** The subject that this row names. */
    String subject(Set<String> subjects) {
      String name = cell("subject");
      if (subjects.contains(name)) {
        return name;
      }
      List<String> alike = subjects.stream().filter(other -> sameName(name, other)).toList();
      if (alike.size() != 1) {
        throw wrong("subject", "Name one of the cohort's subjects: " + Words.some(subjects) + ".");
      }
      return alike.get(0);
    }

    InputException wrong(String column, String remedy) {
      String cell = cell(column).isEmpty() ? "empty" : Words.quote(cell(column));
      return new InputException(where + ": the " + column + " is " + cell + ".", remedy);
    }
  }

  static EditedTable read(Location file, List<String> required) {
    String remedy = "Its header must keep " + String.join(", ", required) + ".";
    TextTable table =
        TextTable.read(
                file.read(bytes -> TextFile.read(bytes, "a text table")),
                cell -> TextTable.plain(cell).equals("subject"))
            .orElseThrow(() -> InputException.in(file.name(), "has no column subject", remedy));
    List<String> columns = table.columns().stream().map(c -> c.toLowerCase(Locale.ROOT)).toList();
    for (String column : required) {
      if (columns.stream().filter(column::equals).count() != 1) {
        throw InputException.in(file.name(), "needs one column named " + column, remedy);
      }
    }
    return new EditedTable(
        columns,
        table.rows().stream()
            .map(row -> new Row(file.name() + ", line " + row.line(), columns, row.cells()))
            .toList());
  }

  /** Ignores leading zeros, since a spreadsheet turns 007 into 7. */
  static boolean sameName(String one, String other) {
    return one.equals(other)
        || (other.startsWith("0") && one.equals(other.replaceFirst("^0+(?=\\d+$)", "")));
  }
}
