package crosstalk.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import crosstalk.anatomy.Both;
import crosstalk.anatomy.Hemisphere;
import crosstalk.linalg.Span;
import crosstalk.storage.Lease;
import crosstalk.storage.Location;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WorkStoreTest {
  private static final Recipe RECIPE =
      Recipe.of("test-1").with("--snr", 3.0).with("forward", "abc");
  private static final Sample SAMPLE =
      new Sample(
          -1,
          1L << 40,
          0.5,
          true,
          "é\0",
          Hemisphere.RIGHT,
          new float[][] {{1, -2}, {}},
          List.of(new int[] {7}),
          new Both<>(new Span(0, 1), new Span(2, 3)));

  @TempDir Path temporary;

  private record Sample(
      int a,
      long b,
      double c,
      boolean d,
      String e,
      Hemisphere f,
      float[][] g,
      List<int[]> h,
      Both<Span> i) {}

  private WorkStore store() {
    return new WorkStore(Location.of(temporary.toString()));
  }

  @Test
  void anyDamageToAnEntryIsNoticed() throws IOException {
    store().put(RECIPE.key(), SAMPLE);
    assertThat(store().get(RECIPE.key(), Sample.class))
        .usingRecursiveComparison()
        .isEqualTo(SAMPLE);
    Path file =
        temporary
            .resolve("entries")
            .resolve(RECIPE.key().substring(0, 2))
            .resolve(RECIPE.key() + ".entry");
    byte[] sound = Files.readAllBytes(file);
    for (int at = 0; at < sound.length; at++) {
      byte[] flipped = sound.clone();
      flipped[at] ^= 4;
      for (byte[] damaged : List.of(flipped, Arrays.copyOf(sound, at))) {
        Files.write(file, damaged);
        assertThat(store().find(RECIPE.key(), Sample.class)).isEmpty();
      }
    }
    assertThat(store().whyMissing("a", RECIPE)).contains("damaged");
    store().put(RECIPE.key(), SAMPLE);
    assertThat(store().find(RECIPE.key(), Sample.class)).isPresent();
  }

  @Test
  void saysWhichIngredientChanged() {
    assertThat(store().whyMissing("a", RECIPE)).isEqualTo("it is new");
    store().remember("a", RECIPE);
    assertThat(
            store().whyMissing("a", Recipe.of("test-1").with("--snr", 3.0).with("forward", "abd")))
        .isEqualTo("forward changed");
  }

  @Test
  void pruningKeepsWhatEachFoldersLastRunUsed() {
    List<String> keys = IntStream.range(0, 3).mapToObj(i -> RECIPE.with("i", i).key()).toList();
    keys.forEach(key -> store().put(key, SAMPLE));
    store().recordRun(Location.of("/a"), "job", keys.subList(0, 1));
    store().recordRun(Location.of("/a"), "job", keys.subList(1, 2));
    store().recordRun(Location.of("/b"), "job", keys.subList(2, 3));
    try (Lease lease = store().use()) {
      assertThatThrownBy(() -> store().prune(false)).hasMessageContaining("in use");
      assertThat(lease.isHeld()).isTrue();
    }
    assertThat(store().prune(true).removed()).isEqualTo(1);
    assertThat(store().prune(false).removed()).isEqualTo(1);
    assertThat(keys)
        .extracting(key -> store().find(key, Sample.class).isPresent())
        .containsExactly(false, true, true);
  }
}
