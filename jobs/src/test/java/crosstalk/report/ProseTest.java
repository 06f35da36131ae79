package crosstalk.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ProseTest {
  private static Prose of(String template) {
    return Prose.of(out -> out.writeContent(template));
  }

  @Test
  void linesAreJoinedAndABlankOneEndsAParagraph() {
    assertThat(of("One\n  line\n  , and its .annot file\n.\n \nTwo.\n").paragraphs())
        .containsExactly("One line, and its .annot file.", "Two.");
  }

  @Test
  void markersGiveSectionsHeadingsStatementsAndTerms() {
    Prose prose = of("Lead.\n# A\n## B\n**So.** Then 2 * 3.\n* p: a chance: small\n* d: a\nsize");
    assertThat(prose.text()).isEqualTo("Lead.");
    assertThat(prose.sections()).extracting(Report.Section::title).containsExactly("A");
    assertThat(prose.sections().get(0).parts())
        .containsExactly(
            new Part.Heading("B"),
            new Part.Statement("So.", "Then 2 * 3."),
            new Part.Terms(List.of(Map.entry("p", "a chance: small"), Map.entry("d", "a size"))));
  }

  @Test
  void aLineOfControlIsNotBlank() {
    Prose prose =
        Prose.of(
            out ->
                List.of("One\n", "\n  clause\n", "\n.\n", "\n\n", "\n  Two.")
                    .forEach(out::writeContent));
    assertThat(prose.paragraphs()).containsExactly("One clause.", "Two.");
  }

  @Test
  void aValueGivesNoStructure() {
    String name = "# a\n\n**b**:  c";
    Prose prose =
        Prose.of(
            out -> {
              out.writeUserContent(name);
              out.writeContent("\n");
              out.writeUserContent("");
              out.writeContent("\nhas ");
              out.writeUserContent(12345);
              out.writeContent(" of ");
              out.writeUserContent(0.12345);
            });
    assertThat(prose.paragraphs()).containsExactly(name + " has 12,345 of 0.123");
  }

  @Test
  void aPartStandsBetweenParagraphs() {
    Part table = new Part.Listing(List.of("a"), List.of());
    Prose prose =
        Prose.of(
            out -> {
              out.writeContent("Before.\n");
              out.writeUserContent(table);
              out.writeContent("\nAfter.");
            });
    assertThat(prose.parts())
        .containsExactly(new Part.Paragraph("Before."), table, new Part.Paragraph("After."));
  }
}
