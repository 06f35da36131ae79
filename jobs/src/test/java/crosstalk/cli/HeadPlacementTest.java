package crosstalk.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import crosstalk.fault.Words;
import crosstalk.filesystem.Location;
import crosstalk.forward.Forward;
import crosstalk.forward.ForwardLayout;
import crosstalk.geometry.Frame;
import crosstalk.geometry.Points;
import crosstalk.geometry.Transform;
import crosstalk.heads.PreparedHead;
import crosstalk.io.fiff.ForwardFile;
import crosstalk.io.fiff.RecordingFile;
import crosstalk.linalg.Matrix;
import crosstalk.recording.Recording;
import crosstalk.sensors.Channel;
import crosstalk.sensors.Digitisation;
import crosstalk.sensors.Measurement;
import crosstalk.sensors.SensorArray;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Recordings whose sensors' place on the head is missing, or is not the forward solution's. */
class HeadPlacementTest {
  private static final Measurement SOUND = TestCohort.head(0).measurement();

  @TempDir private Path folder;
  private TestCohort cohort;

  @BeforeEach
  void copyTheCohort() throws IOException {
    cohort = TestCohort.in(folder);
  }

  private Location at(String path) {
    return Location.of(folder.resolve(path).toString());
  }

  private void record(String file, Measurement measurement) {
    Random random = new Random(0);
    List<Channel> channels = measurement.sensors().channels();
    Recording noise =
        new Recording(
            file,
            measurement.sensors(),
            List.of(),
            100,
            2500,
            0,
            List.of(),
            (rows, span) ->
                Matrix.of(
                    rows.length,
                    span.length(),
                    (i, j) ->
                        random.nextGaussian()
                            * (channels.get(rows[i]).kind() == Channel.EEG ? 1e-5 : 1e-12)));
    at(file).write(out -> RecordingFile.write(out, noise.withMeasurement(measurement)));
  }

  private static Measurement posed(Transform pose) {
    return new Measurement(
        new SensorArray(SOUND.sensors().channels(), List.of(), pose),
        true,
        SOUND.digitisation(),
        Optional.empty());
  }

  private static Measurement raised(double metres) {
    return posed(
        SOUND
            .sensors()
            .deviceToHead()
            .then(
                Transform.rigid(
                    Frame.HEAD, Frame.HEAD, Rotation.IDENTITY, new Vector3D(0, 0, metres))));
  }

  private static Measurement cap(UnaryOperator<Vector3D> change, Digitisation points) {
    return SOUND.with(
        SOUND.sensors().channels().stream()
            .filter(c -> c.kind() == Channel.EEG)
            .map(c -> c.moved(change))
            .toList(),
        points);
  }

  private static Measurement unplaced(Stream<String> names) {
    return Measurement.NONE.with(
        names.map(name -> Channel.electrode(name, Vector3D.ZERO)).toList(), Digitisation.NONE);
  }

  private Call forward(String recording) {
    at("cohort.tsv").writeText("subject,recording\na," + recording);
    return cohort.run("forward", "out", "--spacing", "ico2", "--ico", 2);
  }

  private Forward solution(String recording) {
    forward(recording).succeeds();
    return PreparedHead.readForward(at("out/a-fwd.fif"));
  }

  private Call study() {
    return Call.of(
        "study",
        folder.resolve("eeg"),
        "--subjects-dir",
        folder.resolve("subjects"),
        "--out",
        folder.resolve("study"));
  }

  @Test
  void aCapWithoutFiducialsLiesWhereItsTwinDoes() {
    record("good.fif", cap(p -> p, SOUND.digitisation()));
    record("bad.fif", cap(p -> p.add(new Vector3D(0, 0.02, -0.04)), Digitisation.NONE));
    assertThat(forward("bad.fif").succeeds().log())
        .contains("placed by its stated axes", "above the left ear");
    assertThat(onTemplate(solution("bad.fif")).xyz())
        .containsExactly(onTemplate(solution("good.fif")).xyz(), within(0.005));
  }

  private static Points onTemplate(Forward forward) {
    return Points.of(forward.layout().sensors().channels().stream().map(Channel::position).toList())
        .map(forward.layout().mriToHead().inverse()::apply);
  }

  @Test
  void namesBehindAPrefixAndBioSemisSocketsArePlaced() {
    List<String> names = List.of("Fpz Fz Cz Pz Oz T7 C3 C4 T8".split(" "));
    record("good.fif", unplaced(names.stream()));
    record("bad.fif", unplaced(names.stream().map(name -> "RDA_" + name)));
    record(
        "dense.fif",
        unplaced(IntStream.range(0, 128).mapToObj(i -> (char) ('A' + i / 32) + "" + (i % 32 + 1))));
    Forward good = solution("good.fif");
    assertThat(solution("bad.fif").gain().data()).isEqualTo(good.gain().data());
    assertThat(forward("dense.fif").succeeds().log()).contains("BioSemi's standard cap of 128");
    assertThat(
            onTemplate(solution("dense.fif"))
                .pick(new int[] {80, 84, 0, 18, 22, 118, 114, 53, 57})
                .xyz())
        .containsExactly(onTemplate(good).xyz(), within(0.003));
  }

  @Test
  void whatCannotBePlacedStopsAStudyBeforeItCleans() {
    Measurement whole = cap(p -> p, Digitisation.NONE);
    record(
        "eeg/a_raw.fif", whole.with(whole.sensors().channels().subList(0, 10), Digitisation.NONE));
    study().isRefused("a_raw.fif", "too little of a cap");
    record("eeg/a_raw.fif", unplaced(IntStream.rangeClosed(1, 64).mapToObj(i -> "E" + i)));
    study().isRefused("HydroCel net of 64", "--electrodes");
    assertThat(folder.resolve("study/clean")).doesNotExist();
  }

