package crosstalk.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import crosstalk.anatomy.Boundary;
import crosstalk.anatomy.SourceSpace;
import crosstalk.anatomy.VolumeGrid;
import crosstalk.filesystem.Location;
import crosstalk.forward.BemModel;
import crosstalk.forward.BemSolution;
import crosstalk.forward.CoilTypes;
import crosstalk.forward.Forward;
import crosstalk.forward.ForwardLayout;
import crosstalk.forward.SensorModel;
import crosstalk.geometry.Frame;
import crosstalk.geometry.Mesh;
import crosstalk.geometry.Transform;
import crosstalk.io.fiff.BemFile;
import crosstalk.io.fiff.ForwardFile;
import crosstalk.io.fiff.InfoFile;
import crosstalk.io.fiff.TransformFile;
import crosstalk.io.freesurfer.SurfaceFile;
import crosstalk.io.nifti.NiftiFile;
import crosstalk.linalg.Matrix;
import crosstalk.sensors.Channel;
import crosstalk.sensors.Measurement;
import crosstalk.synthetic.SyntheticHead;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The forward job on generated heads, whose own forward solutions come from the series for
 * concentric spheres.
 */
class ForwardTest {
  private static final SyntheticHead HEAD = TestCohort.head(0);
  private static final String INFO = "meg/sub-01/sub-01-info.fif";
  private static final String TRANS = "meg/sub-01/sub-01-trans.fif";
  private static final String BEM = "subjects/sub-01/bem/sub-01-1280-1280-1280-bem.fif";
  private static final String ONE = "subject,info,trans\nsub-01," + INFO + "," + TRANS;

  @TempDir private Path folder;
  private TestCohort cohort;

  @BeforeEach
  void copyTheCohort() throws IOException {
    cohort = TestCohort.in(folder);
    table(ONE);
  }

  private void table(String text) throws IOException {
    Files.writeString(cohort.table(), text);
  }

  private Location at(String path) {
    return Location.of(folder.resolve(path).toString());
  }

  private Forward forward(String path) {
    return at(path + "-fwd.fif").read(bytes -> ForwardFile.open(bytes).read());
  }

  private Call check(Object... options) {
    return Call.of("check", "--cohort", cohort.table(), "--spacing", "ico2", List.of(options));
  }

  private void changeChannels(UnaryOperator<Channel> change) {
    Measurement sound = HEAD.measurement();
    at(INFO)
        .write(
            out ->
                InfoFile.write(
                    out,
                    sound.with(
                        sound.sensors().channels().stream().map(change).toList(),
                        sound.digitisation()),
                    1000));
  }

  private void changeLayer(int index, UnaryOperator<Mesh> change) {
    List<Boundary> layers = new ArrayList<>(HEAD.layers());
    layers.set(index, layers.get(index).with(change.apply(layers.get(index).mesh())));
    at(BEM).write(out -> BemFile.write(out, layers));
  }

  private static Channel scaled(Channel channel, int kind, double factor) {
    double[] location = channel.location().clone();
    IntStream.range(0, channel.kind() == kind ? 3 : 0).forEach(i -> location[i] *= factor);
    return new Channel(channel.name(), channel.kind(), channel.coil(), channel.unit(), location);
  }

  /** From a reference, for one kind of channel and the left hemisphere's sources that both have. */
  private static double error(Forward forward, Forward reference, int kind) {
    int[] all = reference.layout().spaces().get(0).vertices();
    int[] own = forward.layout().spaces().get(0).vertices();
    List<Channel> channels = forward.layout().sensors().channels();
    double difference = 0;
    double size = 0;
    for (int column = 0; column < 3 * own.length; column++) {
      int source = Arrays.binarySearch(all, own[column / 3]);
      for (int row = 0; row < channels.size() && source >= 0; row++) {
        if (channels.get(row).kind() == kind) {
          double expected = reference.gain().get(row, 3 * source + column % 3);
          difference += Math.pow(forward.gain().get(row, column) - expected, 2);
          size += expected * expected;
        }
      }
    }
    return Math.sqrt(difference / size);
  }

  /** The generated head's BEM, with no file in between; HeadModelsTest holds that to the series. */
  private static Forward inThisJvm(ForwardLayout layout) {
    Transform toHead = HEAD.forward().layout().mriToHead();
    List<Boundary> layers =
        HEAD.layers().stream().map(layer -> layer.with(layer.mesh().map(toHead::apply))).toList();
    SensorModel sensorModel = new SensorModel(HEAD.measurement(), CoilTypes.BUILT_IN);
    return sensorModel.solve(new BemModel(layers, BemSolution.of(layers)), layout.spaces(), toHead);
  }

