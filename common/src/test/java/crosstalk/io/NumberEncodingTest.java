package crosstalk.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteOrder;
import java.util.HexFormat;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NumberEncodingTest {
  /** The values follow from two's complement and IEEE 754. */
  @ParameterizedTest
  @CsvSource({
    "i, fe, -2",
    "u, fe, 254",
    "i, fffe, -2",
    "u, fffe, 65534",
    "i, fffffffe, -2",
    "u, fffffffe, 4294967294",
    "i, fffffffffffffffe, -2",
    "u, 0000000100000000, 4294967296",
    "f, bfc00000, -1.5",
    "f, bff8000000000000, -1.5"
  })
  void theSecondNumberAfterAHeaderIsRead(char kind, String hex, double value) {
    Bytes file = Bytes.of("a", HexFormat.of().parseHex("aaaaaa" + "0".repeat(hex.length()) + hex));
    Numbers numbers = NumberEncoding.of(kind, hex.length() / 2).in(file, 3, ByteOrder.BIG_ENDIAN);
    assertThat(numbers.read(1, 1)).containsExactly(value);
  }
}
