package crosstalk.cli;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import crosstalk.cohort.Cohort;
import crosstalk.fault.Words;
import crosstalk.filesystem.Location;
import crosstalk.forward.Forward;
import crosstalk.geometry.Icosphere;
import crosstalk.geometry.Points;
import crosstalk.io.fiff.ForwardFile;
import crosstalk.io.fiff.InfoFile;
import crosstalk.linalg.Matrix;
import crosstalk.sensors.Measurement;
import crosstalk.sensors.SensorArray;
import crosstalk.sensors.StandardElectrodes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The forward job on recordings without an MRI. One head at a time needs no Spark. */
class ForwardTemplateTest {
  private static final List<String> NAMES =
      List.of("Fp1 Fp2 F7 F3 Fz F4 F8 T3 C3 Cz C4 T4 T5 P3 Pz P4 T6 O1 O2".split(" "));

  /** The typical positions, on about the generated template's round scalp. */
  private static final StandardElectrodes CAP =
      StandardElectrodes.inHeadFrame(
          Icosphere.of(3)
              .map(p -> new Vector3D(0.091 * p.getX(), 0.097 * p.getY(), 0.04 + 0.094 * p.getZ())));

  @TempDir private Path folder;
  private TestCohort cohort;

  @BeforeEach
  void copyTheCohort() throws IOException {
    cohort = TestCohort.in(folder);
    edf(
        "a.edf",
        Stream.concat(NAMES.stream().map(n -> "EEG " + n), Stream.of("EEG A2-A1", "ECG")).toList());
  }

  private Location at(String path) {
    return Location.of(folder.resolve(path).toString());
  }

  /** One second of four samples. */
  private void edf(String file, List<String> labels) {
    int count = labels.size();
    StringBuilder text =
        new StringBuilder(
            Words.format(
                "%-168s01.01.2000.00.00%-52d%-8d%-8d%-4d", "0", 256 * (count + 1), 1, 1, count));
    labels.forEach(label -> text.append(Words.format("%-16s", label)));
    text.append(" ".repeat(80 * count));
    for (String field : List.of("uV", "-500", "500", "-32768", "32767")) {
      text.append(Words.format("%-8s", field).repeat(count));
    }
    text.append(" ".repeat(80 * count)).append("4       ".repeat(count));
    text.append(" ".repeat(32 * count)).append("a1b2c3d4".repeat(count));
    at(file).write(out -> out.write(text.toString().getBytes(US_ASCII)));
  }

  private void layout(
      String file, List<String> names, boolean fiducials, UnaryOperator<Vector3D> change) {
    Map<String, Vector3D> points = new LinkedHashMap<>();
    names.forEach(name -> points.put(name, CAP.find(name).orElseThrow()));
    if (fiducials) {
      points.put("LPA", CAP.fiducials().left());
      points.put("RPA", CAP.fiducials().right());
      points.put("NAS", CAP.fiducials().nasion());
    }
    StringBuilder text = new StringBuilder();
    points.forEach(
        (name, point) -> {
          Vector3D to = change.apply(point);
          text.append(Words.format("%s %.6f %.6f %.6f\n", name, to.getX(), to.getY(), to.getZ()));
        });
    at(file).writeText(text.toString());
  }

  private Call forward(String table, Object... options) {
    at("cohort.tsv").writeText(table);
    return Call.of(
        "forward",
        "--cohort",
        cohort.table(),
        "--out",
        folder.resolve("out"),
        List.of("--spacing", "ico2", "--ico", 2),
        List.of(options));
  }

  private Forward solution(String subject) {
    return at("out/" + subject + "-fwd.fif").read(bytes -> ForwardFile.open(bytes).read());
  }

  private List<String> column(String name) {
    return Cohort.read(at("out/cohort.tsv"), List.of()).members().stream()
        .map(member -> member.cell(name).orElseThrow())
        .toList();
  }

  @Test
  void namesAloneGiveOneHeadForAllWithoutAWarning() throws IOException {
    edf("b.edf", Stream.concat(Stream.of("EOG"), NAMES.stream().map(n -> n + "-REF")).toList());
    String table = "subject,recording,bads,age\na,a.edf,,7\nb,b.edf,Cz,9";
    assertThat(forward(table).succeeds().log())
        .contains("2 recordings share 1 head")
        .doesNotContain("Warning");
    assertThat(column("forward")).containsOnly("a-fwd.fif");
    assertThat(column("age")).containsExactly("7", "9");
    assertThat(folder.resolve("out/b-fwd.fif"))
        .hasSameBinaryContentAs(folder.resolve("out/a-fwd.fif"));
    assertThat(cohort.summary("out").path("methods").toString()).contains("10-05", "fsaverage5");
    // A radial source near the crown is largest at Cz, and one at the left at T3.
    Forward forward = solution("a");
    assertThat(forward.layout().sensors().names()).isEqualTo(NAMES);
    assertThat(List.of(largest(forward, 2, 1), largest(forward, 0, -1)))
        .containsExactly("Cz", "T3");

    assertThat(forward(table, "--share").succeeds().log()).contains("1 reused");
    assertThat(folder.resolve("out/b-fwd.fif")).doesNotExist();
    assertThat(TestCohort.files(folder.resolve("out/work/entries"))).hasSize(1);
  }

  /** The electrode that sees most of the outermost source in one direction, which points there. */
  private static String largest(Forward forward, int axis, int sign) {
    Points sources = forward.layout().positions();
    int source =
        IntStream.range(0, sources.size())
            .boxed()
            .max(Comparator.comparingDouble(i -> sign * sources.coordinate(i, axis)))
            .orElseThrow();
    return NAMES.stream()
        .max(
            Comparator.comparingDouble(
                name -> sign * forward.gain().get(NAMES.indexOf(name), 3 * source + axis)))
        .orElseThrow();
  }

