package crosstalk.workstore;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import crosstalk.filesystem.Location;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;

/**
 * Format 1 had no schemas, in its entries or its keys. The frozen table {@code format-1.tsv} says
 * what they were: a row has a kind, its entry or an ingredient, and the schema.
 */
final class FormatOne {
  /** What its entries begin with. */
  static final String MARK = "crosstalk entry 1 ";

  private static final List<String> ROWS = rows();

  private FormatOne() {}

  /** A file's reading is an ingredient of its own, so it does not count in a location's schema. */
  static boolean had(String kind, String part, String schema) {
    String plain = schema.replace("{uri:text,name:text,reading:text}", "{uri:text,name:text}");
    return ROWS.contains(kind + "\t" + part + "\t" + plain);
  }

  static boolean hadKind(String kind) {
    return ROWS.stream().anyMatch(row -> row.startsWith(kind + "\t"));
  }

  static boolean wrote(Location entry) {
    return entry
        .read(bytes -> new String(bytes.copy(0, Math.min(bytes.size(), MARK.length())), UTF_8))
        .equals(MARK);
  }

  static boolean hadEntriesOf(String schema) {
    String one = schema.replaceAll("^\\[<|>]$", ""); // of a batch
    return ROWS.stream().anyMatch(row -> row.endsWith("\t" + Recipe.ENTRY + "\t" + one));
  }

  /** How keys spell a kind. */
  static String label(String kind) {
    return kind.equals("epoch-networks") ? "networks-2" : kind + "-1";
  }

  private static List<String> rows() {
    try (InputStream in = requireNonNull(FormatOne.class.getResourceAsStream("format-1.tsv"))) {
      return new String(in.readAllBytes(), UTF_8).lines().toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
