package crosstalk.workstore;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import crosstalk.anatomy.Both;
import crosstalk.anatomy.Hemisphere;
import crosstalk.connectivity.alltoall.PairSettings;
import crosstalk.filesystem.Lease;
import crosstalk.filesystem.Location;
import crosstalk.linalg.Span;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.zip.CRC32C;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WorkStoreTest {
  private static final Recipe RECIPE =
      Recipe.of("test", Sample.class).with("--snr", 3.0).with("forward", "abc");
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
        Files.delete(file); // ext4 flushes a file that is overwritten to the disk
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
            store()
                .whyMissing(
                    "a", Recipe.of("test", Sample.class).with("--snr", 3.0).with("forward", "abd")))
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

  private record Pair(double snr, double loose) {}

  private record Swapped(double loose, double snr) {}

  private record Moved(double snr, double loose) {}

  private record Longer(double snr, double loose, List<String> bads) {}

  private record Outer<T>(T inner) {}

  private record Nested(List<Outer<Pair>> pairs) {}

  private record NestedSwapped(List<Outer<Swapped>> pairs) {}

  @Test
  void anEntryWithItsFieldsReorderedHasAnotherKeyAndCannotBeReadUnderTheOld() {
    String key = Recipe.of("test", Pair.class).key();
    store().put(key, new Pair(3, 0.2));
    assertThat(Recipe.of("test", Swapped.class).key()).isNotEqualTo(key);
    assertThat(store().find(key, Swapped.class)).isEmpty();
    assertThat(Recipe.of("test", NestedSwapped.class).key())
        .isNotEqualTo(Recipe.of("test", Nested.class).key());

    store().putAll(RECIPE.key(), Pair.class, List.of(new Pair(1, 2), new Pair(3, 4)));
    assertThat(store().findAll(RECIPE.key(), Swapped.class)).isEmpty();
    assertThat(store().findAll(RECIPE.key(), Pair.class))
        .contains(List.of(new Pair(1, 2), new Pair(3, 4)));
  }

  @Test
  void aClassMayMoveOrBeRenamed() {
    store().put(Recipe.of("test", Pair.class).with("it", new Pair(1, 2)).key(), new Pair(3, 0.2));
    assertThat(
            store()
                .find(
                    Recipe.of("test", Moved.class).with("it", new Moved(1, 2)).key(), Moved.class))
        .contains(new Moved(3, 0.2));
  }

  @Test
  void settingsThatAreReorderedOrAddedGiveOtherKeys() {
    // The first two have the same bytes.
    List<Record> settings =
        List.of(
            new Pair(3, 0.2),
            new Swapped(3, 0.2),
            new Longer(3, 0.2, List.of()),
            new Longer(3, 0.2, List.of("Cz")));
    assertThat(settings).extracting(one -> RECIPE.with("it", one).key()).doesNotHaveDuplicates();
    assertThat(settings)
        .extracting(one -> RECIPE.withEach(one, Map.of("snr", "both", "loose", "both")).key())
        .doesNotHaveDuplicates();
    assertThatThrownBy(() -> RECIPE.with("it", new double[1])).hasMessageContaining("record");
    assertThatThrownBy(() -> RECIPE.with("it", settings)).hasMessageContaining("record");
  }

  /** As format 1 had the kind {@code permutations}. */
  private record Peak(double value) {}

  private record Trough(double depth) {}

  /** An entry as format 1 wrote it, under the key that it derived. */
  private String putInFormatOne() throws IOException {
    String key = new Recipe("permutations-1", List.of(new Recipe.Ingredient("--seed", "7"))).key();
    ByteBuffer bytes = ByteBuffer.allocate(83 + 8 + 4);
    bytes.put(("crosstalk entry 1 " + key + "\n").getBytes(StandardCharsets.UTF_8));
    bytes.put(RecordCodec.toBytes(new Peak(0.5)));
    CRC32C checksum = new CRC32C();
    checksum.update(bytes.array(), 0, bytes.position());
    Path folder = Files.createDirectories(temporary.resolve("entries/" + key.substring(0, 2)));
    Files.write(folder.resolve(key + ".entry"), bytes.putInt((int) checksum.getValue()).array());
    return key;
  }

  @Test
  void formatOneServesOnlyWhileVersionSchemaAndSettingsAreAsReleased() throws IOException {
    String key = putInFormatOne();
    Recipe same = Recipe.of("permutations", Peak.class).with("--seed", 7);
    assertThat(store().find(same.key(), Peak.class)).contains(new Peak(0.5));
    assertThat(store().find(key, Trough.class)).isEmpty();
    assertThat(same.with("--tails", 2).key()).isNotEqualTo(key);

    Recipe reshaped = Recipe.of("permutations", Trough.class).with("--seed", 7);
    assertThat(reshaped.key()).isNotEqualTo(key);
    assertThat(store().whyMissing("a", reshaped)).isEqualTo("the schema of the entry changed");

    Recipe raised =
        Recipe.of("permutations", Peak.class).raised("ties now count").with("--seed", 7);
    assertThat(store().find(raised.key(), Peak.class)).isEmpty();
    assertThat(store().whyMissing("a", raised)).isEqualTo("ties now count");
  }

  @Test
  void aReleasedKindsSettingsCannotBeReorderedEither() {
    Recipe kind = Recipe.of("contrast", Peak.class);
    String name = "the filters, smoothing or threshold";
    PairSettings released = new PairSettings(PairSettings.Filters.COMMON, 0.05, 0.01, 200);
    record Reordered(PairSettings.Filters filters, double fwhm, double loading, int top) {}
    Reordered reordered = new Reordered(PairSettings.Filters.COMMON, 0.05, 0.01, 200);
    assertThat(RecordCodec.toBytes(reordered)).isEqualTo(RecordCodec.toBytes(released));
    assertThat(kind.with(name, reordered).key()).isNotEqualTo(kind.with(name, released).key());
  }

  @Test
  void saysTheReasonsOfTheVersionsSince() {
    store().remember("a", RECIPE.raised("one"));
    assertThat(store().whyMissing("a", RECIPE.raised("one").raised("two").raised("three")))
        .isEqualTo("two, and three");
  }

  @Test
  void anEarlierVersionsEntryGivesTheReasonWithoutAHistory() {
    assertThat(store().because("", RECIPE.raised("one").raised("two"))).isEmpty();
    store().put(RECIPE.key(), SAMPLE);
    assertThat(store().because("", RECIPE.raised("one").raised("two")))
        .isEqualTo(", as one, and two");
    store().put(RECIPE.raised("one").key(), SAMPLE);
    assertThat(store().because("", RECIPE.raised("one").raised("two"))).isEqualTo(", as two");
  }

  @Test
  void saysWhichSettingChangedOrWent() {
    store().remember("a", RECIPE.withEach(new Pair(3, 0.2), Map.of("snr", "--ratio")));
    assertThat(store().whyMissing("a", RECIPE.withEach(new Pair(3, 1), Map.of("snr", "--ratio"))))
        .isEqualTo("--loose changed");
    store().remember("a", RECIPE.with("covariance", "abc"));
    assertThat(store().whyMissing("a", RECIPE)).isEqualTo("covariance changed");
  }

  @Test
  void pruningRemovesAndKeepsEitherFormat() throws IOException {
    String old = putInFormatOne();
    store().put(RECIPE.key(), SAMPLE);
    store().recordRun(Location.of("/a"), "job", List.of(old));
    assertThat(store().prune(false).removed()).isEqualTo(1);
    assertThat(store().find(old, Peak.class)).isPresent();
    store().recordRun(Location.of("/a"), "job", List.of());
    assertThat(store().prune(false).removed()).isEqualTo(1);
  }
}
