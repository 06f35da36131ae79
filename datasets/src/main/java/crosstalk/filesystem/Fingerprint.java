package crosstalk.filesystem;

import static java.nio.charset.StandardCharsets.UTF_8;

import crosstalk.io.Bytes;
import java.security.MessageDigest;
import java.util.HexFormat;
import org.apache.commons.codec.digest.DigestUtils;

/** SHA-256 in hexadecimal, as {@code sha256sum} prints it. */
public final class Fingerprint {
  private static final int CHUNK = 1 << 18;

  private Fingerprint() {}

  public static String of(Location file) {
    MessageDigest digest = DigestUtils.getSha256Digest();
    try (Bytes bytes = file.open()) {
      byte[] buffer = new byte[CHUNK];
      for (long at = 0; at < bytes.size(); at += CHUNK) {
        int length = (int) Math.min(CHUNK, bytes.size() - at);
        bytes.read(at, buffer, 0, length);
        digest.update(buffer, 0, length);
      }
    }
    String fingerprint = HexFormat.of().formatHex(digest.digest());
    AccessLog.fingerprinted(file, fingerprint);
    return fingerprint;
  }

  public static String of(String text) {
    return of(text.getBytes(UTF_8));
  }

  public static String of(byte[] bytes) {
    return DigestUtils.sha256Hex(bytes);
  }
}
