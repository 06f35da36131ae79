package crosstalk.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import crosstalk.anatomy.Annotation;
import crosstalk.anatomy.Both;
import crosstalk.anatomy.Grid;
import crosstalk.anatomy.Hemisphere;
import crosstalk.anatomy.SourceSpace;
import crosstalk.fault.InputException;
import crosstalk.forward.Forward;
import crosstalk.forward.ForwardLayout;
import crosstalk.geometry.Frame;
import crosstalk.geometry.Icosphere;
import crosstalk.geometry.KdTree;
import crosstalk.geometry.Mesh;
import crosstalk.geometry.Points;
import crosstalk.geometry.Transform;
import crosstalk.inverse.RoundHead;
import crosstalk.io.fiff.CovarianceFile;
import crosstalk.io.fiff.ForwardFile;
import crosstalk.io.fiff.InfoFile;
import crosstalk.io.freesurfer.AnnotationFile;
import crosstalk.io.freesurfer.CurvatureFile;
import crosstalk.io.freesurfer.SurfaceFile;
import crosstalk.io.stc.StcFile;
import crosstalk.linalg.Matrix;
import crosstalk.sensors.Channel;
import crosstalk.sensors.Covariance;
import crosstalk.sensors.Projection;
import crosstalk.sensors.SensorArray;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.assertj.core.api.recursive.comparison.RecursiveComparisonConfiguration;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RoundTripTest {
  private static final RoundHead HEAD = RoundHead.make(4);

  /** Equal but for the rounding to single precision. */
  private static final RecursiveComparisonConfiguration AS_STORED =
      RecursiveComparisonConfiguration.builder()
          .withEqualsForType((a, b) -> a.distance(b) < 1e-7, Vector3D.class)
          .withEqualsForType(
              (a, b) ->
                  a.length == b.length
                      && IntStream.range(0, a.length).allMatch(i -> (float) a[i] == (float) b[i]),
              double[].class)
          .build();

  private interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  private static byte[] bytes(Content content) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    content.writeTo(out);
    return out.toByteArray();
  }

  private static Bytes file(Content content) throws IOException {
    return Bytes.of("file", bytes(content));
  }

  @ParameterizedTest
  @CsvSource({"SURFACE,false", "SURFACE,true", "VOLUME,false", "DISCRETE,true"})
  void forwardSolutions(SourceSpace.Kind kind, boolean fixed) throws IOException {
    Mesh sphere = Icosphere.of(2);
    Mesh mesh =
        new Mesh(
            sphere.points().map(p -> p.scalarMultiply(0.05)),
            kind == SourceSpace.Kind.SURFACE ? sphere.triangles() : new int[0]);
    SourceSpace space =
        kind == SourceSpace.Kind.SURFACE
            ? new SourceSpace(
                kind,
                mesh,
                sphere.points(),
                IntStream.range(2, 42).toArray(),
                Icosphere.of(1).triangles(),
                new KdTree(sphere.points().first(42)).nearest(sphere.points()))
            : new SourceSpace(
                kind,
                mesh,
                sphere.points(),
                IntStream.range(2, 42).toArray(),
                new int[0],
                new int[0]);
    ForwardLayout layout =
        new ForwardLayout(
            HEAD.forward().layout().sensors(),
            List.of(space, space),
            HEAD.forward().layout().mriToHead(),
            Frame.HEAD,
            fixed);
    Forward forward = new Forward(layout, HEAD.forward().gain().columnRange(0, fixed ? 80 : 240));
    Forward read = ForwardFile.open(file(out -> ForwardFile.write(out, forward))).read();
    assertThat(read).usingRecursiveComparison(AS_STORED).isEqualTo(forward);
    assertThat(read.layout().spaces().get(0).lostVertices())
        .isEqualTo(kind == SourceSpace.Kind.SURFACE ? new int[] {0, 1} : new int[0]);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void covariancesFullAndDiagonalAndGzipped(boolean diagonal) throws IOException {
    List<String> names =
        Stream.concat(Stream.of("a:b", "Ö µ", "电极"), HEAD.noise().channels().stream().skip(3))
            .toList();
    Matrix values =
        Matrix.of(
            names.size(),
            names.size(),
            (i, j) -> diagonal && i != j ? 0 : HEAD.noise().values().get(i, j));
    Projection projection =
        new Projection(
            "ECG", Projection.FIELD, names.subList(0, 3), Matrix.of(3, 2, (i, j) -> i + 10 * j));
    Covariance covariance = new Covariance(names, values, List.of("a:b"), List.of(projection), 17);
    Covariance read =
        CovarianceFile.read(
            file(
                out -> {
                  try (GZIPOutputStream packed = new GZIPOutputStream(out)) {
                    CovarianceFile.write(packed, covariance);
                  }
                }));
    assertThat(read).usingRecursiveComparison().isEqualTo(covariance);
  }

  @Test
  void sensorsWithNamesLongerThanTheFormatsFifteenBytes() throws IOException {
    List<Channel> channels =
        HEAD.forward().layout().sensors().channels().stream()
            .map(
                c ->
                    new Channel(
                        "a rather long name " + c.name(),
                        c.kind(),
                        c.coil(),
                        c.unit(),
                        c.location()))
            .toList();
    SensorArray sensors =
        new SensorArray(
            channels,
            List.of(channels.get(3).name()),
            Transform.identity(Frame.DEVICE, Frame.HEAD));
    assertThat(InfoFile.read(file(out -> InfoFile.write(out, sensors, 600))))
        .usingRecursiveComparison(AS_STORED)
        .isEqualTo(sensors);
  }

  @Test
  void surfacesAndCurvatures() throws IOException {
    Mesh mesh = Icosphere.of(2);
    assertThat(SurfaceFile.read(file(out -> SurfaceFile.write(out, mesh))))
        .usingRecursiveComparison(AS_STORED)
        .isEqualTo(mesh);
    assertThat(CurvatureFile.read(file(out -> CurvatureFile.write(out, new double[] {0.5, -2}, 0))))
        .containsExactly(0.5, -2);
  }

  @Property(tries = 50, seed = "1")
  void annotationsKeepTheirRegionsWhateverColoursTheyCameWith(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 40) int regions) throws IOException {
    Random random = new Random(seed);
    List<Annotation.Entry> entries =
        IntStream.range(0, regions)
            .mapToObj(i -> new Annotation.Entry("région " + i, random.nextInt(3) * 10))
            .toList();
    int[] labels = random.ints(100, Annotation.UNLABELLED, regions).toArray();
    Annotation read =
        AnnotationFile.read(
            file(out -> AnnotationFile.write(out, new Annotation(entries, labels))));
    assertThat(read.entries())
        .extracting(Annotation.Entry::colour)
        .doesNotHaveDuplicates()
        .doesNotContain(0);
    IntStream.range(0, labels.length)
        .forEach(
            v ->
                assertThat(read.entries().get(read.labels()[v]).name())
                    .isEqualTo(labels[v] < 0 ? "unknown" : "région " + labels[v]));
  }

  /**
   * The first version of the colour table, byte by byte: vertices 0 to 2 with codes 0, 0x030201 and
   * 9.
   */
  private static Bytes oldAnnotation(int secondRed) throws IOException {
    return file(
        stream -> {
          BinaryOutput out = new BinaryOutput(stream);
          out.ints(3, 0, 0, 1, 0x030201, 2, 9, 1, 2, 0);
          out.ints(4, 0x61000000, 1, 2, 3, 0);
          out.ints(4, 0x62000000, secondRed, 2, 3, 0);
        });
  }

  @Test
  void coloursMatchExactlyAndAClashIsAnError() throws IOException {
    Annotation read = AnnotationFile.read(oldAnnotation(7));
    assertThat(read.labels()).containsExactly(Annotation.UNLABELLED, 0, Annotation.UNLABELLED);
    assertThat(read.entries())
        .containsExactly(new Annotation.Entry("a", 0x010203), new Annotation.Entry("b", 0x070203));
    assertThatThrownBy(() -> AnnotationFile.read(oldAnnotation(1)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("one colour to 'a', 'b'");
  }

  @Test
  void sourceEstimatesHaveTheirDocumentedLayout() throws IOException {
    Points two = Icosphere.of(0).points().first(2);
    ByteBuffer in =
        ByteBuffer.wrap(
            bytes(
                out ->
                    StcFile.write(
                        out,
                        List.of(new float[] {1, 2, 3, 4}, new float[] {5, 6, 7, 8}),
                        new Grid(new Both<>(two, two)),
                        Hemisphere.RIGHT)));
    assertThat(List.of(in.getFloat(), in.getFloat())).containsExactly(0f, 1000f);
    assertThat(List.of(in.getInt(), in.getInt(), in.getInt(), in.getInt()))
        .containsExactly(2, 0, 1, 2);
    assertThat(List.of(in.getFloat(), in.getFloat(), in.getFloat(), in.getFloat()))
        .containsExactly(3f, 4f, 7f, 8f);
    assertThat(in.hasRemaining()).isFalse();
  }
}
