package crosstalk.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;

/** Names in binary files, which say nothing of their encoding. */
public final class LooseText {
  private LooseText() {}

  /** The text up to its first zero: UTF-8 if it can be, else Latin-1. */
  public static String decode(byte[] bytes) {
    int length = 0;
    while (length < bytes.length && bytes[length] != 0) {
      length++;
    }
    try {
      return UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes, 0, length)).toString();
    } catch (CharacterCodingException e) {
      return new String(bytes, 0, length, ISO_8859_1);
    }
  }

  /** Whether a cell is what a spreadsheet shows for a formula that failed. */
  public static boolean isSpreadsheetError(String cell) {
    return cell.matches("#(N/A|NV|NAME\\?|[A-Z/0]+!)");
  }
}
