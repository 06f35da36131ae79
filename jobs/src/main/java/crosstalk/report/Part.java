package crosstalk.report;

import gg.jte.Content;
import gg.jte.TemplateOutput;
import java.util.List;
import java.util.Map;

/** What a section of a report is made of. */
public sealed interface Part extends Content {
  @Override
  default void writeTo(TemplateOutput prose) {
    Prose.inSection(section -> section.add(this)).writeTo(prose);
  }

  /** A heading within a section. */
  record Heading(String text) implements Part {}

  /** Plain text. */
  record Paragraph(String text) implements Part {}

  /** A paragraph whose opening stands out. */
  record Statement(String opening, String rest) implements Part {}

  /** Names, each with what it means or is. */
  record Terms(List<Map.Entry<String, String>> terms) implements Part {}

  /** Pictures side by side. */
  record Figures(List<Figure> figures) implements Part {}

  /** Four still pictures of the cortex, and the same as a surface for the reader to turn. */
  record Cortex(List<Figure> stills, Painting painting) implements Part {}

  /** Parts in whose cortices and rings the reader points at a parcel to get these facts. */
  record WithFacts(List<ParcelTooltip> facts, List<Part> parts) implements Part {}

  /**
   * One of several that follow each other, among which the reader chooses. On paper and without
   * scripts all are shown, so each needs a heading.
   *
   * @param choices the title of each menu, with this variant's entry in it
   */
  record Variant(List<Map.Entry<String, String>> choices, List<Part> parts) implements Part {}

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
