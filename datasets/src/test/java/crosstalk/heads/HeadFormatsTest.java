package crosstalk.heads;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import crosstalk.anatomy.Boundary;
import crosstalk.anatomy.SourceSpace;
import crosstalk.anatomy.Tissue;
import crosstalk.anatomy.Volume;
import crosstalk.anatomy.VolumeGrid;
import crosstalk.cohort.SubjectsFolder;
import crosstalk.electrodes.ElectrodeFile;
import crosstalk.fault.InputException;
import crosstalk.filesystem.Location;
import crosstalk.forward.Coil;
import crosstalk.forward.CoilTypes;
import crosstalk.forward.SensorModel;
import crosstalk.geometry.Frame;
import crosstalk.geometry.Icosphere;
import crosstalk.geometry.Mesh;
import crosstalk.geometry.Solid;
import crosstalk.geometry.Transform;
import crosstalk.io.BinaryOutput;
import crosstalk.io.Bytes;
import crosstalk.io.Gzip;
import crosstalk.io.fiff.BemFile;
import crosstalk.io.fiff.InfoFile;
import crosstalk.io.fiff.TransformFile;
import crosstalk.io.freesurfer.SurfaceFile;
import crosstalk.io.nifti.NiftiFile;
import crosstalk.sensors.Channel;
import crosstalk.sensors.Digitisation;
import crosstalk.sensors.ElectrodeLayout;
import crosstalk.sensors.Measurement;
import crosstalk.synthetic.SyntheticCohort;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HeadFormatsTest {
  /** In millimetres, with x to the nose, y to the left, and the origin 10 mm below the ears. */
  private static final List<String> ROWS =
      List.of(
          "Nz 100 0 10",
          "LPA 0 75 10",
          "RPA 0 -75 10",
          "Cz 0 0 110",
          "T7 0 80 40",
          "T8 0 -80 40",
          "Oz -95 0 40",
          "Fpz 95 0 40");

  private static final String COILS =
      """
      # a point, then a better pair
      1 9999 0 1 0.003 0 "mine"
      1 0 0 0 0 0 1
      1 9999 2 2 0.003 0 "mine"
      0.5 1e-3 0 0 0 0 2
      0.5 -1e-3 0 0 0 0 2
      """;
  private static final String TALAIRACH =
      "MNI Transform File\n"
          + "% note\n"
          + "Transform_Type = Linear;\n"
          + "Linear_Transform =\n"
          + "2 0 0 1\n"
          + "0 1 0 2\n"
          + "0 0 1 3;\n";

  @TempDir private Path folder;

  private Location file(String name, String text) {
    Location file = Location.of(folder.resolve(name).toString());
    file.writeText(text);
    return file;
  }

  private static String tsv(List<String> rows) {
    return ("name x y z\n" + String.join("\n", rows) + "\nEOG n/a n/a n/a").replace(' ', '\t');
  }

  private static String elc() {
    return "# ASA\nUnitPosition mm\nNumberPositions= 8\nPositions\n"
        + ROWS.stream().map(row -> row.replaceFirst("\\S+ ", "")).collect(Collectors.joining("\n"))
        + "\nLabels\n"
        + ROWS.stream().map(row -> row.replaceFirst(" .*", "")).collect(Collectors.joining("\t"));
  }

  @Test
  void everyLayoutFormatAndUnitGivesTheSameHeadCoordinates() {
    file(
        "a_coordsystem.json",
        "{\"EEGCoordinateSystem\": \"Other\", \"AnatomicalLandmarkCoordinates\": {\"NAS\": [100, 0,"
            + " 10], \"LPA\": [0, 75, 10], \"RPA\": [0, -75, 10]}}");
    String centimetres = String.join("\r\n", ROWS).replaceAll(" (-?\\d+)", " $1e-1");
    for (Location file :
        List.of(
            file("a.sfp", centimetres),
            file("a.elc", elc()),
            file("b.tsv", tsv(ROWS)),
            file("a_electrodes.tsv", tsv(ROWS.subList(3, 8))))) {
      ElectrodeLayout layout = ElectrodeFile.read(file);
      assertThat(layout.names()).containsExactly("Cz", "T7", "T8", "Oz", "Fpz");
      assertThat(layout.positions().first(2).xyz())
          .containsExactly(new double[] {0, 0, 0.1, -0.08, 0, 0.03}, within(1e-12));
      assertThat(layout.fiducials().orElseThrow().nasion().getY()).isCloseTo(0.1, within(1e-12));
    }
  }

  @Test
  void aLayoutWithoutFiducialsFollowsItsSidecarOrIsRefused() {
    Location table = file("a_electrodes.tsv", tsv(ROWS.subList(3, 8)));
    file("a_coordsystem.json", "{\"EEGCoordinateSystem\": \"EEGLAB\"}");
    assertThat(ElectrodeFile.read(table).positions().get(1).toArray())
        .containsExactly(new double[] {-0.08, 0, 0.04}, within(1e-12));
    file("a_coordsystem.json", "{\"EEGCoordinateSystem\": \"MNI152\"}");
    assertThatThrownBy(() -> ElectrodeFile.readInHeadFrame(table))
        .hasMessageContaining("'MNI152' and has no fiducials");
    assertThatThrownBy(
            () -> ElectrodeFile.read(file("unit.sfp", "a 1 0 0\nb -1 0 0\nc 0 1 0\nd 0 0 1")))
        .hasMessageContaining("unit sphere");
  }

  @Test
  void aLayoutPlacesARecordingsChannelsHoweverTheyAreSpelt() {
    Measurement recording =
        Measurement.NONE.with(
            List.of(
                Channel.electrode("CZ..", Vector3D.ZERO), Channel.electrode("X1", Vector3D.PLUS_I)),
            Digitisation.NONE);
    Measurement placed = ElectrodeFile.read(file("a.elc", elc())).place(recording);
    assertThat(placed.sensors().channels())
        .extracting(Channel::isPlaced)
        .containsExactly(true, false);
    assertThat(placed.digitisation().electrodes().size()).isOne();
  }

  @Test
  void theMostAccurateCoilDefinitionIsTaken() {
    assertThat(file("coil_def.dat", COILS).read(CoilDefinitionFile::read).own().get(9999).samples())
        .extracting(Coil.Sample::direction)
        .containsExactly(new Vector3D(0, 0, 0.5), new Vector3D(0, 0, 0.5));
  }

  @Test
  void theWayToMniGoesThroughTheSurfacesFooter() {
    file("s/mri/transforms/talairach.xfm", TALAIRACH);
    Location.of(folder.resolve("s/surf/lh.white").toString())
        .write(
            out -> {
              SurfaceFile.write(out, Icosphere.of(0));
              new BinaryOutput(out).ints(2, 0, 20);
              out.write(
                  "valid = 1  # volume info valid\nfilename = a.mgz\ncras   = -5.0e+00 9.5 -27\n"
                      .getBytes(UTF_8));
            });
    SourceSpace grid = new VolumeGrid(new int[] {2, 2, 2}, Vector3D.ZERO, 0.01).sources();
    Transform toMni =
        VolumeFiles.toMni(new SubjectsFolder(Location.of(folder.toString())), "s", grid);
    assertThat(toMni.apply(new Vector3D(0.01, 0, 0)).toArray())
        .containsExactly(new double[] {0.011, 0.0115, -0.024}, within(1e-12));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "FAG\tPrecentral_L\t2001",
        "index\tname\n2001\tPrecentral_L",
        "# No. Label 1\n2001  Precentral_L  1 2 3 0"
      })
  void labelTablesOfThreeKindsAreRead(String text) {
    assertThat(file("a.txt", text).read(VolumeFiles::names))
        .isEqualTo(Map.of(2001, "Precentral_L"));
  }

  /** A damaged file is read, or ends in a message. */
  @Test
  void damagedFilesNeverCrash() throws IOException {
    Mesh ball = Icosphere.of(1).map(p -> p.scalarMultiply(0.08));
    Measurement measurement =
        new SyntheticCohort(new SyntheticCohort.Size(1, 1, 0, 1, 2), 1).head(0).measurement();
    Volume image =
        new Volume(
            new int[] {2, 2, 1},
            Transform.identity(Frame.VOXEL, Frame.MNI),
            new double[] {0, 1, 2, 3});
    fuzz("a.sfp", String.join("\n", ROWS).getBytes(UTF_8), ElectrodeFile::read);
    fuzz("a.elc", elc().getBytes(UTF_8), ElectrodeFile::read);
    fuzz("a.tsv", tsv(ROWS).getBytes(UTF_8), ElectrodeFile::read);
    fuzz("a.dat", COILS.getBytes(UTF_8), file -> file.read(CoilDefinitionFile::read));
    fuzz("a.xfm", TALAIRACH.getBytes(UTF_8), file -> file.read(VolumeFiles::readTalairach));
    Bytes nifti = Gzip.unpacked(Bytes.of("a", bytes(out -> NiftiFile.write(out, image))));
    fuzz(
        "b.nii",
        nifti.copy(0, nifti.size()),
        file ->
            VolumeFiles.atlas(file)
                .labels(ball.points(), Transform.identity(Frame.MRI, Frame.MNI)));
    fuzz(
        "a.fif",
        bytes(out -> TransformFile.write(out, Transform.identity(Frame.HEAD, Frame.MRI))),
        file -> file.read(TransformFile::read));
    fuzz(
        "a.fif",
        bytes(out -> BemFile.write(out, List.of(new Boundary(Tissue.SCALP, ball, 0.3)))),
        file -> Solid.flaw(file.read(BemFile::read).get(0).mesh()));
    fuzz(
        "a.fif",
        bytes(out -> InfoFile.write(out, measurement, 1)),
        file -> new SensorModel(file.read(InfoFile::readMeasurement), CoilTypes.BUILT_IN));
  }

  private static byte[] bytes(Location.Content content) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    content.writeTo(out);
    return out.toByteArray();
  }

  private void fuzz(String name, byte[] sound, Consumer<Location> reader) throws IOException {
    Location file = Location.of(Files.write(folder.resolve(name), sound).toString());
    reader.accept(file);
    Random random = new Random(1);
    int refused = 0;
    for (int i = 0; i < Integer.getInteger("crosstalk.fuzz", 600); i++) {
      byte[] damaged =
          Arrays.copyOf(sound, i % 8 == 0 ? 1 + random.nextInt(sound.length) : sound.length);
      for (int k = random.nextInt(3); k >= 0; k--) {
        damaged[random.nextInt(damaged.length)] =
            i % 2 == 0 ? (byte) random.nextInt() : sound[random.nextInt(sound.length)];
      }
      Files.delete(folder.resolve(name)); // ext4 flushes a file that is overwritten to the disk
      Files.write(folder.resolve(name), damaged);
      try {
        reader.accept(file);
      } catch (InputException e) {
        refused++;
      }
    }
    assertThat(refused).as(name).isPositive();
  }
}
