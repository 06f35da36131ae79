package crosstalk.io.fiff;

import crosstalk.geometry.Frame;
import crosstalk.geometry.Transform;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.DoubleStream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/** Coordinate transforms, each stored with its inverse. */
final class TransformTags {
  private static final int SIZE = 104;

  private TransformTags() {}

  /** The block's transform between two frames, in whichever direction it was saved. */
  static Optional<Transform> find(FifBlock block, Frame from, Frame to) {
    for (Tag tag : block.tags(TagKind.TRANSFORM)) {
      ByteBuffer in = tag.struct(Tag.TRANSFORM, SIZE);
      Frame start = new Frame(in.getInt());
      Frame end = new Frame(in.getInt());
      if (Set.of(from, to).equals(new HashSet<>(List.of(start, end)))) {
        double[] linear = new double[9];
        Arrays.setAll(linear, i -> in.getFloat());
        Transform transform =
            new Transform(
                start, end, linear, new Vector3D(in.getFloat(), in.getFloat(), in.getFloat()));
        tag.require(transform.isRegular());
        return transform.between(from, to);
      }
    }
    return Optional.empty();
  }

  static void write(FifOutput out, Transform transform) throws IOException {
    ByteBuffer bytes =
        ByteBuffer.allocate(SIZE).putInt(transform.from().code()).putInt(transform.to().code());
    for (Transform way : List.of(transform, transform.inverse())) {
      DoubleStream.concat(Arrays.stream(way.linear()), Arrays.stream(way.shift().toArray()))
          .forEach(value -> bytes.putFloat((float) value));
    }
    out.struct(TagKind.TRANSFORM, Tag.TRANSFORM, bytes.array());
  }
}
