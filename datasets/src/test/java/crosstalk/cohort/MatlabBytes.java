package crosstalk.cohort;

import crosstalk.fault.InputException;
import crosstalk.io.Bytes;
import crosstalk.io.RecordingPath;
import crosstalk.io.formats.RecordingFormats;
import crosstalk.linalg.Matrix;
import crosstalk.linalg.Span;
import crosstalk.recording.Recording;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.Cell;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.Sinks;
import us.hebi.matlab.mat.types.Struct;

/** MATLAB files in memory. MFL writes versions 6 and 7; benchmarks/matlab_files.py wrote 7.3. */
final class MatlabBytes {
  private MatlabBytes() {}

  /** From names and values in turn. A later value replaces an earlier one. */
  static Map<String, Object> struct(Object... pairs) {
    return with(Map.of(), pairs);
  }

  static Map<String, Object> with(Map<String, Object> struct, Object... pairs) {
    Map<String, Object> fields = new LinkedHashMap<>(struct);
    for (int i = 0; i < pairs.length; i += 2) {
      fields.put((String) pairs[i], pairs[i + 1]);
    }
    return fields;
  }

  static Matrix rows(double[]... rows) {
    return Matrix.of(rows.length, rows[0].length, (i, j) -> rows[i][j]);
  }

  /** Sample t of channel c is 1000 c + t. */
  static Matrix ramp(int channels, int from, int to) {
    return Matrix.of(channels, to - from, (c, t) -> 1000 * c + from + t);
  }

  static byte[] file(Map<String, Object> variables, boolean compressed, ByteOrder order) {
    MatFile file = Mat5.newMatFile();
    variables.forEach((name, value) -> file.addArray(name, array(value)));
    ByteBuffer bytes =
        ByteBuffer.allocate((int) file.getUncompressedSerializedSize() + 4096).order(order);
    try {
      Mat5.newWriter(Sinks.wrap(bytes).order(order))
          .setDeflateLevel(compressed ? 1 : 0)
          .writeMat(file);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return Arrays.copyOf(bytes.array(), bytes.position());
  }

  static byte[] file(Map<String, Object> variables) {
    return file(variables, false, ByteOrder.LITTLE_ENDIAN);
  }

  static byte[] version73(String name) {
    try (InputStream in =
        new GZIPInputStream(MatlabBytes.class.getResourceAsStream(name + ".gz"))) {
      return in.readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static Recording open(String name, byte[] content) {
    return open(name, Map.of(name, content));
  }

  static Recording open(String name, Map<String, byte[]> folder) {
    return RecordingFormats.open(new Held(name, folder));
  }

  /** All samples, in microvolts. */
  static double[] microvolts(Recording recording) {
    int[] channels = IntStream.range(0, recording.sensors().channels().size()).toArray();
    return Arrays.stream(recording.samples().read(channels, new Span(0, recording.length())).data())
        .map(volts -> volts * 1e6)
        .toArray();
  }

  /** A map is a struct, a list of maps an array of structs, and any other list a cell array. */
  private static Array array(Object value) {
    if (value instanceof Array array) {
      return array;
    } else if (value instanceof String text) {
      return Mat5.newString(text);
    } else if (value instanceof Number number) {
      return Mat5.newScalar(number.doubleValue());
    } else if (value instanceof Matrix matrix) {
      var array = Mat5.newMatrix(matrix.rows(), matrix.columns());
      IntStream.range(0, matrix.data().length).forEach(i -> array.setDouble(i, matrix.data()[i]));
      return array;
    }
    List<?> items = value instanceof List<?> list ? list : List.of(value);
    if (items.get(0) instanceof Map) {
      Struct structs = Mat5.newStruct(1, items.size());
      for (int i = 0; i < items.size(); i++) {
        for (Map.Entry<?, ?> field : ((Map<?, ?>) items.get(i)).entrySet()) {
          structs.set((String) field.getKey(), i, array(field.getValue()));
        }
      }
      return structs;
    }
    Cell cells = Mat5.newCell(1, items.size());
    IntStream.range(0, items.size()).forEach(i -> cells.set(i, array(items.get(i))));
    return cells;
  }

  private record Held(String name, Map<String, byte[]> folder) implements RecordingPath {
    @Override
    public boolean exists() {
      return folder.containsKey(name);
    }

    @Override
    public boolean isFolder() {
      return name.isEmpty();
    }

    @Override
    public Bytes open() {
      if (!exists()) {
        throw InputException.in(name, "does not exist", "Check the path.");
      }
      return Bytes.of(name, folder.get(name));
    }

    @Override
    public RecordingPath parent() {
      return child("");
    }

    @Override
    public RecordingPath child(String fileName) {
      return new Held(fileName, folder);
    }

    @Override
    public List<RecordingPath> children() {
      return folder.keySet().stream().sorted().map(this::child).toList();
    }

    @Override
    public String fileName() {
      return name;
    }
  }
}
