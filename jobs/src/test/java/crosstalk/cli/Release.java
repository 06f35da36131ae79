package crosstalk.cli;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;

/**
 * A pinned release, with what CHANGELOG.md says has changed since. Its three files in {@code
 * releases/} are never written again.
 *
 * <p>{@code COMMIT-flags.tsv} lists every command and flag of the release's own parser, with values
 * that they took. {@code COMMIT-calls.tsv} lists calls that give most options unusual values, so an
 * option that loses its effect changes a key or a table. {@code COMMIT.zip} holds what the release
 * wrote for those calls in {@code results/} and {@code work/}, on Java 17 with OpenBLAS's Haswell
 * kernels. Reports and large maps are left empty, and count by their names.
 *
 * <p>The first archive also holds the generated MEG cohort that both releases read. The second adds
 * {@code eeg/} and {@code artefacts.edf}, which are smooth random patterns on 19 electrodes; the
 * last has blinks, a line and a flat channel. Its {@code study} ran twice, with two rows added to
 * {@code clean/decisions.tsv} in between, and the store was then pruned.
 *
 * @param folder where the release ran, which its tables of files name
 * @param outdated each kind of entry that is outdated, with words of a reason that the log must
 *     give
 * @param changed the files, each followed by a column, whose values have changed
 */
record Release(String commit, String folder, List<String> outdated, Pattern changed) {
  /** With their values, these are dropped from the calls. */
  static final List<String> REMOVED_FLAGS = List.of("--mirror");

  /** The build asks for them on x86. */
  static final boolean SAME_KERNELS = "Haswell".equals(System.getenv("OPENBLAS_CORETYPE"));

  private static final String INTERVALS_OF_AGREEMENT =
      "agreement/.* (icc(_absolute)?_(low|high)|bias_(low|high|p))";

  static final Release FIRST =
      new Release(
          "0c35335",
          "/data/study",
          List.of(
              "networks: absolute power was added",
              "epoch-networks: absolute power was added",
              "networks: lines and drift",
              "contrast: screened for faults",
              "swept-head: screened for faults",
              "sam: mirrored symmetrically",
              "agreement: over epochs are stored apart",
              "metrics: maxrad_ext was removed"),
          anyOf(
              "parcellate/(indices|optimised|rg|sam-aparc|overlap|parquet/(?!subjects)).*",
              ".* relative_power",
              INTERVALS_OF_AGREEMENT));

  static final Release SECOND =
      new Release(
          "e87f3b4",
          "/tmp/study",
          List.of(
              "cleaning: eye movements are removed",
              "networks: results are stored as quantities",
              "epoch-count: count each second once",
              "epoch-networks: relative power is by Welch's method",
              "links: the radii allow for a template",
              "contrast: lines and drift",
              "agreement: over epochs are stored apart",
              "link-bench-head: the inverse changed",
              "group-permutations: a design is a matrix",
              "group-permutations: a variance of their own",
              "sam: mirrored symmetrically"),
          anyOf(
              ".* relative_power",
              INTERVALS_OF_AGREEMENT,
              ".* p_run", // over fewer families, and by counts
              "clean/.*decisions.* reason", // the eyes are found in another way
              "study/links/.*(links|recurring).*")); // the radii on a template

  /**
   * One row of a table of calls. In its arguments, {@code ./} is the folder of the unpacked archive
   * and {@code $OUT} the call's own. A call without {@code $OUT} gets {@code --out} and {@code
   * --work}.
   *
   * @param kinds of the entries that the release stored for it
   */
  record PinnedCall(Release release, String folder, List<String> kinds, String arguments) {
    /** Runs today's code, after the upgrade steps of CHANGELOG.md. */
    Call repeat(Path unpacked, Path out, Path work) {
      List<String> words = new ArrayList<>();
      String kept = arguments.replaceAll(" (" + String.join("|", REMOVED_FLAGS) + ") \\S+", "");
      for (String word : kept.split(" ", -1)) {
        words.add(
            word.startsWith("./")
                ? unpacked.resolve(word.substring(2)).toString()
                : word.replace("$OUT", out.toString()));
      }
      if (words.get(0).equals("connectivity")) {
        Map.of("--method", "MNE", "--snr", "10")
            .forEach(
                (flag, earlier) ->
                    words.addAll(words.contains(flag) ? List.of() : List.of(flag, earlier)));
      }
      if (words.get(0).matches("connectivity|links")) {
        words.add("--block-length=all");
      } else if (words.get(0).equals("study") && !words.contains("--epochs")) {
        words.add("--epochs=equal");
      }
      if (!arguments.contains("$OUT")) {
        words.addAll(Call.words("--out", out, "--work", work));
      }
      return Call.of(words).succeeds();
    }

    /** What the log must say when the call finds the release's store. */
    List<String> reasons() {
      return release.outdated.stream()
          .map(line -> line.split(": ", 2))
          .filter(parts -> kinds.contains(parts[0]))
          .map(parts -> parts[1])
          .toList();
    }

    /**
     * Whether its numbers repeat on this machine. The search for links and the independent
     * components amplify rounding, so they need the release's kernels. One simulation also draws
     * millions of Gaussian numbers, after which Java 25 parts from Java 17.
     */
    boolean repeatsHere() {
      return folder.equals("regularisation")
          ? SAME_KERNELS && Runtime.version().feature() == 17
          : SAME_KERNELS || !folder.matches("links|.*study");
    }

    @Override
    public String toString() {
      return release + " " + folder;
    }
  }

  static Stream<Release> all() {
    return Stream.of(FIRST, SECOND);
  }

  static Stream<PinnedCall> allCalls() {
    return all().flatMap(Release::calls);
  }

  Stream<PinnedCall> calls() {
    return table("calls").stream()
        .map(
            row ->
                new PinnedCall(
                    this,
                    row.get("folder"),
                    List.of(row.get("kinds").split(",")),
                    row.get("arguments")));
  }

  List<Map<String, String>> table(String name) {
    try {
      return ResultRows.of(
          Path.of(Release.class.getResource("releases/" + commit + "-" + name + ".tsv").toURI()));
    } catch (IOException | URISyntaxException e) {
      throw new AssertionError(e);
    }
  }

  /** Gives a folder within the parent that has the cohort, the results and the store. */
  Path unpackedIn(Path parent) {
    Path into = parent.resolve(commit);
    if (!Files.exists(into)) {
      FIRST.unpack(into, name -> !name.matches("(results|work)/.*"));
      unpack(into, name -> !Files.exists(into.resolve(name)));
      FlatCortex.in(into);
    }
    return into;
  }

  void unpack(Path into, Predicate<String> wanted) {
    unzip("releases/" + commit + ".zip", into, wanted);
  }

  static void unzip(String resource, Path into, Predicate<String> wanted) {
    try (ZipInputStream zip =
        new ZipInputStream(requireNonNull(Release.class.getResourceAsStream(resource)))) {
      for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
        if (wanted.test(entry.getName())) {
          Files.createDirectories(into.resolve(entry.getName()).getParent());
          Files.copy(zip, into.resolve(entry.getName()));
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static void copyFolder(Path from, Path to) throws IOException {
    for (Path file : TestCohort.files(from)) {
      Files.createDirectories(to.resolve(file).getParent());
      Files.copy(from.resolve(file), to.resolve(file));
    }
  }

  private static Pattern anyOf(String... patterns) {
    return Pattern.compile(String.join("|", patterns));
  }

  @Override
  public String toString() {
    return commit;
  }
}
