package crosstalk.io.fiff;

import static java.util.Objects.requireNonNull;

import crosstalk.anatomy.Boundary;
import crosstalk.anatomy.Tissue;
import crosstalk.fault.InputException;
import crosstalk.fault.Limits;
import crosstalk.geometry.Frame;
import crosstalk.geometry.Mesh;
import crosstalk.geometry.Points;
import crosstalk.io.Bytes;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Comparator;
import java.util.List;
import java.util.Map;

/** The surfaces in a {@code -bem.fif}, {@code -bem-sol.fif} or {@code -head.fif} file. */
public final class BemFile {
  private static final Map<Tissue, Integer> IDS =
      Map.of(Tissue.INNER_SKULL, 1, Tissue.OUTER_SKULL, 3, Tissue.SCALP, 4);

  private BemFile() {}

  /** In MRI coordinates, from the outside in. */
  public static List<Boundary> read(Bytes file) {
    FifBlock root = FifTree.read(file);
    List<Boundary> found =
        root.all(BlockKind.BEM_SURFACE).stream()
            .map(block -> readOne(block, root))
            .sorted(Comparator.comparing(Boundary::tissue))
            .toList();
    if (found.isEmpty()) {
      throw root.lacks("BEM surfaces", "Give the -bem.fif file that write_bem_surfaces wrote.");
    }
    if (found.stream().map(Boundary::tissue).distinct().count() < found.size()) {
      throw root.damaged("it holds one surface twice");
    }
    return found;
  }

  public static void write(OutputStream stream, List<Boundary> boundaries) throws IOException {
    FifOutput out = new FifOutput(stream);
    out.start(BlockKind.BEM);
    out.integers(TagKind.SURFACE_FRAME, Frame.MRI.code());
    for (Boundary boundary : boundaries) {
      out.start(BlockKind.BEM_SURFACE);
      out.floats(TagKind.CONDUCTIVITY, boundary.conductivity());
      out.integers(TagKind.SURFACE_ID, requireNonNull(IDS.get(boundary.tissue())));
      out.integers(TagKind.SURFACE_POINT_COUNT, boundary.mesh().vertexCount());
      out.integers(TagKind.SURFACE_TRIANGLE_COUNT, boundary.mesh().triangleCount());
      out.points(TagKind.SURFACE_POINTS, boundary.mesh().points());
      out.triangles(TagKind.SURFACE_TRIANGLES, boundary.mesh().triangles());
      out.end(BlockKind.BEM_SURFACE);
    }
    out.end(BlockKind.BEM);
    out.finish();
  }

  private static Boundary readOne(FifBlock block, FifBlock root) {
    String name = block.file().name();
    Tissue tissue = tissue(block.integer(TagKind.SURFACE_ID, -1), name);
    Frame frame =
        block
            .find(TagKind.COORDINATE_FRAME)
            .or(() -> block.find(TagKind.SURFACE_FRAME))
            .or(() -> root.first(BlockKind.BEM).flatMap(bem -> bem.find(TagKind.SURFACE_FRAME)))
            .map(tag -> new Frame(tag.integer()))
            .orElse(Frame.MRI);
    if (!frame.equals(Frame.MRI)) {
      throw InputException.in(
          name,
          "has its surfaces in " + frame.label() + " coordinates",
          "Save them in MRI coordinates, as make_bem_model does.");
    }
    int count = Limits.VERTICES.check(name, block.get(TagKind.SURFACE_POINT_COUNT).integer());
    Mesh mesh =
        new Mesh(
            new Points(block.get(TagKind.SURFACE_POINTS).reals(3 * count)),
            SourceSpaceTags.triangles(block, TagKind.SURFACE_TRIANGLES, count));
    if (mesh.triangleCount() == 0 || !mesh.points().isFinite()) {
      throw block.damaged("its " + tissue.label() + " has no triangles, or holds NaN");
    }
    return new Boundary(tissue, mesh, block.real(TagKind.CONDUCTIVITY, Double.NaN));
  }

  private static Tissue tissue(int id, String file) {
    for (Tissue known : Tissue.values()) {
      if (IDS.getOrDefault(known, 0) == id) {
        return known;
      }
    }
    throw InputException.in(
        file,
        "has a surface (number " + id + ") that is neither scalp, outer skull nor inner skull",
        "Make the file with make_bem_model.");
  }
}
