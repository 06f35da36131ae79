package crosstalk.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import crosstalk.anatomy.SourceSpace;
import crosstalk.filesystem.Location;
import crosstalk.forward.Forward;
import crosstalk.forward.ForwardLayout;
import crosstalk.geometry.Icosphere;
import crosstalk.geometry.Mesh;
import crosstalk.geometry.Points;
import crosstalk.io.fiff.CovarianceFile;
import crosstalk.io.fiff.ForwardFile;
import crosstalk.io.fiff.InfoFile;
import crosstalk.io.freesurfer.SurfaceFile;
import crosstalk.linalg.FloatMatrix;
import crosstalk.linalg.Matrix;
import crosstalk.sensors.Channel;
import crosstalk.sensors.Covariance;
import crosstalk.sensors.SensorArray;
import crosstalk.synthetic.SyntheticHead;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class BadInputTest {
  private static final SyntheticHead HEAD = TestCohort.head(1);
  private static final ForwardLayout LAYOUT = HEAD.forward().layout();
  private static final String FORWARD = "meg/sub-02/sub-02-fwd.fif";
  private static final String COVARIANCE = "meg/sub-02/sub-02-cov.fif";
  private static final String SPHERE = "subjects/sub-02/surf/rh.sphere.reg";

  @TempDir Path temporary;
  private TestCohort cohort;

  private record Fault(String file, String cause, Location.Content content) {
    @Override
    public String toString() {
      return cause;
    }
  }

  @BeforeEach
  void makeCohort() throws IOException {
    cohort = TestCohort.in(temporary);
  }

  private static Location.Content edited(UnaryOperator<byte[]> edit) {
    return out -> {
      ByteArrayOutputStream sound = new ByteArrayOutputStream();
      ForwardFile.write(sound, HEAD.forward());
      out.write(edit.apply(sound.toByteArray()));
    };
  }

  private static Location.Content withSpaces(SourceSpace.Kind kind, double scale) {
    List<SourceSpace> spaces =
        LAYOUT.spaces().stream()
            .map(
                s ->
                    new SourceSpace(
                        kind,
                        s.mesh().withPoints(s.mesh().points().map(p -> p.scalarMultiply(scale))),
                        s.normals(),
                        s.vertices(),
                        s.sourceTriangles(),
                        s.patches()))
            .toList();
    return out ->
        ForwardFile.write(
            out,
            new Forward(
                new ForwardLayout(
                    LAYOUT.sensors(), spaces, LAYOUT.mriToHead(), LAYOUT.frame(), false),
                HEAD.forward().gain()));
  }

  private static Stream<Fault> faults() {
    FloatMatrix broken = HEAD.forward().gain().columnRange(0, HEAD.forward().gain().columns());
    broken.data()[0] = Float.NaN;
    Mesh sphere = HEAD.spheres().right();
    return Stream.of(
        new Fault(FORWARD, "is cut short", edited(bytes -> Arrays.copyOf(bytes, bytes.length / 2))),
        new Fault(
            FORWARD,
            "ends inside a block",
            edited(bytes -> Arrays.copyOf(bytes, bytes.length - 36))),
        new Fault(
            FORWARD,
            "claim at least 2,147,",
            edited(bytes -> ByteBuffer.wrap(bytes).putInt(44, Integer.MAX_VALUE).array())),
        new Fault(FORWARD, "is empty", out -> {}),
        new Fault(
            FORWARD,
            "is a git-annex pointer",
            out -> out.write("/annex/objects/MD5E-s1--a.fif\n".getBytes(UTF_8))),
        new Fault(
            FORWARD,
            "holds no forward solution (its content is: covariance)",
            out -> CovarianceFile.write(out, HEAD.noise())),
        new Fault(
            FORWARD, "needs a surface forward solution", withSpaces(SourceSpace.Kind.VOLUME, 1)),
        new Fault(FORWARD, "millimetres", withSpaces(SourceSpace.Kind.SURFACE, 1000)),
        new Fault(
            FORWARD,
            "NaN or infinity for 'MEG 0011'",
            out -> ForwardFile.write(out, new Forward(LAYOUT, broken))),
        new Fault(FORWARD, "Pass --loose 0", out -> ForwardFile.write(out, fixed())),
        new Fault(
            COVARIANCE,
            "shares no channel with",
            out ->
                CovarianceFile.write(
                    out,
                    new Covariance(List.of("MLC11"), Matrix.identity(1), List.of(), List.of(), 1))),
        new Fault(
            COVARIANCE,
            "is a FreeSurfer surface, not a FIF file",
            out -> SurfaceFile.write(out, sphere)),
        new Fault(
            SPHERE,
            "has 642 vertices, but the surface in",
            out -> SurfaceFile.write(out, Icosphere.of(3))),
        new Fault(SPHERE, "is not a sphere", out -> SurfaceFile.write(out, HEAD.white().right())),
        new Fault(
            SPHERE,
            "numbers its vertices otherwise",
            out ->
                SurfaceFile.write(
                    out,
                    new Mesh(
                        Points.of(2562, v -> sphere.points().get(2561 - v)),
                        Arrays.stream(sphere.triangles()).map(v -> 2561 - v).toArray()))));
  }

  private static Forward fixed() {
    Points normals = LAYOUT.normals();
    FloatMatrix free = HEAD.forward().gain();
    return new Forward(
        new ForwardLayout(
            LAYOUT.sensors(), LAYOUT.spaces(), LAYOUT.mriToHead(), LAYOUT.frame(), true),
        Matrix.of(
                free.rows(),
                normals.size(),
                (i, s) ->
                    IntStream.range(0, 3)
                        .mapToDouble(k -> free.get(i, 3 * s + k) * normals.coordinate(s, k))
                        .sum())
            .toFloats());
  }

  @ParameterizedTest
  @MethodSource("faults")
  void aBrokenFileIsNamedWithItsSubjectAndCause(Fault fault) {
    cohort.replace(temporary.resolve(fault.file), fault.content);
    cohort.run("evaluate", "out").isRefused("sub-02: ", fault.file, fault.cause);
    assertThat(temporary.resolve("out/summary.json")).doesNotExist();
    Call.of("check", "--cohort", cohort.table(), "--thorough")
        .isRefused("sub-02: ", fault.file, fault.cause);
  }

  @Test
  void aForwardSavedFixedGivesTheFreeOnesResult() throws IOException {
    cohort.editTable(text -> text.replaceAll("sub-0[13]\t.*\n", ""));
    cohort.run("evaluate", "free", "--loose", 0).succeeds();
    cohort.replace(temporary.resolve(FORWARD), out -> ForwardFile.write(out, fixed()));
    cohort.run("evaluate", "fixed", "--loose", 0).succeeds();
    assertThat(cohort.summary("fixed").at("/parcellations/aparc/sensitivity").asDouble())
        .isCloseTo(
            cohort.summary("free").at("/parcellations/aparc/sensitivity").asDouble(), within(1e-6));
  }

  @Test
  void checkListsEveryProblemAtOnce() throws IOException {
    assertThat(Call.of("check", "--cohort", cohort.table()).succeeds().out())
        .contains("3 of 3 subjects ready");
    Files.delete(cohort.file("sub-01", "fwd"));
    Files.writeString(cohort.file("sub-01", "cov"), "x");
    List<Channel> compensated =
        LAYOUT.sensors().channels().stream()
            .map(c -> new Channel(c.name(), c.kind(), c.coil() | (3 << 16), c.unit(), c.location()))
            .toList();
    cohort.replace(
        cohort.file("sub-03", "info"),
        out ->
            InfoFile.write(
                out,
                new SensorArray(compensated, List.of(), LAYOUT.sensors().deviceToHead()),
                600));
    cohort.editTable(
        text ->
            text.replace("covariance\n", "covariance\tinfo\n")
                .replace("sub-03-cov.fif", "sub-03-cov.fif\tmeg/sub-03/sub-03-info.fif"));
    Call.of("check", "--cohort", cohort.table(), "--atlas", "aprc")
        .isRefused(
            "sub-01-fwd.fif does not exist",
            "sub-01-cov.fif is not a FIF file",
            "at compensation grade 3",
            "made for grade 0",
            "the template has 'aparc'");
  }

  @Test
  void checkDraftsTheTableButNeverOverwritesOne() throws IOException {
    String typed = Files.readString(cohort.table());
    Call.of("check", "--cohort", cohort.table(), "--draft", temporary)
        .isRefused("a draft would replace it");
    Files.delete(cohort.table());
    Call.of("check", "--cohort", cohort.table(), "--draft", temporary).succeeds();
    assertThat(Files.readString(cohort.table()).replaceAll("\t[^\t]*\n", "\n")).isEqualTo(typed);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--snr 0|--snr is 0",
        "--loose 2|--loose is 2",
        "--depth deep|--depth is",
        "--method LCMV|dSPM",
        "--snrr 3|--snr",
        "--rank 70|meg=70",
        "--master nonsense|Spark did not start",
        "--template nobody|holds no template nobody",
        "--atlas aal.nii.gz|is a volume",
        "--half-max 0|--half-max is 0"
      })
  void aWrongCallSaysWhatToChange(String options, String part) {
    cohort.run("parcellate", "out", List.of(options.split(" ")).toArray()).isRefused(part);
  }

  @Test
  void helpHasAnExample() {
    assertThat(Call.of("--help").succeeds().out()).contains("crosstalk demo");
    assertThat(Call.of("parcellate", "--help").succeeds().out()).contains("Example:", "--loose");
  }
}
