package crosstalk.io.fiff;

import crosstalk.anatomy.SourceSpace;
import crosstalk.anatomy.VolumeGrid;
import crosstalk.fault.InputException;
import crosstalk.fault.Limits;
import crosstalk.fault.Words;
import crosstalk.geometry.Frame;
import crosstalk.geometry.IndexGroups;
import crosstalk.geometry.Mesh;
import crosstalk.geometry.Points;
import crosstalk.geometry.Transform;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Source spaces, as forward solutions and {@code -src.fif} files hold them. */
final class SourceSpaceTags {
  private static final int LEFT = 101;
  private static final int RIGHT = 102;

  /** In the order of their numbers, from one. */
  private static final List<SourceSpace.Kind> KINDS =
      List.of(SourceSpace.Kind.SURFACE, SourceSpace.Kind.VOLUME, SourceSpace.Kind.DISCRETE);

  /** In metres: wider than any head, narrower than any head in centimetres. */
  private static final double WIDEST = 1;

  private SourceSpaceTags() {}

  static List<SourceSpace> read(FifBlock root, Transform mriToHead) {
    List<FifBlock> blocks = root.all(BlockKind.SOURCE_SPACE);
    if (blocks.isEmpty()) {
      throw root.damaged("it lacks its source spaces");
    }
    if (blocks.size() == 2 && blocks.get(0).integer(TagKind.SOURCE_SPACE_ID, LEFT) == RIGHT) {
      throw InputException.in(
          root.file().name(),
          "has the right hemisphere before the left",
          "Make the source space with setup_source_space.");
    }
    return blocks.stream().map(block -> readOne(block, mriToHead)).toList();
  }

  static void write(FifOutput out, List<SourceSpace> spaces) throws IOException {
    for (int i = 0; i < spaces.size(); i++) {
      out.start(BlockKind.SOURCE_SPACE);
      writeOne(out, spaces.get(i), i == 0 ? LEFT : RIGHT);
      out.end(BlockKind.SOURCE_SPACE);
    }
  }

  private static SourceSpace readOne(FifBlock block, Transform mriToHead) {
    Tag type = block.get(TagKind.SOURCE_SPACE_TYPE);
    type.require(type.integer() >= 1 && type.integer() <= KINDS.size());
    SourceSpace.Kind kind = KINDS.get(type.integer() - 1);
    Limits limit = kind == SourceSpace.Kind.SURFACE ? Limits.VERTICES : Limits.GRID_POINTS;
    int count = limit.check(block.file().name(), block.get(TagKind.POINT_COUNT).integer());
    Points points = new Points(block.get(TagKind.SOURCE_POINTS).reals(3 * count));
    Points normals = new Points(block.get(TagKind.SOURCE_NORMALS).reals(3 * count));
    Tag frame = block.get(TagKind.COORDINATE_FRAME);
    if (frame.integer() != Frame.MRI.code()) {
      frame.require(frame.integer() == Frame.HEAD.code());
      Transform toMri = mriToHead.inverse();
      points = points.map(toMri::apply);
      normals = normals.map(toMri::turn);
    }
    int[] selection = block.get(TagKind.SOURCE_SELECTION).integers(count);
    int[] vertices = IntStream.range(0, count).filter(i -> selection[i] != 0).toArray();
    int[] patches =
        block
            .find(TagKind.PATCHES)
            .map(tag -> vertexNumbers(tag, tag.integers(count), count))
            .orElse(new int[0]);
    SourceSpace space =
        new SourceSpace(
            kind,
            new Mesh(points, triangles(block, TagKind.TRIANGLES, count)),
            normals,
            vertices,
            triangles(block, TagKind.SOURCE_TRIANGLES, count),
            patches,
            block.find(TagKind.SUBJECT).map(Tag::text).orElse(""),
            block
                .first(BlockKind.PARENT_MRI)
                .flatMap(mri -> TransformTags.find(mri, Frame.MRI, Frame.SCANNER)));
    check(space, block);
    return space;
  }

  private static void check(SourceSpace space, FifBlock block) {
    Points normals = space.sourceNormals();
    if (!space.positions().isFinite()
        || (space.kind() != SourceSpace.Kind.VOLUME
            && !IntStream.range(0, space.size()).allMatch(i -> normals.get(i).getNorm() > 0.5))) {
      throw block.damaged("a source has no position or no normal");
    }
    if (space.size() > 0 && space.positions().extent() > WIDEST) {
      throw InputException.in(
          block.file().name(),
          Words.format(
              "has sources %.0f m apart: millimetres were probably taken for metres",
              space.positions().extent()),
          "Make the source space and the forward solution again, in metres.");
    }
  }