  @Test
  void theIdentityIsNamedAsNoHeadPosition() {
    record("eeg/a_raw.fif", posed(Transform.identity(Frame.DEVICE, Frame.HEAD)));
    Call refused = forward("eeg/a_raw.fif");
    refused.isRefused("device-to-head transform is the identity");
    assertThat(refused.log()).doesNotContain("fiducials");
    Call.of("check", "--cohort", cohort.table()).isRefused("is the identity");
    study().isRefused("is the identity");
  }

  @Test
  void aForwardSolutionOfAnotherRunIsRefusedByEveryJobWithTheDistance() {
    record("near.fif", raised(0.003));
    record("far.fif", raised(0.015));

    String forward = "sub-01,meg/sub-01/sub-01-fwd.fif,";
    at("cohort.tsv").writeText("subject,forward,recording\n" + forward + "far.fif");
    String[] cause = {"another head position", "15.0 mm apart"};
    cohort.run("connectivity", "out", "--band", "alpha=8:13").isRefused(cause);
    cohort.run("links", "out", "--band", "alpha=8:13").isRefused(cause);
    Call.of("check", "--cohort", cohort.table()).isRefused(cause);
    at("cohort.tsv").writeText("subject,forward,active,control\n" + forward + "near.fif,far.fif");
    cohort.run("all-to-all", "out", "--band", "alpha=8:13").isRefused(cause);

    // An empty room has no head, and whatever position it carries does not count.
    at("cohort.tsv")
        .writeText("subject,forward,recording,covariance\n" + forward + "near.fif,far.fif");
    Call.of("check", "--cohort", cohort.table()).succeeds();
  }

  @Test
  void aForwardSolutionOfAnotherSittingsCapIsRefused() {
    UnaryOperator<Vector3D> oval = p -> new Vector3D(0.95 * p.getX(), 1.05 * p.getY(), p.getZ());
    record("own.fif", cap(oval, SOUND.digitisation()));
    record(
        "other.fif", cap(p -> oval.apply(p).add(new Vector3D(0, 0.012, 0)), SOUND.digitisation()));
    forward("own.fif").succeeds();
    Call.of("check", "--cohort", folder.resolve("out/cohort.tsv")).succeeds();
    at("cohort.tsv")
        .writeText("subject,anatomy,forward,recording\na,fsaverage5,out/a-fwd.fif,other.fif");
    Call.of("check", "--cohort", cohort.table()).isRefused("its cap elsewhere", "12.0 mm apart");
  }

  @Test
  void aForwardSolutionThatWasMadeFromATurnedCapIsRefused() {
    List<String> names = List.of("Fp1 Fp2 Fz Cz Pz O1 O2 T7 C3 C4 T8".split(" "));
    record("a.fif", unplaced(names.stream()));
    Forward right = solution("a.fif");
    ForwardLayout layout = right.layout();
    SensorArray turned =
        new SensorArray(
            layout.sensors().channels().stream()
                .map(c -> c.moved(p -> new Vector3D(p.getY(), -p.getX(), p.getZ())))
                .toList(),
            List.of(),
            layout.sensors().deviceToHead());
    Forward wrong =
        new Forward(
            new ForwardLayout(
                turned, layout.spaces(), layout.mriToHead(), layout.frame(), layout.fixed()),
            right.gain());
    at("turned-fwd.fif").write(out -> ForwardFile.write(out, wrong));
    at("cohort.tsv")
        .writeText("subject,anatomy,forward,recording\na,fsaverage5,turned-fwd.fif,a.fif");
    String[] cause = {"turned-fwd.fif", "turned or mirrored"};
    Call.of("check", "--cohort", cohort.table()).isRefused(cause);
    cohort.run("connectivity", "networks", "--band", "alpha=8:13").isRefused(cause);
  }

  @Test
  void fiducialsAloneResizeTheTemplateOnlyForAChildAndAHeadShapeAlways() throws IOException {
    List<Channel> coils =
        SOUND.sensors().channels().stream().filter(c -> c.kind() == Channel.MEG).toList();
    record("whole.fif", SOUND);
    forward("whole.fif").succeeds();
    double size = scale();
    for (double factor : new double[] {0.75, 0.94}) {
      UnaryOperator<Vector3D> resized = p -> p.scalarMultiply(factor / size);
      record(
          "sub-01_meg.fif",
          SOUND.with(
              coils, Digitisation.of(SOUND.digitisation().fiducials().orElseThrow().map(resized))));
      forward("sub-01_meg.fif").succeeds();
      assertThat(scale()).isCloseTo(factor < 0.8 ? factor : 1, within(0.01));
    }
    at("sub-01_headshape.pos")
        .writeText(
            SOUND.digitisation().electrodes().map(p -> p.scalarMultiply(94 / size)).stream()
                .map(p -> Words.format("%.3f %.3f %.3f\n", p.getY(), -p.getX(), p.getZ()))
                .collect(Collectors.joining()));
    forward("sub-01_meg.fif").succeeds();
    assertThat(scale()).isCloseTo(0.94, within(0.01));
  }

  private double scale() throws IOException {
    List<String> lines = Files.readAllLines(folder.resolve("out/subjects.tsv"));
    return Double.parseDouble(
        lines.get(1).split("\t", -1)[List.of(lines.get(0).split("\t", -1)).indexOf("scale_x")]);
  }
}
