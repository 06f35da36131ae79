package crosstalk.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import gg.jte.Content;
import gg.jte.ContentType;
import gg.jte.TemplateEngine;
import gg.jte.TemplateOutput;
import gg.jte.output.StringOutput;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * One self-contained HTML page. Jobs give text, and the templates escape it.
 *
 * @param notes what a reader must know before trusting the rest
 */
public record Report(
    String title, String lead, List<String> notes, List<Section> sections, String footer) {
  /** A part of the page with an entry in its menu. It is written from top to bottom. */
  public static final class Section implements Content {
    private final String title;
    private final List<Part> parts;
    private final List<Map.Entry<String, String>> choices = new ArrayList<>();

    public Section(String title) {
      this(title, List.of());
    }

    public Section(String title, List<Part> parts) {
      this.title = title;
      this.parts = new ArrayList<>(parts);
    }

    @Override
    public void writeTo(TemplateOutput prose) {
      ((Prose) prose).begin(this);
    }

    public String title() {
      return title;
    }

    public List<Part> parts() {
      return List.copyOf(parts);
    }

    public List<Map.Entry<String, String>> choices() {
      return List.copyOf(choices);
    }

    /** Makes it one of several that follow each other, as a {@link Part.Variant} is. */
    public Section chosenBy(String menu, String entry) {
      choices.add(Map.entry(menu, entry));
      return this;
    }

    /** Gives the reader these facts in all that the section holds so far. */
    public Section withFacts(List<ParcelTooltip> facts) {
      Part whole = new Part.WithFacts(facts, parts());
      parts.clear();
      return add(whole);
    }

    public Section add(Part part) {
      return addAll(List.of(part));
    }

    public Section addAll(List<Part> more) {
      parts.addAll(more);
      return this;
    }

    /** Terms that follow each other form one list. */
    public Section term(String name, String meaning) {
      List<Map.Entry<String, String>> terms = new ArrayList<>();
      if (!parts.isEmpty() && parts.get(parts.size() - 1) instanceof Part.Terms earlier) {
        terms.addAll(earlier.terms());
        parts.remove(parts.size() - 1);
      }
      terms.add(Map.entry(name, meaning));
      return add(new Part.Terms(terms));
    }
  }

  public void write(OutputStream out) throws IOException {
    StringOutput html = new StringOutput();
    TemplateEngine.createPrecompiled(null, ContentType.Html, Report.class.getClassLoader())
        .render("report/page.jte", Map.of("report", this, "data", new PageData()), html);
    out.write(html.toString().getBytes(UTF_8));
  }
}