  static int[] triangles(FifBlock block, TagKind kind, int vertexCount) {
    Tag tag = block.find(kind).orElse(null);
    if (tag == null || tag.shape().columns() == 0) { // 1 × 0 after MNE-Python restricted a forward
      return new int[0];
    }
    int[] fromOne =
        tag.integers(3 * Limits.TRIANGLES.check(block.file().name(), tag.shape().rows()));
    return vertexNumbers(tag, Arrays.stream(fromOne).map(i -> i - 1).toArray(), vertexCount);
  }

  private static int[] vertexNumbers(Tag tag, int[] numbers, int vertexCount) {
    tag.require(Arrays.stream(numbers).allMatch(number -> number >= 0 && number < vertexCount));
    return numbers;
  }

  private static void writeOne(FifOutput out, SourceSpace space, int id) throws IOException {
    Mesh mesh = space.mesh();
    out.integers(TagKind.SOURCE_SPACE_TYPE, KINDS.indexOf(space.kind()) + 1);
    if (space.kind() == SourceSpace.Kind.SURFACE) {
      out.integers(TagKind.SOURCE_SPACE_ID, id);
    }
    if (!space.anatomy().isEmpty()) {
      out.text(TagKind.SUBJECT, space.anatomy());
    }
    out.integers(TagKind.COORDINATE_FRAME, Frame.MRI.code());
    out.integers(TagKind.POINT_COUNT, mesh.vertexCount());
    out.points(TagKind.SOURCE_POINTS, mesh.points());
    out.points(TagKind.SOURCE_NORMALS, space.normals());
    int[] selection = new int[mesh.vertexCount()];
    Arrays.stream(space.vertices()).forEach(vertex -> selection[vertex] = 1);
    out.integers(TagKind.SOURCE_SELECTION, selection);
    out.integers(TagKind.SOURCE_COUNT, space.size());
    if (mesh.triangleCount() > 0) {
      out.integers(TagKind.TRIANGLE_COUNT, mesh.triangleCount());
      out.triangles(TagKind.TRIANGLES, mesh.triangles());
    }
    if (space.sourceTriangles().length > 0) {
      out.integers(TagKind.SOURCE_TRIANGLE_COUNT, space.sourceTriangles().length / 3);
      out.triangles(TagKind.SOURCE_TRIANGLES, space.sourceTriangles());
    }
    if (space.patches().length > 0) {
      out.integers(TagKind.PATCHES, space.patches());
      // MNE-Python ignores patches that come without distances, though it never uses those.
      Points nearest = mesh.points().pick(space.patches());
      double[] distances = new double[mesh.vertexCount()];
      Arrays.setAll(distances, v -> mesh.points().get(v).distance(nearest.get(v)));
      out.floats(TagKind.PATCH_DISTANCES, distances);
    }
    if (space.kind() == SourceSpace.Kind.VOLUME) {
      Optional<VolumeGrid> grid = space.grid();
      if (grid.isPresent()) {
        writeGrid(out, space, grid.get());
      } else {
        out.start(BlockKind.PARENT_MRI); // MNE-Python wants the block, even with no MRI
        out.end(BlockKind.PARENT_MRI);
      }
    }
  }

  /** MNE-Python wants an MRI for a volume; the grid stands in for it. */
  private static void writeGrid(FifOutput out, SourceSpace space, VolumeGrid grid)
      throws IOException {
    int[] counts = new int[grid.size()];
    IndexGroups neighbours = grid.neighbours(space.vertices());
    IntStream.range(0, space.size())
        .forEach(i -> counts[space.vertices()[i]] = neighbours.of(i).length);
    out.integers(TagKind.NEIGHBOUR_COUNTS, counts);
    out.integers(
        TagKind.NEIGHBOURS,
        Arrays.stream(neighbours.members()).map(i -> space.vertices()[i]).toArray());
    TransformTags.write(out, grid.voxelToMri());
    out.integers(TagKind.GRID_SHAPE, grid.shape());
    out.start(BlockKind.PARENT_MRI);
    TransformTags.write(
        out, space.mriToScanner().orElseGet(() -> Transform.identity(Frame.MRI, Frame.SCANNER)));
    TransformTags.write(out, grid.voxelToMri());
    out.integers(TagKind.MRI_WIDTH, grid.shape()[0]);
    out.integers(TagKind.MRI_HEIGHT, grid.shape()[1]);
    out.integers(TagKind.MRI_DEPTH, grid.shape()[2]);
    out.end(BlockKind.PARENT_MRI);
  }
}
