package crosstalk.io.fiff;

import crosstalk.geometry.Frame;
import crosstalk.geometry.Points;
import crosstalk.sensors.Channel;
import crosstalk.sensors.Digitisation;
import crosstalk.sensors.Fiducials;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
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
    Optional<FifBlock> block = parent.first(BlockKind.DIGITISATION);
    if (block.isEmpty()
        || block.get().integer(TagKind.COORDINATE_FRAME, Frame.HEAD.code()) != frame.code()) {
      return Digitisation.NONE;
    }
    List<Point> points =
        block.get().tags(TagKind.DIGITISED_POINT).stream()
            .map(DigitisationTags::point)
            .filter(point -> Channel.isKnown(point.position))
            .toList();
    List<Vector3D> landmarks =
        Stream.of(1, 2, 3)
            .flatMap(n -> points.stream().filter(p -> p.kind == FIDUCIAL && p.number == n).limit(1))
            .map(Point::position)
            .toList();
    Optional<Fiducials> fiducials = Fiducials.of(landmarks).filter(Fiducials::areApart);
    return new Digitisation(
        fiducials, ofKind(points, SHAPE), ofKind(points, ELECTRODE), ofKind(points, MARKER));
  }

  private static Point point(Tag tag) {
    ByteBuffer in = tag.struct(Tag.DIGITISED_POINT, SIZE);
    return new Point(
        in.getInt(), in.getInt(), new Vector3D(in.getFloat(), in.getFloat(), in.getFloat()));
  }

  static void write(FifOutput out, Digitisation points, Frame frame) throws IOException {
    if (points.fiducials().isEmpty() && points.onScalp().size() == 0) {
      return;
    }
    out.start(BlockKind.DIGITISATION);
    out.integers(TagKind.COORDINATE_FRAME, frame.code());
    if (points.fiducials().isPresent()) {
      write(out, FIDUCIAL, points.fiducials().get().points());
    }
    write(out, MARKER, points.markers());
    write(out, ELECTRODE, points.electrodes());
    write(out, SHAPE, points.shape());
    out.end(BlockKind.DIGITISATION);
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
