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
import java.util.function.BiFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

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

    /**
     * One section for several of one title, among which the reader chooses in a menu. What they all
     * begin or end with stands once, outside the choice.
     */
    public static Section merged(String menu, List<String> entries, List<Section> alike) {
      List<Part> first = alike.get(0).parts;
      int shortest = alike.stream().mapToInt(own -> own.parts.size()).min().orElseThrow();
      int before = alike.size() > 1 ? shared(alike, shortest, (parts, i) -> parts.get(i)) : 0;
      int after =
          alike.size() > 1
              ? shared(alike, shortest - before, (parts, i) -> parts.get(parts.size() - 1 - i))
              : 0;
      Section merged = new Section(alike.get(0).title, first.subList(0, before));
      for (int i = 0; i < alike.size(); i++) {
        List<Part> all = alike.get(i).parts;
        List<Part> own = new ArrayList<>(all.subList(before, all.size() - after));
        if (!own.isEmpty()) {
          own.add(0, new Part.Heading(entries.get(i)));
          merged.add(new Part.Variant(List.of(Map.entry(menu, entries.get(i))), own));
        }
      }
      return merged.addAll(first.subList(first.size() - after, first.size()));
    }

    /** How many parts in a row all have alike. A heading stays with what follows it. */
    private static int shared(
        List<Section> alike, int most, BiFunction<List<Part>, Integer, Part> at) {
      IntPredicate same =
          i -> {
            Part part = at.apply(alike.get(0).parts, i);
            return !(part instanceof Part.Heading)
                && alike.stream().allMatch(own -> at.apply(own.parts, i).equals(part));
          };
      return (int) IntStream.range(0, most).takeWhile(same).count();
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
