package crosstalk.cli;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toList;
import static org.assertj.core.api.Assertions.assertThat;

import crosstalk.filesystem.Fingerprint;
import crosstalk.workstore.Recipe;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Repeats every {@link Release}'s calls on empty stores. A key must never stand for two results, so
 * code that computes other numbers under an old key fails here until its recipe is raised.
 *
 * <p>The releases' stores guard the keys that they have. {@code kinds.tsv} guards those of today.
 */
@Tag("slow")
class AfreshTest {
  private static final Path ROOT = Path.of(System.getProperty("crosstalk.root"));
  private static final Path RECORD =
      ROOT.resolve("jobs/src/test/resources/crosstalk/cli/kinds.tsv");
  private static final String RENEW =
      "renew with: mvn -Dquick test -Dtest=AfreshTest -DexcludedGroups=none"
          + " -Dsurefire.failIfNoSpecifiedTests=false -Dcrosstalk.write=true";

  /** For the code and the kinds of entry that no release's call reaches. */
  private static final List<String> UNRELEASED =
      List.of(
          "forward --cohort ./recordings.tsv --scale none --ico 2 --spacing ico2",
          "connectivity --cohort ./connectivity.tsv --band alpha=peak-2:peak+2 --measure imcoh"
              + " --epoch-length 2 --annealings 1 --exclude s* p* l* c* f* t* i* m*",
          "study ./artefacts.tsv --model sphere --spacing ico2 --parcels 8 --band beta=13:30"
              + " --epoch-length 2 --annealings 2 --flips 19");

  /** Keys that hold computed numbers, so that they differ from one processor to another. */
  private static final Pattern ROUNDED_KEYS =
      Pattern.compile("(?!cleaning|forward|skew).* of .*study|(group-.*|spectra|swept-maps) of .*");

  /** Recipes whose keys tell things apart, and have no entry. */
  private static final Set<String> KEYS_ALONE = Set.of("sensors", "run");

  private static final Logger KEY_LOG = Logger.getLogger(Recipe.class.getName());
  private static final Map<String, Recipe> RECIPES = new ConcurrentHashMap<>();
  private static final Map<Release.PinnedCall, Path> COMPUTED = new HashMap<>();

  @TempDir static Path temporary;

  @BeforeAll
  static void collectRecipes() {
    KEY_LOG.setLevel(Level.FINE);
    KEY_LOG.setFilter(
        line -> {
          RECIPES.put((String) line.getParameters()[0], (Recipe) line.getParameters()[1]);
          return false;
        });
  }

  @AfterAll
  static void stopCollecting() {
    KEY_LOG.setLevel(null);
    KEY_LOG.setFilter(null);
  }

