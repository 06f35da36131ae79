package crosstalk.heads;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import crosstalk.cohort.OpenRecording;
import crosstalk.fault.Words;
import crosstalk.filesystem.Location;
import crosstalk.geometry.Points;
import crosstalk.io.fiff.RecordingFile;
import crosstalk.linalg.Matrix;
import crosstalk.recording.Recording;
import crosstalk.sensors.Channel;
import crosstalk.sensors.Digitisation;
import crosstalk.sensors.Fiducials;
import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Landmarks and head shapes in BIDS's sidecars, in any unit and frame. */
class HeadShapeTest {
  private static final String STEM = "sub-01/eeg/sub-01_";
  private static final Fiducials LANDMARKS =
      new Fiducials(new Vector3D(-0.07, 0, 0), new Vector3D(0, 0.1, 0), new Vector3D(0.07, 0, 0));
  private static final Points SCALP =
      Points.of(60, i -> new Vector3D(2.4 * i, Math.asin(1 - i / 48.0)))
          .map(
              u -> new Vector3D(0.078 * u.getX(), 0.01 + 0.098 * u.getY(), 0.04 + 0.09 * u.getZ()));

  @TempDir private Path folder;

  private Location at(String suffix) {
    return Location.of(folder.resolve(STEM + suffix).toString());
  }

  @BeforeEach
  void writeRecording() {
    List<String> names = IntStream.range(0, 60).mapToObj(i -> "EEG" + i).toList();
    Recording bare =
        new Recording(
            "a",
            Recording.named(names, i -> Channel.EEG),
            List.of(),
            100,
            100,
            0,
            List.of(),
            (rows, span) -> Matrix.zeros(rows.length, span.length()));
    at("task-rest_eeg.fif").write(out -> RecordingFile.write(out, bare));
  }

  private Recording read() {
    try (OpenRecording open = new OpenRecording(at("task-rest_eeg.fif"))) {
      return open.recording();
    }
  }

  private static String text(Vector3D p, String between) {
    return Words.format("%.7f%s%.7f%s%.7f", p.getX(), between, p.getY(), between, p.getZ());
  }

  private static String lines(String label, UnaryOperator<Vector3D> change) {
    return IntStream.range(0, SCALP.size())
        .mapToObj(i -> label + i + "\t" + text(change.apply(SCALP.get(i)), "\t") + "\n")
        .collect(Collectors.joining());
  }

  private static Vector3D digitiser(Vector3D p) {
    return new Vector3D(p.getZ() + 0.3, p.getX() - 0.1, p.getY());
  }

  @ParameterizedTest
  @CsvSource({"1, 1, mm", "1000, 1, mm", "1, 100, m", "100, 1000, n/a"})
  void landmarksAreMeasuredWhateverUnitIsDeclared(double ofCap, double ofLandmarks, String unit) {
    at("electrodes.tsv")
        .writeText("name\tx\ty\tz\n" + lines("EEG", p -> digitiser(p).scalarMultiply(ofCap)));
    Fiducials three = LANDMARKS.map(p -> digitiser(p).scalarMultiply(ofLandmarks));
    at("coordsystem.json")
        .writeText(
            Words.format(
                    "{'EEGCoordinateSystem': 'Other', 'AnatomicalLandmarkCoordinateUnits': '%s',"
                        + " 'AnatomicalLandmarkCoordinates': {'LPA': [%s], 'NAS': [%s], 'RPA':"
                        + " [%s]}}",
                    unit,
                    text(three.left(), ","),
                    text(three.nasion(), ","),
                    text(three.right(), ","))
                .replace('\'', '"'));
    assertThat(read().measurement().digitisation().electrodes().xyz())
        .containsExactly(SCALP.xyz(), within(1e-6));
  }

  @Test
  void aHeadShapeIsTiedToTheHeadByItsLandmarks() {
    UnaryOperator<Vector3D> file = p -> digitiser(p).scalarMultiply(100);
    Fiducials three = LANDMARKS.map(file);
    at("headshape.pos")
        .writeText(
            Words.format(
                "60\n%sNasion\t%s\nLPA\t%s\nRPA\t%s\n",
                lines("", file),
                text(three.nasion(), "\t"),
                text(three.left(), "\t"),
                text(three.right(), "\t")));
    Digitisation found = read().measurement().digitisation();
    assertThat(found.shape().xyz()).containsExactly(SCALP.xyz(), within(1e-6));
    assertThat(found.fiducials().orElseThrow().points().xyz())
        .containsExactly(LANDMARKS.points().xyz(), within(1e-6));
    assertThat(OpenRecording.partsOf(at("task-rest_eeg.fif"), false)).contains(at("headshape.pos"));
  }

  @Test
  void withoutLandmarksItMustLieInAHeadFrame() {
    for (UnaryOperator<Vector3D> frame :
        List.<UnaryOperator<Vector3D>>of(
            p -> p, p -> new Vector3D(p.getY(), -p.getX(), p.getZ()))) {
      at("headshape.pos").writeText(lines("", p -> frame.apply(p).scalarMultiply(1000)));
      assertThat(read().measurement().digitisation().shape().xyz())
          .containsExactly(SCALP.xyz(), within(1e-6));
    }
    at("headshape.pos").writeText(lines("", HeadShapeTest::digitiser));
    assertThat(read().measurement().digitisation().shape().size()).isZero();
    assertThat(read().header().notes().toString()).contains("does not get the head shape");
  }
}