  @Test
  void itsTableGoesStraightToParcellateAndARerunReusesAll() throws IOException {
    table(Files.readString(folder.resolve("recordings.tsv")).replaceFirst("sub-03.*\n", ""));
    check().succeeds();
    cohort.run("forward", "out", "--spacing", "ico3").succeeds();
    Forward direct = inThisJvm(forward("out/sub-01").layout());
    for (int kind : List.of(Channel.MEG, Channel.EEG)) {
      assertThat(error(forward("out/sub-01"), direct, kind)).isLessThan(1e-4);
    }
    Map<Path, String> first = cohort.results("out");
    assertThat(cohort.run("forward", "out", "--spacing", "ico3").succeeds().log())
        .contains("2 reused");
    assertThat(cohort.results("out")).isEqualTo(first);
    Call.of(
            "parcellate",
            "--cohort",
            folder.resolve("out/cohort.tsv"),
            "--algorithm",
            "rg",
            "--out",
            folder.resolve("parcels"))
        .succeeds();
  }

  @ParameterizedTest
  @ValueSource(strings = {"sphere", "overlapping-spheres", "single-shell"})
  void onARoundHeadEveryMegModelIsTheSphere(String model) {
    Call call = cohort.run("forward", "out", "--spacing", "ico2", "--model", model).succeeds();
    assertThat(error(forward("out/sub-01"), HEAD.forward(), Channel.MEG)).isLessThan(1e-4);
    assertThat(call.log().contains("EEG is left out")).isEqualTo(!model.equals("sphere"));
  }

  /**
   * The second has its transform the other way round; the third has FreeSurfer's surfaces, inside
   * out.
   */
  @Test
  void oneHeadInOtherFilesGivesOneResultAndSharesItsBem() throws IOException {
    at("back-trans.fif")
        .write(out -> TransformFile.write(out, HEAD.forward().layout().mriToHead().inverse()));
    List<String> names = List.of("outer_skin", "outer_skull", "inner_skull");
    IntStream.range(0, 3)
        .forEach(
            i ->
                at("loose/" + names.get(i) + ".surf")
                    .write(
                        out ->
                            SurfaceFile.write(
                                out,
                                HEAD.layers()
                                    .get(i)
                                    .mesh()
                                    .map(p -> p.scalarMultiply(1e3))
                                    .flipped())));
    table(
        "subject,anatomy,info,trans,bem,group\n"
            + String.join(
                "\n",
                "a,sub-01," + INFO + "," + TRANS + ",,x",
                "<b>/..,sub-01," + INFO + ",back-trans.fif," + BEM + ",y",
                "c,sub-01," + INFO + "," + TRANS + ",loose/inner_skull.surf,z"));
    assertThat(cohort.run("forward", "out", "--spacing", "ico2", "--ico", 2).succeeds().log())
        .contains("2 subjects share a BEM: solved once");
    Matrix expected = forward("out/a").gain().toDoubles();
    for (String other : List.of("out/_b__._", "out/c")) {
      Matrix gap = forward(other).gain().toDoubles().minus(expected);
      assertThat(Math.sqrt(gap.rowGram().trace() / expected.rowGram().trace())).isLessThan(1e-3);
    }
    assertThat(folder.resolve("out/cohort.tsv")).content().contains("\tgroup\n", "\tz\n");
    assertThat(folder.resolve("out/report.html"))
        .content()
        .contains("&lt;b&gt;")
        .doesNotContain("<b>");
  }

  @Test
  void withoutAnMriTheTemplateIsFittedAndAnAtlasFollowsItsScale() throws IOException {
    table("subject,info\nnobody," + INFO);
    VolumeGrid voxels =
        new VolumeGrid(new int[] {101, 3, 3}, new Vector3D(-0.1, -0.002, -0.002), 0.002);
    int[] right =
        IntStream.range(0, voxels.size()).filter(i -> voxels.point(i).getX() > 0.0605).toArray();
    at("atlas.nii.gz")
        .write(
            out ->
                NiftiFile.write(
                    out,
                    voxels.image(
                        right,
                        Arrays.stream(right).mapToDouble(i -> 7).toArray(),
                        Transform.identity(Frame.MRI, Frame.MNI))));
    at("atlas.txt").writeText("7 far_right");
    cohort
        .run(
            "forward",
            "out",
            "--model",
            "single-shell",
            "--grid",
            10,
            "--atlas",
            folder.resolve("atlas.nii.gz"))
        .succeeds();
    double scale = HEAD.layers().get(0).mesh().points().get(0).getNorm() / 0.095;
    assertThat(cohort.summary("out").at("/forwards/nobody/scale/0").asDouble())
        .isCloseTo(scale, within(0.005));
    SourceSpace grid = forward("out/nobody").layout().spaces().get(0);
    assertThat(grid.anatomy()).isEqualTo("fsaverage5");
    assertThat(grid.mriToScanner().orElseThrow().linear()[0]).isCloseTo(1 / scale, within(0.005));
    long expected =
        grid.positions().stream()
            .filter(p -> Math.hypot(p.getY(), p.getZ()) < 1e-3 && p.getX() / scale > 0.061)
            .count();
    assertThat(expected).isPositive();
    assertThat(folder.resolve("out/regions.tsv"))
        .content()
        .contains("nobody\t7\tfar_right\t" + expected);
    assertThat(
            at("out/nobody-sensitivity-grad.nii.gz")
                .read(bytes -> NiftiFile.read(bytes, Frame.SCANNER))
                .shape())
        .isEqualTo(grid.grid().orElseThrow().shape());

    assertThat(Math.abs(scale - 1)).isGreaterThan(0.005);
    cohort
        .run("forward", "out", "--model", "single-shell", "--grid", 20, "--scale", "none")
        .succeeds();
    assertThat(cohort.summary("out").at("/forwards/nobody/scale/0").asDouble()).isEqualTo(1);
  }

