package crosstalk.workstore;

import static java.util.Objects.requireNonNull;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import com.google.common.util.concurrent.ExecutionError;
import com.google.common.util.concurrent.UncheckedExecutionException;
import crosstalk.filesystem.Location;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;

/**
 * What a JVM keeps between tasks, so that they need not read or compute it again. Nobody may change
 * a value that came from here. Those used longest ago make room for a new one, and the garbage
 * collector may take any.
 */
public final class MemoryCache {
  /** This driver's or executor's, with a sixth of the heap. */
  public static final MemoryCache OF_THIS_JVM =
      new MemoryCache(Runtime.getRuntime().maxMemory() / 6);

  private static final int KILOBYTE = 1 << 10;

  private final long capacity;
  private final Cache<List<?>, Weighed> cache;

  private record Weighed(Object value, int kilobytes) {}

  /** The capacity is in bytes. */
  public MemoryCache(long capacity) {
    this.capacity = capacity;
    cache =
        CacheBuilder.newBuilder()
            .concurrencyLevel(1) // or Guava would split the capacity between its segments
            .maximumWeight(capacity / KILOBYTE)
            .weigher((List<?> key, Weighed kept) -> kept.kilobytes)
            .softValues()
            .build();
  }

  /** A part of a key, which stands for a file until that changes. */
  public static Object stamp(Location file) {
    return List.of(file.uri(), file.requireFile());
  }

  /** In bytes. */
  public long capacity() {
    return capacity;
  }

  /** The value of this type for a key. Tasks that ask at once wait for the one that makes it. */
  public <T> T get(Class<T> type, List<?> key, Supplier<T> make, ToLongFunction<T> bytes) {
    try {
      return type.cast(cache.get(List.of(type, key), () -> weigh(make.get(), bytes)).value);
    } catch (ExecutionError e) {
      throw (Error) requireNonNull(e.getCause());
    } catch (UncheckedExecutionException | ExecutionException e) {
      throw (RuntimeException) requireNonNull(e.getCause());
    }
  }

  public void clear() {
    cache.invalidateAll();
  }

  /** A value that exceeds the capacity counts as filling it, and so is kept alone. */
  private <T> Weighed weigh(T value, ToLongFunction<T> bytes) {
    return new Weighed(
        value, (int) Math.max(1, Math.min(capacity, bytes.applyAsLong(value)) / KILOBYTE));
  }
}
