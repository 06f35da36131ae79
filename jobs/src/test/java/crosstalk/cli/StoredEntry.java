package crosstalk.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import crosstalk.io.Bytes;
import crosstalk.io.fiff.ForwardFile;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;

/**
 * An entry of a work store, decoded by a schema alone, whatever became of its classes.
 *
 * @param schema empty in format 1
 */
record StoredEntry(String key, String schema, ByteBuffer content) {
  private static final int CHECKSUM_BYTES = 4;

  /** The schema of a whole file within an entry. */
  private static final String PAGES = "[[byte]]";

  private static final String MORPH = ".resolution.registration.morph.";

  static StoredEntry of(Path file) throws IOException {
    byte[] bytes = Files.readAllBytes(file);
    String[] lines = new String(bytes, ISO_8859_1).split("\n", 3);
    String schema = lines[0].startsWith("crosstalk entry 1 ") ? "" : lines[1];
    int header = lines[0].length() + 1 + (schema.isEmpty() ? 0 : schema.length() + 1);
    return new StoredEntry(
        lines[0].substring(lines[0].lastIndexOf(' ') + 1),
        schema,
        ByteBuffer.wrap(bytes, header, bytes.length - header - CHECKSUM_BYTES).slice());
  }

  /** The computed entries of a store, by key. */
  static Map<String, StoredEntry> allIn(Path work) throws IOException {
    Map<String, StoredEntry> all = new LinkedHashMap<>();
    Path folder = work.resolve("entries");
    for (Path file : Files.exists(folder) ? TestCohort.files(folder) : List.<Path>of()) {
      StoredEntry entry = of(folder.resolve(file));
      all.put(entry.key, entry);
    }
    return all;
  }

  /**
   * All values of each field, such as {@code .maps.parcel.name}, as doubles or texts. A list's
   * length is a field too, and pictures are all alike. Empty unless one record of the schema fills
   * the entry exactly.
   */
  Optional<Map<String, List<Object>>> fields(String asSchema) {
    Decoder decoder =
        new Decoder(
            content.duplicate().order(ByteOrder.LITTLE_ENDIAN),
            asSchema.replace("[<", "[{bytes:skipped,case:").replace(">]", "}]"),
            new LinkedHashMap<>());
    try {
      decoder.pass(0, "", true);
    } catch (BufferUnderflowException e) {
      return Optional.empty();
    }
    return Optional.of(decoder.fields)
        .filter(all -> !decoder.in.hasRemaining())
        .map(StoredEntry::withMorphApplied);
  }

  /**
   * Rounding decides which triangle holds a point on an edge, and so which sources of almost no
   * weight a morph lists. What the morph makes of one irregular map does not depend on that.
   */
  private static Map<String, List<Object>> withMorphApplied(Map<String, List<Object>> fields) {
    if (fields.containsKey(MORPH + "starts")) {
      List<Object> starts = fields.remove(MORPH + "starts");
      List<Object> sources = fields.remove(MORPH + "sources");
      List<Object> weights = fields.remove(MORPH + "weights");
      fields.keySet().removeAll(List.of(MORPH + "sources (length)", MORPH + "weights (length)"));
      List<Object> morphed = new ArrayList<>();
      for (int row = 0, at = 0; row < starts.size() - 1; row++) {
        double sum = 0;
        for (; at < (double) starts.get(row + 1); at++) {
          sum += (double) weights.get(at) * Math.sin((double) sources.get(at));
        }
        morphed.add(sum);
      }
      fields.put(MORPH + "applied", morphed);
    }
    return fields;
  }

  private record Decoder(ByteBuffer in, String schema, Map<String, List<Object>> fields) {
    /** Gives the end of the type that begins at a place in the schema, and may read its value. */
    int pass(int from, String field, boolean read) {
      int at = from;
      if (schema.charAt(from) == '{') {
        while (schema.charAt(at) != '}') {
          int colon = schema.indexOf(':', at);
          at = pass(colon + 1, field + "." + schema.substring(at + 1, colon), read);
        }
        return at + 1;
      } else if (schema.startsWith(PAGES, from)) {
        values(field).addAll(read ? gainInPages() : List.of());
        return from + PAGES.length();
      } else if (schema.charAt(from) == '[') {
        int length = read ? count() : 0;
        if (read) {
          values(field + " (length)").add((double) length);
        }
        for (int i = 0; i < length; i++) {
          pass(from + 1, field, true);
        }
        return pass(from + 1, field, false) + 1;
      }
      while (Character.isLetter(schema.charAt(at))) {
        at++;
      }
      List<Object> values = values(field);
      if (read) {
        switch (schema.substring(from, at)) {
          case "byte" -> values.add((double) in.get());
          case "int", "boolean" -> values.add((double) in.getInt());
          case "long" -> values.add((double) in.getLong());
          case "float" -> values.add(comparable(field, in.getFloat()));
          case "double" -> values.add(comparable(field, in.getDouble()));
          case "text", "name" -> values.add(text().replaceFirst("(?s)^data:image/.*", "picture"));
          case "skipped" -> in.getInt();
          default -> throw new AssertionError(schema);
        }
      }
      return at;
    }

    /**
     * Takes out what differs between processors by more than rounding: the signs in a matrix, which
     * may be those of singular vectors, and the residuals of an exact fit.
     */
    private static double comparable(String field, double value) {
      if (field.contains(".residuals.") && Math.abs(value) < 1e-9) {
        return 0;
      }
      return field.endsWith(".data") ? Math.abs(value) : value;
    }

    private List<Object> values(String field) {
      return fields.computeIfAbsent(field, first -> new ArrayList<>());
    }

    /** Rounding changes a file's bytes at random. Of a forward solution, the gain counts. */
    private List<Double> gainInPages() {
      ByteArrayOutputStream file = new ByteArrayOutputStream();
      for (int pages = count(); pages > 0; pages--) {
        file.writeBytes(bytes());
      }
      if (!file.toString(ISO_8859_1).startsWith("\0\0\0d")) { // the first tag of a FIF file
        return List.of();
      }
      Bytes forward = Bytes.of("a stored file", file.toByteArray());
      return DoubleStream.of(ForwardFile.open(forward).read().gain().toDoubles().data())
          .boxed()
          .toList();
    }

    private String text() {
      return new String(bytes(), UTF_8);
    }

    private byte[] bytes() {
      byte[] bytes = new byte[count()];
      in.get(bytes);
      return bytes;
    }

    private int count() {
      int count = in.getInt();
      if (count < 0 || count > in.remaining()) {
        throw new BufferUnderflowException();
      }
      return count;
    }
  }
}
