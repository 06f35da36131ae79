package crosstalk.io.fiff;

import crosstalk.geometry.Frame;
import crosstalk.geometry.Points;
import crosstalk.sensors.Digitisation;
import crosstalk.sensors.Fiducials;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/** Digitised points. */
final class DigitisationTags {
  private static final int SIZE = 20;
  private static final int FIDUCIAL = 1;
  private static final int MARKER = 2;
  private static final int ELECTRODE = 3;
  private static final int SHAPE = 4;

  private record Point(int kind, int number, Vector3D position) {}

  private DigitisationTags() {}

  /** The digitised points; none if they are in another frame than the given one. */
  static Digitisation read(FifBlock parent, Frame frame) {
    List<Point> points =
        parent
            .first(BlockKind.DIGITISATION)
            .filter(
                block ->
                    block.find(TagKind.COORDINATE_FRAME).map(Tag::integer).orElse(Frame.HEAD.code())
                        == frame.code())
            .stream()
            .flatMap(block -> block.tags(TagKind.DIGITISED_POINT).stream())
            .map(tag -> tag.struct(Tag.DIGITISED_POINT, SIZE))
            .map(
                in ->
                    new Point(
                        in.getInt(),
                        in.getInt(),
                        new Vector3D(in.getFloat(), in.getFloat(), in.getFloat())))
            .filter(
                point -> Double.isFinite(point.position.getNorm()) && point.position.getNorm() > 0)
            .toList();
    List<Vector3D> three =
        IntStream.rangeClosed(1, 3)
            .boxed()
            .flatMap(
                number ->
                    points.stream().filter(p -> p.kind == FIDUCIAL && p.number == number).limit(1))
            .map(Point::position)
            .toList();
    return new Digitisation(
        three.size() == 3
            ? Optional.of(new Fiducials(three.get(0), three.get(1), three.get(2)))
                .filter(Fiducials::areApart)
            : Optional.empty(),
        ofKind(points, SHAPE),
        ofKind(points, ELECTRODE),
        ofKind(points, MARKER));
  }

  static void write(FifOutput out, Digitisation points, Frame frame) throws IOException {
    if (points.fiducials().isEmpty() && points.onScalp().size() == 0) {
      return;
    }
    out.block(
        BlockKind.DIGITISATION,
        () -> {
          out.integers(TagKind.COORDINATE_FRAME, frame.code());
          if (points.fiducials().isPresent()) {
            write(out, FIDUCIAL, points.fiducials().get().points());
          }
          write(out, MARKER, points.markers());
          write(out, ELECTRODE, points.electrodes());
          write(out, SHAPE, points.shape());
        });
  }

  private static void write(FifOutput out, int kind, Points points) throws IOException {
    for (int i = 0; i < points.size(); i++) {
      ByteBuffer bytes = ByteBuffer.allocate(SIZE).putInt(kind).putInt(i + 1);
      Arrays.stream(points.get(i).toArray()).forEach(value -> bytes.putFloat((float) value));
      out.struct(TagKind.DIGITISED_POINT, Tag.DIGITISED_POINT, bytes.array());
    }
  }

  private static Points ofKind(List<Point> points, int kind) {
    return Points.of(
        points.stream().filter(point -> point.kind == kind).map(Point::position).toList());
  }
}
