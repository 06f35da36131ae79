package crosstalk.results;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import crosstalk.fault.InputException;
import crosstalk.filesystem.Location;
import crosstalk.table.TextFile;
import java.io.IOException;
import java.util.Collection;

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

  public static ArrayNode texts(Collection<String> texts) {
    ArrayNode array = JsonNodeFactory.instance.arrayNode();
    texts.forEach(array::add);
    return array;
  }

  /** JSON has no NaN and no infinity, so they become null. */
  public static JsonNode number(double value) {
    return Double.isFinite(value)
        ? JsonNodeFactory.instance.numberNode(value)
        : JsonNodeFactory.instance.nullNode();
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
