package crosstalk.cli;

import crosstalk.filesystem.Location;
import crosstalk.forward.Forward;
import crosstalk.geometry.KdTree;
import crosstalk.geometry.Points;
import crosstalk.io.fiff.CovarianceFile;
import crosstalk.io.fiff.ForwardFile;
import crosstalk.io.fiff.RecordingFile;
import crosstalk.linalg.Matrix;
import crosstalk.recording.Recording;
import crosstalk.sensors.Covariance;
import crosstalk.simulation.alltoall.SyntheticSkull;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/** A generated head with a grid of voxels, and two dipoles whose conditions a test writes. */
record TestContrast(Path folder, Forward forward) {
  private static final List<Vector3D> NEAR =
      List.of(new Vector3D(-0.05, 0.02, 0.03), new Vector3D(0.035, -0.04, 0.04));

  static TestContrast in(Path folder, int grid) {
    Location table = SyntheticSkull.write(Location.of(folder.resolve("head").toString()));
    Call.of(
            "forward",
            "--cohort",
            table.absolute(),
            "--model",
            "single-shell",
            "--grid",
            grid,
            "--out",
            folder)
        .succeeds();
    return new TestContrast(
        folder,
        Location.of(folder.resolve("oval-fwd.fif").toString())
            .read(bytes -> ForwardFile.open(bytes).read()));
  }

  private int[] voxels() {
    return new KdTree(forward.layout().positions()).nearest(Points.of(NEAR));
  }

  /** In head coordinates and millimetres. */
  List<Vector3D> dipoles() {
    return Arrays.stream(voxels())
        .mapToObj(
            v ->
                forward
                    .layout()
                    .mriToHead()
                    .apply(forward.layout().positions().get(v))
                    .scalarMultiply(1e3))
        .toList();
  }

  List<String> channels() {
    return forward.layout().sensors().names();
  }

  private Matrix fields() {
    int[] voxels = voxels();
    return Matrix.of(
        channels().size(), 2, (i, j) -> 2e-8 * forward.gain().get(i, 3 * voxels[j] + 1));
  }

  Matrix covariance(double correlation) {
    Matrix total =
        fields()
            .times(Matrix.of(2, 2, (i, j) -> i == j ? 1 : correlation))
            .timesTranspose(fields());
    total.add(total.trace() / 20, Matrix.identity(total.rows()));
    return total;
  }

  void write(String name, Matrix covariance, int samples) {
    Covariance stored =
        new Covariance(
            channels().subList(0, covariance.rows()), covariance, List.of(), List.of(), samples);
    Location.of(folder.resolve(name).toString()).write(out -> CovarianceFile.write(out, stored));
  }

  /**
   * Every other channel, for a test to leave out: each permutation decomposes three covariances.
   */
  List<String> halfOfTheChannels() {
    return IntStream.range(0, channels().size() / 2).mapToObj(i -> channels().get(2 * i)).toList();
  }

  /**
   * At 100 Hz. Near 10 Hz the second dipole follows the first by a quarter cycle, or is
   * independent.
   */
  void record(String name, boolean coupled, int seconds) {
    Random random = new Random(name.hashCode());
    Matrix phases = Matrix.of(2, seconds, (i, epoch) -> 2 * Math.PI * random.nextDouble());
    Matrix data =
        fields()
            .times(
                Matrix.of(
                    2,
                    100 * seconds,
                    (i, t) ->
                        Math.cos(
                            0.2 * Math.PI * t
                                + phases.get(coupled ? 0 : i, t / 100)
                                - i * Math.PI / 2)));
    data.add(
        Math.sqrt(fields().columnGram().trace() / 50),
        Matrix.of(data.rows(), data.columns(), (i, t) -> random.nextGaussian()));
    Recording recording =
        new Recording(
            name,
            forward.layout().sensors(),
            List.of(),
            100,
            data.columns(),
            0,
            List.of(),
            (channels, span) ->
                data.pick(channels, IntStream.range(span.from(), span.to()).toArray()));
    Location.of(folder.resolve(name).toString()).write(out -> RecordingFile.write(out, recording));
  }

  /** Writes a table of one subject. */
  Path table(String active, String control) throws IOException {
    return Files.writeString(
        folder.resolve("contrast.csv"),
        "subject,forward,active,control\n<b>,oval-fwd.fif," + active + "," + control + "\n");
  }

  Call run(String active, String control, String out, Object... options) throws IOException {
    return Call.of(
        "all-to-all",
        "--cohort",
        table(active, control),
        "--out",
        folder.resolve(out),
        List.of(options));
  }
}
