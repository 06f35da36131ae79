package crosstalk.results;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import crosstalk.fault.InputException;
import crosstalk.fault.Labelled;
import crosstalk.filesystem.Location;
import crosstalk.signal.Band;
import crosstalk.table.TextFile;
import java.io.IOException;
import java.util.Collection;
import java.util.List;

/** The JSON of summaries and configuration files. */
public final class Json {
  private static final ObjectMapper MAPPER =
      JsonMapper.builder()
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .build();

  private Json() {}

  public static ObjectNode object() {
    return JsonNodeFactory.instance.objectNode();
  }

  /**
   * Any value, or a list of values. JSON has no NaN and no infinity, so they become null. An enum
   * is written as its label or as it prints, a file as its whole path, and a band as its two edges.
   */
  public static JsonNode of(Object value) {
    if (value instanceof Double number && !Double.isFinite(number)) {
      return MAPPER.nullNode();
    } else if (value instanceof Labelled constant) {
      return of(constant.label());
    } else if (value instanceof Enum<?>) {
      return of(value.toString());
    } else if (value instanceof Location file) {
      return of(file.absolute());
    } else if (value instanceof Band band) {
      return of(List.of(band.low(), band.high()));
    } else if (value instanceof Collection<?> items) {
      return MAPPER.createArrayNode().addAll(items.stream().map(Json::of).toList());
    }
    return MAPPER.valueToTree(value);
  }

  public static JsonNode parse(String text) throws IOException {
    return MAPPER.readTree(text);
  }

  /** A file that must hold one object. */
  public static ObjectNode read(Location file) {
    try {
      if (parse(file.read(bytes -> TextFile.read(bytes, "JSON")).text())
          instanceof ObjectNode object) {
        return object;
      }
      throw InputException.in(file.name(), "holds no JSON object", "Put its keys between { and }.");
    } catch (IOException e) {
      throw InputException.in(
          file.name(), "is not valid JSON", "Mend it; the BIDS validator shows where.");
    }
  }

  static byte[] bytes(JsonNode node) {
    return (node.toPrettyString().replace(System.lineSeparator(), "\n") + "\n").getBytes(UTF_8);
  }
}
