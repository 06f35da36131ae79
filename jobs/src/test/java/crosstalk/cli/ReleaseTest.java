package crosstalk.cli;

import static org.assertj.core.api.Assertions.assertThat;

import crosstalk.filesystem.Location;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * What each {@link Release} stored opens whole. Where an entry is reused, the tables show that it
 * is decoded rightly, and only {@link AfreshTest} shows that today's code would compute the same.
 */
class ReleaseTest {
  @TempDir static Path temporary;

  static Stream<Release.PinnedCall> analyses() {
    return Release.allCalls().filter(call -> !call.arguments().startsWith("simulate"));
  }

  static Stream<Release.PinnedCall> simulations() {
    return Release.allCalls().filter(call -> call.arguments().startsWith("simulate"));
  }

  @Tag("slow")
  @ParameterizedTest(name = "{0}")
  @MethodSource("simulations")
  void aSimulationReusesTheStoreOrSaysWhyNot(Release.PinnedCall call) throws IOException {
    aRerunReusesTheStoreOrSaysWhyNot(call);
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("analyses")
  void aRerunReusesTheStoreOrSaysWhyNot(Release.PinnedCall call) throws IOException {
    Path unpacked = call.release().unpackedIn(temporary);
    Path work = unpacked.resolve("work");
    Path out = unpacked.resolve("today").resolve(call.folder());
    ReleasedResults released = new ReleasedResults(call, unpacked);
    if (call.folder().equals("study")) { // whose edited decisions must hold
      Release.copyFolder(released.folder(), out);
    }
    // Each call must find the history as the release left it.
    Location.of(work.resolve("history").toString()).delete();
    call.release().unpack(unpacked, name -> name.startsWith("work/history"));
    List<Path> before = TestCohort.files(work.resolve("entries"));

    String log = call.repeat(unpacked, out, work).log();

    released.assertRepeatedIn(out);
    if (call.reasons().isEmpty()) {
      assertThat(TestCohort.files(work.resolve("entries"))).as(log).isEqualTo(before);
      assertThat(log).doesNotContain("computing");
    } else {
      assertThat(log).contains(call.reasons()).doesNotContain("it is new");
    }
  }

  @ParameterizedTest
  @CsvSource({"0c35335, epochs, plv", "e87f3b4, wpli, wpli"})
  void groupTestsEveryEdgeOfAReleasesNetworks(String commit, String folder, String measure)
      throws IOException {
    Path unpacked =
        Release.all()
            .filter(release -> release.commit().equals(commit))
            .findFirst()
            .orElseThrow()
            .unpackedIn(temporary);
    Path networks = unpacked.resolve("results").resolve(folder);
    Path scores = unpacked.resolve("scores.tsv");
    Files.writeString(scores, "subject\tscore\nsub-01\t1\nsub-02\t2\nsub-03\t4\n");
    Path out = unpacked.resolve("correlated");

    Call call =
        Call.of("group", networks, "--correlate", "score", "--participants", scores, "--out", out);

    assertThat(call.succeeds().out()).containsPattern("did not measure .*muscle activity");

    assertThat(pairs(out.resolve("tests.tsv"), measure))
        .isNotEmpty()
        .containsExactlyInAnyOrderElementsOf(pairs(networks.resolve("edges.tsv"), measure));
  }

  private static List<Set<String>> pairs(Path table, String measure) throws IOException {
    List<Map<String, String>> rows = ResultRows.of(table, "measure", measure);
    return rows.stream()
        .filter(row -> !row.get("parcel_b").isEmpty())
        .map(row -> Set.of(row.get("parcel_a"), row.get("parcel_b")))
        .toList();
  }
}
