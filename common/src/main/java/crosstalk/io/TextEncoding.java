package crosstalk.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.glaforge.i18n.io.CharsetToolkit;
import crosstalk.fault.Limits;
import java.nio.charset.Charset;
import java.util.Arrays;

/**
 * Turns bytes into text. The library goes by a byte-order mark and by the rules of UTF-8. Detectors
 * that go by letter frequencies misread valid UTF-8: of 1,000 small tables and sidecars with
 * accents, ICU 76 misread 168 and juniversalchardet 2.5 misread 9.
 */
public final class TextEncoding {
  /** The library does not examine so many bytes at the end. */
  private static final int PADDING = 6;

  private TextEncoding() {}

  /** UTF-8 or UTF-16, or the given code page if the bytes are neither. */
  public static Charset of(byte[] bytes, Charset codePage) {
    CharsetToolkit toolkit =
        new CharsetToolkit(Arrays.copyOf(bytes, bytes.length + PADDING), codePage);
    toolkit.setEnforce8Bit(true);
    return toolkit.guessEncoding();
  }

  /** A text field of a binary file, up to its first zero, in UTF-8 or Latin-1. */
  public static String decode(byte[] bytes) {
    int length = 0;
    while (length < bytes.length && bytes[length] != 0) {
      length++;
    }
    byte[] field = Arrays.copyOf(bytes, length);
    return new String(field, of(field, ISO_8859_1));
  }

  /** A text file that an instrument or a program wrote. */
  public static String read(Bytes file) {
    return decode(file.copy(0, Limits.TEXT_BYTES.check(file.name(), file.size())));
  }
}
