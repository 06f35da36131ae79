package crosstalk.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import crosstalk.results.Json;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.apache.commons.codec.digest.DigestUtils;
import org.jspecify.annotations.Nullable;

/**
 * What a page's script works with; for the templates. Each thing is held once, however often it is
 * used, and elements refer to it by its number. It travels as compressed JSON in Base64, so no
 * user's text ever stands in a script.
 */
public final class PageData {
  private static final String SCRIPT =
      Stream.of("controls.js", "saving.js", "surface.js", "cortex.js", "report.js")
          .map(PageData::resource)
          .collect(Collectors.joining("\n"));

  private final Map<String, Integer> places = new LinkedHashMap<>();

  PageData() {}

  public static String style() {
    return "<style>\n" + resource("report.css") + "</style>";
  }

  public static String script() {
    return "<script type=\"module\">" + SCRIPT + "</script>";
  }

  /** Has the browser refuse any other script, and anything from outside the file. */
  public static String policy() {
    return "default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'sha256-"
        + Base64.getEncoder().encodeToString(DigestUtils.sha256(SCRIPT))
        + "'";
  }

  /** Null, which leaves the attribute out, if there are none. */
  public @Nullable String names(List<String> names) {
    return names.isEmpty() ? null : Integer.toString(add(Json.of(names)));
  }

  /** Null if there are none. */
  public @Nullable String choices(List<Map.Entry<String, String>> choices) {
    ObjectNode menus = Json.object();
    choices.forEach(choice -> menus.put(choice.getKey(), choice.getValue()));
    return choices.isEmpty() ? null : Integer.toString(add(menus));
  }

  public int painting(Painting painting) {
    return add(painting.json(this));
  }

  public int facts(List<ParcelTooltip> facts) {
    return add(facts.stream().mapToInt(one -> add(one.json(this))).toArray());
  }

  /** All that was added so far. */
  public String packed() {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(bytes)) {
      out.write(("[" + String.join(",", places.keySet()) + "]").getBytes(UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return Base64.getEncoder().encodeToString(bytes.toByteArray());
  }

  int add(JsonNode value) {
    return place(value.toString());
  }

  int add(int[] values) {
    return place(Arrays.toString(values).replace(" ", ""));
  }

  private int place(String json) {
    return places.computeIfAbsent(json, unseen -> places.size());
  }

  /** Browsers read every line's end as a line feed, and hash that. */
  private static String resource(String name) {
    try (InputStream in = requireNonNull(PageData.class.getResourceAsStream(name))) {
      return new String(in.readAllBytes(), UTF_8).replace("\r\n", "\n");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