  /** Runs a call once for all tests, and gives the folder of its {@code out} and {@code work}. */
  private static Path computed(Release.PinnedCall call) throws IOException {
    if (!COMPUTED.containsKey(call)) {
      Path unpacked = call.release().unpackedIn(temporary);
      Path folder = unpacked.resolve("afresh").resolve(call.folder());
      if (call.folder().equals("study")) { // for the edited decisions
        Release.copyFolder(unpacked.resolve("results/study/clean"), folder.resolve("out/clean"));
      }
      call.repeat(unpacked, folder.resolve("out"), folder.resolve("work"));
      COMPUTED.put(call, folder);
    }
    return COMPUTED.get(call);
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("crosstalk.cli.Release#allCalls")
  void anEmptyStoreGivesTheReleasesTables(Release.PinnedCall call) throws IOException {
    new ReleasedResults(call, call.release().unpackedIn(temporary))
        .assertRepeatedIn(computed(call).resolve("out"));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("crosstalk.cli.Release#all")
  void anEntryUnderAReleasesKeyHasTheReleasesNumbers(Release release) throws IOException {
    Map<String, StoredEntry> pinned =
        StoredEntry.allIn(release.unpackedIn(temporary).resolve("work"));
    Set<String> compared = new TreeSet<>();
    for (Release.PinnedCall call : Release.allCalls().toList()) {
      for (StoredEntry now : StoredEntry.allIn(computed(call).resolve("work")).values()) {
        if (pinned.containsKey(now.key()) && call.repeatsHere()) {
          String kind = kind(now);
          Map<String, List<Object>> then = pinned.get(now.key()).fields(now.schema()).orElseThrow();
          now.fields(now.schema())
              .orElseThrow()
              .forEach(
                  (field, values) ->
                      ReleasedResults.agree(
                          "Add .raised(why) to " + kind + ". In " + call + ", its " + field,
                          then.getOrDefault(field, List.of()),
                          values));
          compared.add(kind);
        }
      }
    }
    assertThat(compared).contains("subject", "atlas");
  }

  @Test
  void aKindsNumbersChangeOnlyWithItsKeys() throws IOException {
    Map<String, KindDigest> recorded = new TreeMap<>();
    ResultRows.of(RECORD).stream().map(KindDigest::parse).forEach(d -> recorded.put(d.name(), d));
    Map<String, KindDigest> today = digests();
    List<String> unraised = new ArrayList<>();
    Set<String> stale = new TreeSet<>(recorded.keySet());
    stale.addAll(today.keySet());
    for (KindDigest now : List.copyOf(today.values())) {
      KindDigest then = recorded.get(now.name());
      if (then != null && now.hasKeysOf(then)) {
        stale.remove(now.name());
        today.put(now.name(), then); // so that small changes cannot add up between renewals
        if (!now.hasNumbersOf(then) && repeatsHere(now)) {
          unraised.add(now.name());
        }
      }
    }
    assertThat(unraised)
        .as("These have other numbers under the same keys. Add .raised(why), then " + RENEW)
        .isEmpty();
    if (Boolean.getBoolean("crosstalk.write")) {
      Files.write(
          RECORD,
          Stream.concat(Stream.of(KindDigest.HEADER), today.values().stream().map(KindDigest::line))
              .toList());
    } else {
      assertThat(stale).as("These are new or gone, or have other keys, so " + RENEW).isEmpty();
    }
    assertThat(today.values().stream().map(KindDigest::kind))
        .as("Every kind of entry needs a call: add one to UNRELEASED")
        .containsAll(kindsInTheSource());
  }

  private static boolean repeatsHere(KindDigest digest) {
    String folder = digest.call().split(" ", 2)[1];
    return !digest.kind().matches("links|group-.*|swept-.*")
        || new Release.PinnedCall(Release.SECOND, folder, List.of(), "").repeatsHere();
  }

  private static Map<String, KindDigest> digests() throws IOException {
    Files.writeString(
        Release.SECOND.unpackedIn(temporary).resolve("artefacts.tsv"),
        "subject\trecording\nblinking\tartefacts.edf\n");
    List<Release.PinnedCall> calls = new ArrayList<>(Release.allCalls().toList());
    for (String arguments : UNRELEASED) {
      String folder =
          "unreleased-"
              + Fingerprint.of(arguments).substring(0, 4)
              + "-"
              + arguments.split(" ", 2)[0];
      calls.add(new Release.PinnedCall(Release.SECOND, folder, List.of(), arguments));
    }
    Map<String, KindDigest> digests = new TreeMap<>();
    for (Release.PinnedCall call : calls) {
      Map<String, List<StoredEntry>> byKind =
          StoredEntry.allIn(computed(call).resolve("work")).values().stream()
              .collect(groupingBy(AfreshTest::kind, TreeMap::new, toList()));
      byKind.forEach(
          (kind, entries) -> {
            String name = kind + " of " + call;
            // What a rounded key follows from is the call's other entries, and its own recipe.
            Stream<String> keys =
                ROUNDED_KEYS.matcher(name).matches()
                    ? byKind.values().stream().flatMap(List::stream).map(AfreshTest::shape)
                    : entries.stream().map(StoredEntry::key);
            digests.put(
                name,
                new KindDigest(
                    call.toString(),
                    kind,
                    entries.stream()
                        .map(entry -> String.valueOf(1 + reasons(entry).size()))
                        .distinct()
                        .sorted()
                        .collect(joining(" ")),
                    Fingerprint.of(keys.distinct().sorted().collect(joining())).substring(0, 8),
                    KindDigest.sums(entries)));
          });
    }
    return digests;
  }

  private static String kind(StoredEntry entry) {
    return kind(RECIPES.get(entry.key()));
  }

  private static String kind(Recipe recipe) {
    return recipe.kind().equals("networks-2")
        ? "epoch-networks"
        : recipe.kind().replaceFirst("-1$", "");
  }

  private static List<String> reasons(StoredEntry entry) {
    return RECIPES.get(entry.key()).ingredients().stream()
        .filter(part -> part.name().equals("the version"))
        .map(Recipe.Ingredient::value)
        .toList();
  }

  /** All of a recipe but the values of its settings and files. */
  private static String shape(StoredEntry entry) {
    return kind(entry)
        + RECIPES.get(entry.key()).ingredients().stream()
            .map(part -> part.name().matches("the (version|schema).*") ? part : part.name())
            .toList();
  }

  private static Set<String> kindsInTheSource() throws IOException {
    Pattern recipe = Pattern.compile("Recipe\\.of\\(\\s*\"([^\"]+)\"");
    Set<String> kinds = new TreeSet<>();
    for (String module : List.of("datasets", "jobs")) {
      Path source = ROOT.resolve(module + "/src/main/java");
      for (Path file : TestCohort.files(source)) {
        recipe
            .matcher(Files.readString(source.resolve(file)))
            .results()
            .forEach(found -> kinds.add(found.group(1)));
      }
    }
    assertThat(kinds).contains("subject");
    kinds.removeAll(KEYS_ALONE);
    return kinds;
  }
}
