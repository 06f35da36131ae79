package crosstalk.io.numpy;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import crosstalk.fault.InputException;
import crosstalk.io.BareMatrix;
import crosstalk.io.Bytes;
import crosstalk.io.NumberEncoding;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A matrix of real numbers as {@code numpy.save} writes it. */
public final class NpyMatrix {
  private static final String MAGIC = "\u0093NUMPY";
  private static final Pattern TYPE = Pattern.compile("'descr': *'([<>|=])(f[48]|i[1248]|u[124])'");
  private static final Pattern SHAPE = Pattern.compile("'shape': *\\(([\\d, L]*)\\)");
  private static final Pattern SIZE = Pattern.compile("\\d{1,10}");

  private NpyMatrix() {}

  public static boolean fits(Bytes file) {
    return file.latin1(0, MAGIC.length()).equals(MAGIC);
  }

  /** Reads the header. The file must stay open. Dimensions of size one do not count. */
  public static BareMatrix open(Bytes file) {
    ByteBuffer first = file.slice(MAGIC.length(), 6).order(ByteOrder.LITTLE_ENDIAN);
    long start =
        first.get(0) == 1 ? 10L + first.getChar(2) : 12L + Integer.toUnsignedLong(first.getInt(2));
    String header = new String(file.copy(0, Math.min(start, 1 << 16)), ISO_8859_1);
    Matcher type = TYPE.matcher(header);
    Matcher shape = SHAPE.matcher(header);
    if (!type.find() || !shape.find()) {
      throw InputException.in(
          file.name(),
          "is a NumPy array of objects, records, or numbers that Crosstalk does not read",
          "Save the samples alone, with numpy.save(FILE, samples.astype(float)).");
    }
    long[] sizes =
        SIZE.matcher(shape.group(1))
            .results()
            .map(MatchResult::group)
            .mapToLong(Long::parseLong)
            .filter(size -> size != 1)
            .toArray();
    if (sizes.length == 0
        || sizes.length > 2
        || Arrays.stream(sizes).anyMatch(size -> size == 0 || size >= 1 << 30)) {
      throw InputException.in(
          file.name(),
          "is an array of shape (" + shape.group(1) + "), and not a matrix of channels and samples",
          "Save one continuous recording in two dimensions. Save epochs as FIF, with"
              + " mne.EpochsArray.");
    }
    int rows = (int) sizes[0];
    int columns = sizes.length == 2 ? (int) sizes[1] : 1;
    NumberEncoding encoding =
        NumberEncoding.of(type.group(2).charAt(0), type.group(2).charAt(1) - '0');
    long end = start + (long) rows * columns * encoding.bytes();
    if (end > file.size()) {
      throw file.cutShort(end);
    }
    ByteOrder order = type.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    boolean byRows = !header.matches("(?s).*'fortran_order': *True.*");
    BareMatrix.Margins none = BareMatrix.Margins.of(OptionalDouble.empty());
    return new BareMatrix(rows, columns, byRows, encoding.in(file, start, order), none);
  }
}
