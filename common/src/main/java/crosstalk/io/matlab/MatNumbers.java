package crosstalk.io.matlab;

import crosstalk.io.Bytes;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import us.hebi.matlab.mat.format.Mat5Type;

/** The elements of a numeric array, the first index running fastest. */
@FunctionalInterface
interface MatNumbers {
  double[] read(long first, int count);

  static MatNumbers of(double[] values) {
    return (first, count) -> Arrays.copyOfRange(values, (int) first, (int) first + count);
  }

  /** Elements that follow each other in a file. */
  static MatNumbers stored(Bytes file, long position, Mat5Type type, ByteOrder order) {
    return (first, count) -> {
      ByteBuffer in =
          file.slice(position + first * type.bytes(), (long) count * type.bytes()).order(order);
      double[] values = new double[count];
      for (int i = 0; i < count; i++) {
        values[i] = next(in, type);
      }
      return values;
    };
  }

  private static double next(ByteBuffer in, Mat5Type type) {
    return switch (type) {
      case Single -> in.getFloat();
      case Double -> in.getDouble();
      case Int8 -> in.get();
      case Int16 -> in.getShort();
      case Int32 -> in.getInt();
      case UInt8, Utf8 -> Byte.toUnsignedInt(in.get());
      case UInt16, Utf16 -> in.getChar();
      case UInt32, Utf32 -> (double) Integer.toUnsignedLong(in.getInt());
      case Int64, UInt64 -> (double) in.getLong();
      case Matrix, Compressed -> throw new IllegalArgumentException(type + " is no number");
    };
  }
}
