package crosstalk.anatomy;

import crosstalk.geometry.IndexGroups;
import crosstalk.geometry.Mesh;
import crosstalk.geometry.Points;
import crosstalk.geometry.Transform;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.function.Predicate;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/**
 * Where sources may lie, in MRI coordinates and metres: one hemisphere's surface, or a volume.
 *
 * @param mesh all candidate points; a volume has no triangles
 * @param vertices the ascending numbers of the points that are sources
 * @param sourceTriangles a triangulation of the sources as they were first chosen, or none
 * @param patches for each point, the source whose cortical patch it lies in, or none
 * @param anatomy the FreeSurfer subject, or the empty text
 * @param mriToScanner where the file says it; for a scaled template, it undoes the scaling too
 */
public record SourceSpace(
    Kind kind,
    Mesh mesh,
    Points normals,
    int[] vertices,
    int[] sourceTriangles,
    int[] patches,
    String anatomy,
    Optional<Transform> mriToScanner) {
  public SourceSpace(
      Kind kind, Mesh mesh, Points normals, int[] vertices, int[] sourceTriangles, int[] patches) {
    this(kind, mesh, normals, vertices, sourceTriangles, patches, "", Optional.empty());
  }

  /** How the points were laid out. */
  public enum Kind {
    SURFACE,
    VOLUME,
    DISCRETE
  }

  public SourceSpace from(String subject, Optional<Transform> toScanner) {
    return new SourceSpace(
        kind, mesh, normals, vertices, sourceTriangles, patches, subject, toScanner);
  }

  /** Without the sources whose positions fail the test. Patches stay as they were. */
  public SourceSpace keeping(Predicate<Vector3D> test) {
    int[] kept = Arrays.stream(vertices).filter(v -> test.test(mesh.points().get(v))).toArray();
    return new SourceSpace(
        kind, mesh, normals, kept, sourceTriangles, patches, anatomy, mriToScanner);
  }

  /**
   * The grid, if the candidate points form one, as they also do in the discrete spaces that
   * MNE-Python makes without an MRI.
   */
  public Optional<VolumeGrid> grid() {
    return kind == Kind.SURFACE ? Optional.empty() : VolumeGrid.of(mesh.points());
  }

  public int size() {
    return vertices.length;
  }

  public Points positions() {
    return mesh.points().pick(vertices);
  }

  /** Each source's normal: the mean over its patch where there are patches, else its vertex's. */
  public Points sourceNormals() {
    if (patches.length == 0) {
      return normals.pick(vertices).unit();
    }
    IndexGroups members = IndexGroups.byKey(patches, patches.length);
    return Points.of(
            size(),
            i -> {
              int[] patch = members.of(vertices[i]);
              return patch.length == 0 ? normals.get(vertices[i]) : normals.pick(patch).mean();
            })
        .unit();
  }

  /** Vertices that were chosen as sources and then dropped, for lying too near the skull. */
  public int[] lostVertices() {
    BitSet lost = new BitSet();
    Arrays.stream(sourceTriangles).forEach(lost::set);
    Arrays.stream(patches).forEach(lost::set);
    Arrays.stream(vertices).forEach(lost::clear);
    return lost.stream().toArray();
  }
}