  @Test
  void aLayoutAloneGivesEegAndABadSubjectIsSkipped() throws IOException {
    at("cap.sfp")
        .writeText(
            HEAD.measurement().sensors().channels().stream()
                .filter(c -> c.kind() == Channel.EEG)
                .map(
                    c ->
                        c.name()
                            + Arrays.stream(c.position().toArray())
                                .mapToObj(value -> " " + 100 * value)
                                .collect(Collectors.joining()))
                .collect(Collectors.joining("\n")));
    table("subject,electrodes,trans\nsub-01,cap.sfp," + TRANS + "\nsub-02,cap.sfp,");
    assertThat(
            cohort
                .run(
                    "forward",
                    "out",
                    "--model",
                    "sphere",
                    "--spacing",
                    "ico2",
                    "--on-error",
                    "skip")
                .status())
        .isEqualTo(3);
    assertThat(forward("out/sub-01").layout().sensors().names()).hasSize(24).contains("EEG 001");
    assertThat(cohort.summary("out").at("/skipped/0/reason").asText())
        .contains("gives no trans on line 3", "mne coreg");
  }

  @Test
  void badSurfacesAreNamed() {
    changeLayer(
        1,
        mesh ->
            new Mesh(mesh.points(), Arrays.copyOf(mesh.triangles(), mesh.triangles().length - 3)));
    check().isRefused(BEM, "outer skull: it is open");
    changeLayer(2, mesh -> mesh.map(p -> p.add(0.006, Vector3D.PLUS_I)));
    check()
        .isRefused(
            BEM, "inner skull touches or goes through the outer skull", "--conductivity 0.3");
    check("--conductivity", 0.3).succeeds();
    changeLayer(0, mesh -> mesh.map(p -> p.scalarMultiply(1e3)));
    check().isRefused(BEM, "millimetres were probably taken for metres");
    at(BEM).delete();
    check().isRefused("sub-01/bem", "watershed_bem");
  }

  @Test
  void badSensorsAreNamed() {
    changeChannels(c -> scaled(c, Channel.MEG, 0.7));
    check().isRefused(INFO, "MEG sensors inside the head", TRANS);
    changeChannels(c -> scaled(c, Channel.EEG, 1e3));
    check().isRefused(INFO, "taken for metres");
    changeChannels(c -> scaled(c, Channel.EEG, 0));
    check().isRefused(INFO, "no position is known for 24 channels", "--electrodes");
    check("--channels", "meg").succeeds();
    changeChannels(
        c ->
            new Channel(
                c.name(), c.kind(), c.coil() == 3024 ? 9999 : c.coil(), c.unit(), c.location()));
    check().isRefused("'MEG 0011' has the unknown coil type 9999", "--coil-def");
    at("coil_def.dat").writeText("1 9999 2 1 0 0 \"mine\"\n1 0 0 0 0 0 1");
    check("--coil-def", folder.resolve("coil_def.dat")).succeeds();
  }

  @Test
  void badTransformsAreNamedAndAPoorOneIsFlagged() {
    BiConsumer<Frame, Vector3D> save =
        (from, shift) ->
            at(TRANS)
                .write(
                    out ->
                        TransformFile.write(
                            out, Transform.rigid(from, Frame.HEAD, Rotation.IDENTITY, shift)));
    save.accept(Frame.DEVICE, Vector3D.ZERO);
    check().isRefused(TRANS, "from MEG device to head coordinates");
    save.accept(Frame.MRI, new Vector3D(0, 0, 40));
    check().isRefused(TRANS, "taken for metres");
    save.accept(Frame.MRI, new Vector3D(0, 0, 0.02));
    assertThat(check("--channels", "eeg").succeeds().log()).contains("over 10 mm from the scalp");
    at(TRANS)
        .write(
            out ->
                TransformFile.write(
                    out,
                    Transform.scaling(
                        Frame.MRI, Frame.HEAD, new Vector3D(-1, 1, 1), Vector3D.ZERO)));
    check().isRefused(TRANS, "mirrors");
  }

  @Test
  void wrongOptionsAreRefused() {
    cohort.run("forward", "out", "--spacing", "ico5", "--grid", 5).isRefused("not both");
    cohort.run("forward", "out", "--grid", 0.005).isRefused("--grid takes millimetres");
    cohort.run("forward", "out", "--spacing", "fine").isRefused("'fine' is unknown");
    cohort.run("forward", "out", "--model", "fem").isRefused("single-shell");
    cohort.run("forward", "out", "--conductivity", 0.3, 0.3).isRefused("one or three");
    cohort.run("forward", ".").isRefused("would be replaced");
    check("--model", "single-shell", "--channels", "eeg").isRefused("needs a skull and a scalp");
  }
}