  @Test
  void badChannelsDoNotSplitAHeadAndStayMarked() throws IOException {
    Measurement sound = TestCohort.head(0).measurement();
    SensorArray marked =
        new SensorArray(
            sound.sensors().channels(), List.of("EEG 002"), sound.sensors().deviceToHead());
    at("a.fif").write(out -> InfoFile.write(out, sound, 1000));
    at("b.fif")
        .write(
            out ->
                InfoFile.write(
                    out,
                    new Measurement(marked, true, sound.digitisation(), Optional.empty()),
                    1000));
    forward("subject,info\nb,b.fif").succeeds();
    Forward alone = solution("b");
    long size = Files.size(folder.resolve("out/b-fwd.fif"));
    assertThat(forward("subject,info\na,a.fif\nb,b.fif", "--share").succeeds().log())
        .contains("share 1 head");
    assertThat(solution("a").layout().sensors().bads()).isEqualTo(sound.sensors().bads());
    assertThat(solution("b").layout().sensors().bads()).containsExactly("EEG 002");
    assertThat(solution("b").gain().data()).isEqualTo(solution("a").gain().data());
    assertThat(solution("b").gain().data()).isEqualTo(alone.gain().data());
    assertThat(solution("b").layout().normals().xyz())
        .containsExactly(alone.layout().normals().xyz(), within(1e-6));
    assertThat(folder.resolve("out/b-fwd.fif")).hasSize(size);
  }

  @Test
  void unwornElectrodesDoNotCountAndATurnedOrMirroredCapIsSetRight() {
    layout("worn.sfp", NAMES, true, p -> p);
    layout(
        "all.sfp",
        StandardElectrodes.names().stream().filter(n -> !n.matches("Nz|T[1-6]")).toList(),
        true,
        p -> p);
    layout("mirrored.sfp", NAMES, true, p -> new Vector3D(-p.getX(), p.getY(), p.getZ()));
    layout("bare.sfp", NAMES, false, p -> p);
    layout("turned.sfp", NAMES, false, p -> new Vector3D(p.getY(), -p.getX(), p.getZ()));
    String head = "subject,recording,electrodes\n";
    assertThat(forward(head + "a,a.edf,worn.sfp\nb,a.edf,all.sfp").succeeds().log())
        .contains("share 1 head")
        .doesNotContain("Warning");
    Matrix right = solution("a").gain().toDoubles();
    Map.of("mirrored", "are mirrored", "turned", "the nose at +x, the right ear at -y", "bare", "")
        .forEach(
            (name, warning) -> {
              String log = forward(head + "a,a.edf," + name + ".sfp").succeeds().log();
              assertThat(log).contains(warning);
              assertThat(log.contains("Warning")).isEqualTo(!warning.isEmpty());
              Matrix gap = solution("a").gain().toDoubles().minus(right);
              assertThat(Math.sqrt(gap.rowGram().trace() / right.rowGram().trace()))
                  .as(name)
                  .isLessThan(name.equals("mirrored") ? 1e-4 : 0.05);
            });
  }

  @Test
  void anMriWithATransformGetsTheElectrodesOnItsOwnScalp() throws IOException {
    forward("subject,recording,trans\nsub-01,a.edf,meg/sub-01/sub-01-trans.fif").succeeds();
    assertThat(column("anatomy")).containsExactly("sub-01");
    assertThat(cohort.summary("out").at("/forwards/sub-01/residual_median").asDouble())
        .isLessThan(2);
  }

  @Test
  void adaptingPassesOverAnMriWithoutATransformAndTakesOneLayerForMeg() throws IOException {
    String table = "subject,info\nsub-01,meg/sub-01/sub-01-info.fif";
    forward(table).isRefused("gives no trans");
    assertThat(forward(table, "--adapt", "--channels", "meg").succeeds().log())
        .contains("the template stands in for its MRI");
    assertThat(column("anatomy")).containsExactly("fsaverage5");
    assertThat(cohort.summary("out").at("/forwards/sub-01/conductor").asText())
        .isEqualTo("320 triangles at 0.3 S/m");
  }

  @Test
  void aFewUnknownNamesAreLeftOutAndManyStopEveryRowOfTheHead() {
    edf("few.edf", Stream.concat(NAMES.stream(), Stream.of("CB1")).toList());
    assertThat(forward("subject,recording\na,few.edf").succeeds().log())
        .contains("without a position are left out: 'CB1'");
    edf(
        "many.edf",
        Stream.concat(NAMES.stream(), IntStream.range(0, 9).mapToObj(i -> "E" + i)).toList());
    String table = "subject,recording\na,many.edf\nb,many.edf\nc,a.edf";
    forward(table).isRefused("many.edf", "no position is known for 9 channels");
    Call skipping = forward(table, "--on-error", "skip");
    assertThat(skipping.status()).isEqualTo(3);
    assertThat(skipping.log()).contains("skipping b: it has the head of a");
    assertThat(column("subject")).containsExactly("c");
  }

  @Test
  void aTemplateThatLiesNowhereIsNamedWithItsArchivesAndItsFolderWillDo() {
    at("subjects/fsaverage5").moveTo(at("heads/round"));
    String table = "subject,recording\na,a.edf";
    forward(table, "--offline").isRefused("forbidden", "osf.io", "fsaverage-bem.zip");
    forward(table, "--template", at("heads/round").absolute()).succeeds();
    assertThat(column("subjects_dir")).containsExactly(at("heads/round").absolute());
  }
}
