package crosstalk.report;

import crosstalk.fault.Words;
import gg.jte.Content;
import gg.jte.ContentType;
import gg.jte.TemplateEngine;
import gg.jte.TemplateOutput;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What a template of sentences prints. Such a template is a {@code .jte} file beside its job, in
 * plain text that may wrap anywhere:
 *
 * <pre>
 * # A section
 * ## A heading
 * A paragraph, up to a blank line, with a ${value}.
 *
 * **An opening that stands out.** The rest.
 * * A term: what it means.
 * ${report.table()}
 * </pre>
 *
 * <p>Only the template's own text can give structure, so a user's name for something stays text.
 * Numbers are written as {@link Words} writes them. A {@link Part} or a section takes its place
 * between the paragraphs.
 */
public final class Prose implements TemplateOutput {
  private static final TemplateEngine TEMPLATES =
      TemplateEngine.createPrecompiled(
          null, ContentType.Plain, Prose.class.getClassLoader(), "crosstalk");
  private static final Pattern TOKEN =
      Pattern.compile("\\n\\s*\\n|\\n|[^\\S\\n]+|\\*\\*|[^\\s*]+|\\*");
  private static final Pattern CLOSING = Pattern.compile("[,.;:)].*");

  /** The first holds what comes before any title. */
  private final List<Report.Section> sections = new ArrayList<>(List.of(new Report.Section("")));

  private final StringBuilder text = new StringBuilder();

  /** With which the open paragraph began, if with one. */
  private String marker = "";

  /** A term, or a statement's opening, once it is complete. */
  private @Nullable String opening;

  private boolean spaceIsDue;
  private boolean atLineStart = true;

  private Prose() {}

  /**
   * Fills in a template.
   *
   * @param template its path below {@code crosstalk}, as in {@code job/group/methods}
   * @param model its one parameter
   */
  public static Prose of(String template, Object model) {
    return of(out -> TEMPLATES.render(template + ".jte", model, out));
  }

  /** Prints a template that has no parameter. */
  public static Prose of(String template) {
    return of(template, "");
  }

  /** Of a passage within a template. */
  public static Prose of(Content passage) {
    Prose prose = new Prose();
    passage.writeTo(prose);
    prose.endParagraph();
    return prose;
  }

  /** What comes before the first section. */
  public List<Part> parts() {
    return sections.get(0).parts();
  }

  /** Those before the first section, for the terminal, the notes or the summary. */
  public List<String> paragraphs() {
    return parts().stream().map(Prose::words).toList();
  }

  /** The {@link #paragraphs} as one, such as a report's lead. */
  public String text() {
    return String.join(" ", paragraphs());
  }

  public List<Report.Section> sections() {
    return List.copyOf(sections.subList(1, sections.size()));
  }

  /** For a template that wants a passage as text, such as a caption. */
  public static String text(Content passage) {
    return of(passage).text();
  }

  /** A passage that stays hidden until the reader opens it. */
  public static Part folded(String title, Content passage) {
    return new Part.Folded(title, of(passage).parts());
  }

  /** One of several passages in a row, among which the reader chooses in a menu. */
  public static Part variant(String menu, String entry, Content passage) {
    return new Part.Variant(List.of(Map.entry(menu, entry)), of(passage).parts());
  }

  /** Parts or sections, one after the other. */
  public static Content all(List<? extends Content> contents) {
    return out -> contents.forEach(out::writeUserContent);
  }

  /** See {@link Report.Section#chosenBy}. */
  public static Content chosenBy(String menu, String entry) {
    return inSection(section -> section.chosenBy(menu, entry));
  }

  /** See {@link Report.Section#withFacts}. */
  public static Content withFacts(List<ParcelTooltip> facts) {
    return inSection(section -> section.withFacts(facts));
  }

  static Content inSection(Consumer<Report.Section> change) {
    return out -> {
      Prose prose = (Prose) out;
      prose.endParagraph();
      change.accept(prose.current());
    };
  }

  void begin(Report.Section section) {
    endParagraph();
    sections.add(section);
  }

  @Override
  public void writeContent(String template) {
    TOKEN.matcher(template).results().map(MatchResult::group).forEach(this::read);
  }

  @Override
  public void writeContent(String template, int from, int to) {
    writeContent(template.substring(from, to));
  }

  @Override
  public void writeUserContent(String value) {
    if (!value.isEmpty()) {
      append(value);
    }
    atLineStart = false;
  }

  @Override
  public void writeUserContent(Enum<?> value) {
    writeUserContent(value.toString());
  }

  @Override
  public void writeUserContent(int value) {
    writeUserContent((long) value);
  }

  @Override
  public void writeUserContent(long value) {
    writeUserContent(Words.format("%,d", value));
  }

  @Override
  public void writeUserContent(double value) {
    writeUserContent(Words.number(value));
  }

  @Override
  public void writeUserContent(float value) {
    writeUserContent((double) value);
  }

  @Override
  public void writeUserContent(Number value) {
    if (value instanceof Integer || value instanceof Long) {
      writeUserContent(value.longValue());
    } else {
      writeUserContent(value.doubleValue());
    }
  }

  private void read(String token) {
    if (token.isBlank()) {
      // A line with only an @if on it is not blank: its two ends come in separate tokens.
      long lineEnds = token.chars().filter(letter -> letter == '\n').count();
      if (lineEnds > (marker.startsWith("#") ? 0 : 1)) {
        endParagraph();
      }
      spaceIsDue = true;
      atLineStart |= lineEnds > 0;
      return;
    }
    if (atLineStart && List.of("#", "##", "*", "**").contains(token)) {
      endParagraph();
      marker = token;
    } else if (opening == null && marker.equals("**") && token.equals("**")) {
      opening = takeText();
    } else if (opening == null && marker.equals("*") && token.endsWith(":")) {
      append(token.substring(0, token.length() - 1));
      opening = takeText();
    } else {
      // A clause that is optional has lines of its own, so its comma may begin one.
      spaceIsDue &= !(atLineStart && CLOSING.matcher(token).matches());
      append(token);
    }
    atLineStart = false;
  }

  private void append(String words) {
    text.append(spaceIsDue && !text.isEmpty() ? " " : "").append(words);
    spaceIsDue = false;
  }

  private String takeText() {
    String taken = text.toString();
    text.setLength(0);
    return taken;
  }

  private void endParagraph() {
    String words = takeText();
    if (marker.equals("#")) {
      sections.add(new Report.Section(words));
    } else if (marker.equals("##")) {
      current().add(new Part.Heading(words));
    } else if (opening != null && marker.equals("*")) {
      current().term(opening, words);
    } else if (opening != null) {
      current().add(new Part.Statement(opening, words));
    } else if (!words.isEmpty()) {
      current().add(new Part.Paragraph(words));
    }
    marker = "";
    opening = null;
  }

  private Report.Section current() {
    return sections.get(sections.size() - 1);
  }

  private static String words(Part part) {
    return part instanceof Part.Statement statement
        ? statement.opening() + " " + statement.rest()
        : ((Part.Paragraph) part).text();
  }
}
