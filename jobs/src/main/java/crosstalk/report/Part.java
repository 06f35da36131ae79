package crosstalk.report;

import java.util.List;
import java.util.Map;

/** What a section of a report is made of. */
public sealed interface Part {
  /** A heading within a section. */
  record Heading(String text) implements Part {}

  /** Plain text. */
  record Paragraph(String text) implements Part {}

  /** Names, each with what it means or is. */
  record Terms(List<Map.Entry<String, String>> terms) implements Part {}

  /** Pictures side by side. */
  record Figures(List<Figure> figures) implements Part {}

  /** The legend of a colour scale, whose picture is a data URL. */
  record Scale(String source, String low, String high, String meaning) implements Part {}

  /** Parts that stay hidden until the reader opens them. */
  record Folded(String title, List<Part> parts) implements Part {}

  /** A table. */
  record Listing(List<String> columns, List<List<Cell>> rows) implements Part {
    public String headerStyle(int column) {
      return !rows.isEmpty() && rows.get(0).get(column).numeric() ? "number" : "";
    }
  }
}
