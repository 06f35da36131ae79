package crosstalk.io.fiff;

import crosstalk.linalg.Matrix;
import crosstalk.sensors.Projection;
import java.io.IOException;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Signal-space projectors. */
final class ProjectorTags {
  private ProjectorTags() {}

  /** All projectors, active or not, because an inverse applies them all. */
  static List<Projection> read(FifBlock parent, ShortNames whole) {
    return items(parent).stream().map(item -> readOne(item, whole)).toList();
  }

  /** The indices, in {@link #read}'s list, of the projectors that the samples have passed. */
  static List<Integer> applied(FifBlock parent) {
    List<FifBlock> items = items(parent);
    return IntStream.range(0, items.size())
        .filter(i -> items.get(i).integer(TagKind.PROJECTOR_ACTIVE, 0) != 0)
        .boxed()
        .toList();
  }

  /** The projectors' blocks. A projector without channels does nothing, and is left out. */
  private static List<FifBlock> items(FifBlock parent) {
    return parent.all(BlockKind.PROJECTOR).stream()
        .filter(item -> !item.get(TagKind.PROJECTOR_CHANNELS).names().isEmpty())
        .toList();
  }

  static void write(
      FifOutput out, List<Projection> projections, IntPredicate applied, ShortNames cut)
      throws IOException {
    if (projections.isEmpty()) {
      return;
    }
    out.start(BlockKind.PROJECTORS);
    for (int i = 0; i < projections.size(); i++) {
      Projection projection = projections.get(i);

      if (projection.channels().isEmpty()) {
        continue;
      }
      out.start(BlockKind.PROJECTOR);
      out.integers(TagKind.CHANNEL_COUNT, projection.channels().size());
      out.names(TagKind.PROJECTOR_CHANNELS, cut.of(projection.channels()));
      out.text(TagKind.NAME, projection.description());
      out.integers(TagKind.PROJECTOR_KIND, projection.kind());
      out.integers(TagKind.PROJECTOR_VECTOR_COUNT, projection.vectors().columns());
      out.integers(TagKind.PROJECTOR_ACTIVE, applied.test(i) ? 1 : 0);
      out.transposed(TagKind.PROJECTOR_VECTORS, projection.vectors().toFloats());
      out.end(BlockKind.PROJECTOR);
    }
    out.end(BlockKind.PROJECTORS);
  }

  private static Projection readOne(FifBlock item, ShortNames whole) {
    List<String> names =
        SensorTags.distinct(whole.of(item.get(TagKind.PROJECTOR_CHANNELS).names()), item);
    Tag tag = item.get(TagKind.PROJECTOR_VECTORS);
    Tag.Shape shape = tag.shape();
    tag.require(Math.max(shape.rows(), shape.columns()) <= 2 * names.size());
    Matrix vectors =
        new Matrix(
            /* rows= */ shape.columns(),
            /* columns= */ shape.rows(),
            tag.reals(shape.rows() * shape.columns()));
    if (vectors.rows() != names.size()) { // some programs write a column per pattern
      vectors = vectors.transpose();
    }
    tag.require(vectors.rows() == names.size());
    String description =
        item.find(TagKind.DESCRIPTION).or(() -> item.find(TagKind.NAME)).map(Tag::text).orElse("");
    return new Projection(description, item.get(TagKind.PROJECTOR_KIND).integer(), names, vectors);
  }
}
