package crosstalk.workstore;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import crosstalk.fault.InputException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

class MemoryCacheTest {
  private final MemoryCache cache = new MemoryCache(100 << 10);
  private final List<String> made = new ArrayList<>();

  private String make(String name) {
    made.add(name);
    return name;
  }

  private void get(long kilobytes, String... names) {
    for (String name : names) {
      assertThat(cache.get(String.class, List.of(name), () -> make(name), value -> kilobytes << 10))
          .isEqualTo(name);
    }
  }

  @Test
  void theValueUsedLongestAgoMakesRoom() {
    get(40, "a", "b", "a", "c", "a", "b");
    assertThat(made).containsExactly("a", "b", "c", "b");
  }

  @Test
  void aFaultReachesTheCallerAsItIsAndIsNotKept() {
    InputException fault = new InputException("It is damaged.", "Copy it again.");
    Supplier<String> failing =
        () -> {
          throw fault;
        };
    assertThatThrownBy(() -> cache.get(String.class, List.of("a"), failing, String::length))
        .isSameAs(fault);
    get(10, "a");
  }

  @Test
  void aValueBeyondTheRoomIsKeptAlone() {
    get(10, "small");
    get(500, "large", "large");
    get(10, "small");
    assertThat(made).containsExactly("small", "large", "small");
  }
}
