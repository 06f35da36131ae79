package crosstalk.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import gg.jte.ContentType;
import gg.jte.TemplateEngine;
import gg.jte.output.StringOutput;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.List;

/**
 * One self-contained HTML page. Jobs give text, and the templates escape it.
 *
 * @param notes what a reader must know before trusting the rest
 */
public record Report(
    String title, String lead, List<String> notes, List<Section> sections, String footer) {
  /** A part of the page with an entry in its menu. */
  public record Section(String title, List<Part> parts) {}

  public void write(OutputStream out) throws IOException {
    StringOutput html = new StringOutput();
    TemplateEngine.createPrecompiled(null, ContentType.Html, Report.class.getClassLoader())
        .render("report.jte", this, html);
    out.write(html.toString().getBytes(UTF_8));
  }

  /** One of our own resources, inside an element; for the template. */
  public static String embedded(String element, String resource) {
    try (InputStream in = requireNonNull(Report.class.getResourceAsStream(resource))) {
      return "<" + element + ">\n" + new String(in.readAllBytes(), UTF_8) + "</" + element + ">";
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
