package crosstalk.forward;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import crosstalk.anatomy.Boundary;
import crosstalk.geometry.Frame;
import crosstalk.geometry.Points;
import crosstalk.geometry.Transform;
import crosstalk.io.Bytes;
import crosstalk.io.fiff.BemFile;
import crosstalk.io.fiff.InfoFile;
import crosstalk.io.fiff.TransformFile;
import crosstalk.linalg.Matrix;
import crosstalk.sensors.Digitisation;
import crosstalk.sensors.Measurement;
import crosstalk.sensors.SensorArray;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;

/** The three-layer BEM of the MNE sample subject, with real sensors. */
class RealHeadTest {
  private static final Vector3D SOURCE = new Vector3D(0.04, 0.01, 0.06);

  private static Bytes shared(String path) throws IOException {
    Path file = Path.of(System.getProperty("crosstalk.root"), "../shared/data", path);
    assumeTrue(Files.exists(file), "the public test data in ../shared are absent");
    return Bytes.of(path, Files.readAllBytes(file));
  }

  /**
   * Each row is from MNE-Python 1.3's make_forward_solution for the one source, with the helmet
   * lifted by so many metres.
   */
  @Test
  void gainsAreThoseOfMnePython() throws IOException {
    Transform toHead = TransformFile.read(shared("vectorview/sample_audvis_trunc-trans.fif"));
    List<Boundary> layers =
        BemFile.read(shared("vectorview/sample-1280-1280-1280-bem.fif")).stream()
            .map(layer -> layer.with(layer.mesh().map(toHead::apply)))
            .toList();
    BemModel model = new BemModel(layers, BemSolution.of(layers));
    Function<String, Vector3D> vectorview = gains(model, toHead, "vectorview/test-ave.fif.gz", 0);
    agree(vectorview.apply("MEG 1132"), -4.281109e-05, 7.875291e-05, -1.791666e-05);
    agree(vectorview.apply("MEG 1131"), -4.068527e-06, 4.040004e-06, 3.035355e-06);
    agree(vectorview.apply("EEG 024"), 8.400606e+01, -4.241698e+01, 1.444590e+01);
    Function<String, Vector3D> ctf = gains(model, toHead, "sensors/somMDYO-18av.ds_raw.fif", 0.03);
    agree(ctf.apply("MLF31-606"), 3.741867e-07, 1.570569e-06, -2.274090e-06);
    agree(ctf.apply("MRF23-606"), 2.545670e-06, -6.373463e-07, -4.916924e-06);
    agree(
        gains(model, toHead, "sensors/exported4D_linux_raw.fif", 0.03).apply("MEG 021"),
        -6.087759e-07,
        3.171927e-06,
        -2.547925e-06);
  }

  private static Function<String, Vector3D> gains(
      HeadModel model, Transform toHead, String file, double lift) throws IOException {
    Measurement recorded = InfoFile.readMeasurement(shared(file));
    Transform pose =
        recorded
            .sensors()
            .deviceToHead()
            .then(
                Transform.rigid(
                    Frame.HEAD, Frame.HEAD, Rotation.IDENTITY, new Vector3D(0, 0, lift)));
    SensorModel sensorModel =
        new SensorModel(
            new Measurement(
                new SensorArray(recorded.sensors().channels(), List.of(), pose),
                true,
                Digitisation.NONE,
                recorded.compensation()),
            CoilTypes.BUILT_IN);
    Matrix gain = sensorModel.in(model).at(Points.of(List.of(toHead.apply(SOURCE)))).transpose();
    return name -> new Vector3D(gain.column(sensorModel.sensors().names().indexOf(name)));
  }

  private static void agree(Vector3D actual, double... expected) {
    assertThat(actual.distance(new Vector3D(expected))).isLessThan(1e-3 * actual.getNorm());
  }
}
