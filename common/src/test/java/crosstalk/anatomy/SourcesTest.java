package crosstalk.anatomy;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import crosstalk.geometry.Frame;
import crosstalk.geometry.Icosphere;
import crosstalk.geometry.IndexGroups;
import crosstalk.geometry.Mesh;
import crosstalk.geometry.Points;
import crosstalk.geometry.Transform;
import crosstalk.io.Bytes;
import crosstalk.io.nifti.NiftiFile;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.RotationConvention;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SourcesTest {
  private static final VolumeGrid GRID =
      new VolumeGrid(new int[] {3, 4, 5}, new Vector3D(-0.01, 0, 0.02), 0.01);

  @ParameterizedTest
  @CsvSource({"ico2, 162", "ico4, 2562", "oct4, 258", "oct5, 1026", "all, 2562"})
  void eachSpacingHasItsCountAndEachVertexANearSource(String name, int count) {
    Mesh ball = Icosphere.of(4);
    SourceSpace space = new Spacing(name).sources(ball, ball.points());
    assertThat(space.vertices()).hasSize(count).isSorted().doesNotHaveDuplicates();
    for (int v = 0; v < ball.vertexCount(); v++) {
      assertThat(ball.points().get(v).distance(ball.points().get(space.patches()[v])))
          .isLessThan(Math.sqrt(4 * Math.PI / count));
    }
    assertThat(Arrays.stream(space.vertices())).allMatch(v -> space.patches()[v] == v);
  }

  @Test
  void aMeshCoarserThanTheSpacingIsRefused() {
    Mesh ball = Icosphere.of(2);
    assertThatThrownBy(() -> new Spacing("ico3").sources(ball, ball.points()))
        .hasMessageContaining("162 vertices are too sparse");
  }

  @Test
  void neighboursAreTheSourcesWithinReach() {
    double steps = 1.8; // just over the diagonal of a cube
    int[] vertices = IntStream.range(0, GRID.size()).filter(i -> i % 7 != 0).toArray();
    IndexGroups neighbours = GRID.neighbours(vertices);
    for (int i = 0; i < vertices.length; i++) {
      Vector3D at = GRID.point(vertices[i]);
      assertThat(neighbours.of(i))
          .containsExactly(
              IntStream.range(0, vertices.length)
                  .filter(
                      j -> {
                        double distance = GRID.point(vertices[j]).distance(at);
                        return distance > 0 && distance < steps * GRID.spacing();
                      })
                  .toArray());
    }
  }

  @Test
  void aGridIsKnownByItsPoints() {
    assertThat(GRID.sources().grid().orElseThrow().shape()).containsExactly(3, 4, 5);
    assertThat(VolumeGrid.of(Icosphere.of(1).points())).isEmpty();
  }

  @Test
  void anImageSurvivesNiftiAndLabelsItsOwnPoints() throws IOException {
    Transform toMni =
        Transform.rigid(
            Frame.MRI,
            Frame.MNI,
            new Rotation(Vector3D.PLUS_J, 0.4, RotationConvention.VECTOR_OPERATOR),
            new Vector3D(0.005, 0, -0.03));
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    NiftiFile.write(bytes, GRID.image(new int[] {1, 17, 58}, new double[] {30, 10, 30}, toMni));
    VolumeAtlas atlas =
        VolumeAtlas.of(
            NiftiFile.read(Bytes.of("a", bytes.toByteArray()), Frame.MNI), Map.of(10, "ten"), "a");
    assertThat(atlas.regions())
        .extracting(VolumeAtlas.Region::name)
        .containsExactly("ten", "region-30");
    assertThat(
            atlas.labels(
                Points.of(
                    List.of(
                        GRID.point(1),
                        GRID.point(17),
                        GRID.point(58),
                        GRID.point(2),
                        Vector3D.PLUS_I)),
                toMni))
        .containsExactly(1, 0, 1, -1, -1);
    assertThatThrownBy(
            () ->
                VolumeAtlas.of(GRID.image(new int[] {1}, new double[] {0.5}, toMni), Map.of(), "a"))
        .hasMessageContaining("no atlas of numbered regions");
  }

  /**
   * By the standard, the quaternion (b, c, d) = (0, 0, √½) turns x into y, and a negative first
   * pixdim mirrors z.
   */
  @Test
  void aBigEndianImageWithOnlyAQformIsPlacedAndScaled() {
    ByteBuffer file = ByteBuffer.allocate(356).putInt(0, 348).put(344, "n+1".getBytes(UTF_8));
    file.putShort(40, (short) 3)
        .putShort(42, (short) 2)
        .putShort(44, (short) 1)
        .putShort(46, (short) 1)
        .putShort(70, (short) 4);
    file.putFloat(76, -1)
        .putFloat(80, 2)
        .putFloat(84, 3)
        .putFloat(88, 4)
        .putFloat(108, 352)
        .putFloat(112, 2)
        .putFloat(116, 1);
    file.putShort(252, (short) 1)
        .putFloat(264, (float) Math.sqrt(0.5))
        .putFloat(268, 10)
        .putShort(354, (short) 7);
    Volume volume = NiftiFile.read(Bytes.of("a", file.array()), Frame.MNI);
    assertThat(volume.values()).containsExactly(1, 15);
    assertThat(volume.voxelToWorld().apply(new Vector3D(1, 1, 1)).toArray())
        .containsExactly(new double[] {0.007, 0.002, -0.004}, within(1e-8));
    assertThatThrownBy(
            () -> NiftiFile.read(Bytes.of("a", file.putShort(252, (short) 0).array()), Frame.MNI))
        .hasMessageContaining("neither sform nor qform");
  }
}
