package crosstalk.table;

import static java.nio.charset.StandardCharsets.US_ASCII;

import crosstalk.fault.InputException;
import crosstalk.fault.Limits;
import crosstalk.io.Bytes;
import crosstalk.io.Gzip;
import crosstalk.io.TextEncoding;
import crosstalk.io.WrongFile;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;

/**
 * A small text file as people save them, with or without a byte-order mark, and any line ends.
 *
 * @param text with line feeds only
 * @param notes a warning if the file is not Unicode
 */
public record TextFile(String name, String text, List<String> notes) {
  private static final Charset WINDOWS_1252 = Charset.forName("windows-1252");
  private static final String NOT_UNICODE =
      " is not Unicode, and was read as Windows-1252. If names look wrong, save it as UTF-8.";
  private static final Pattern OUTER_SPACE =
      Pattern.compile(
          "^[\\s\\p{Z}\\u200b\\ufeff]++|(?<![\\s\\p{Z}\\u200b\\ufeff])[\\s\\p{Z}\\u200b\\ufeff]++$");
  private static final Pattern BLANK = Pattern.compile("(?:[\\s\\p{Z}\\ufeff,;\"]|n/a)*+");
  private static final Pattern BINARY = Pattern.compile("[\\x00-\\x08\\x0e-\\x1f]");

  /** The kind completes "is not …", for the message about a file that is no text. */
  public static TextFile read(Bytes stored, String kind) {
    Bytes file = Gzip.unpacked(stored);
    byte[] bytes = file.copy(0, Limits.TEXT_BYTES.check(file.name(), file.size()));
    Charset charset = TextEncoding.of(bytes, WINDOWS_1252);
    String text = new String(bytes, charset);
    if (!charset.equals(WINDOWS_1252) && !Arrays.equals(text.getBytes(charset), bytes)) {
      throw InputException.in(
          file.name(), "mixes " + charset + " with another encoding", "Save all of it in UTF-8.");
    }
    text =
        text.replaceFirst("^\\ufeff+", "")
            .replaceFirst("\\x1a\\s*+$", "")
            .replaceAll("\\r\\r?\\n|\\r", "\n");
    if (text.isBlank()
        || BINARY.matcher(text).find()
        || text.stripLeading().startsWith("<")
        || text.startsWith("version https://git-lfs")
        || text.startsWith("/annex/objects")) {
      throw WrongFile.of(file, kind, "Save it as plain text, in UTF-8.");
    }
    boolean legacy = charset.equals(WINDOWS_1252) && !US_ASCII.newEncoder().canEncode(text);
    return new TextFile(file.name(), text, legacy ? List.of(file.name() + NOT_UNICODE) : List.of());
  }

  /** Whether it holds no more than an editor or a spreadsheet saves of an empty table. */
  public static boolean isBlank(Bytes file) {
    byte[] bytes = file.copy(0, Math.min(file.size(), 1 << 16));
    return bytes.length == file.size()
        && BLANK.matcher(new String(bytes, TextEncoding.of(bytes, WINDOWS_1252))).matches();
  }

  /** Without the spaces around it, of the unbreakable and invisible kinds too. */
  public static String trim(String text) {
    return OUTER_SPACE.matcher(text).replaceAll("");
  }
}
