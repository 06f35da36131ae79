package crosstalk.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import crosstalk.fault.Limits;
import crosstalk.io.Bytes;
import crosstalk.io.Gzip;
import crosstalk.io.WrongFile;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.List;
import java.util.regex.Pattern;

/**
 * A small text file as people save them, with or without a byte-order mark, and any line ends.
 *
 * @param text with line feeds only
 * @param notes what was guessed
 */
public record TextFile(String name, String text, List<String> notes) {
  private static final Pattern OUTER_SPACE =
      Pattern.compile(
          "^[\\s\\p{Z}\\u200b\\ufeff]++|(?<![\\s\\p{Z}\\u200b\\ufeff])[\\s\\p{Z}\\u200b\\ufeff]++$");
  private static final Pattern BLANK = Pattern.compile("(?:[\\s\\p{Z}\\ufeff,;\"]|n/a)*+");
  private static final Pattern BINARY = Pattern.compile("[\\x00-\\x08\\x0e-\\x1f]");

  /** The kind completes "is not …", for the message about a file that is no text. */
  public static TextFile read(Bytes stored, String kind) {
    Bytes file = Gzip.unpacked(stored);
    ByteBuffer bytes = file.slice(0, Limits.TEXT_BYTES.check(file.name(), file.size()));
    List<String> notes = List.of();
    String text;
    try {
      text = encoding(bytes).newDecoder().decode(bytes.duplicate()).toString();
    } catch (CharacterCodingException e) {
      text = Charset.forName("windows-1252").decode(bytes).toString();
      notes =
          List.of(
              file.name()
                  + " is not Unicode, and was read as Windows-1252. If names look wrong, save it as"
                  + " UTF-8.");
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
    return new TextFile(file.name(), text, notes);
  }

  /** Whether it holds no more than an editor or a spreadsheet saves of an empty table. */
  public static boolean isBlank(Bytes file) {
    ByteBuffer bytes = file.slice(0, Math.min(file.size(), 1 << 16));
    return bytes.limit() == file.size() && BLANK.matcher(encoding(bytes).decode(bytes)).matches();
  }

  /** Without the spaces around it, of the unbreakable and invisible kinds too. */
  public static String trim(String text) {
    return OUTER_SPACE.matcher(text).replaceAll("");
  }

  /** A mark names the encoding; without one, the zeros of a first letter in UTF-16 do. */
  private static Charset encoding(ByteBuffer bytes) {
    int first =
        bytes.limit() >= 4
            ? bytes.getInt(0)
            : bytes.limit() == 2 ? (bytes.getShort(0) << 16) | 0x2020 : 0x20202020;
    if (first == 0xfffe0000 || first == 0x0000feff) {
      return Charset.forName(first == 0x0000feff ? "UTF-32BE" : "UTF-32LE");
    } else if (first >>> 16 == 0xfffe || (first & 0x00ff00ff) == 0) {
      return Charset.forName("UTF-16LE");
    }
    return first >>> 16 == 0xfeff || (first & 0xff00ff00) == 0
        ? Charset.forName("UTF-16BE")
        : UTF_8;
  }
}
