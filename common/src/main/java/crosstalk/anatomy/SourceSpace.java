package crosstalk.anatomy;

import crosstalk.geometry.Groups;
import crosstalk.geometry.Mesh;
import crosstalk.geometry.Points;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Where sources may lie, in MRI coordinates and metres: one hemisphere's surface, or a volume.
 *
 * @param mesh all candidate points; a volume has no triangles
 * @param vertices the ascending numbers of the points that are sources
 * @param sourceTriangles a triangulation of the sources as they were first chosen, or none
 * @param patches for each point, the source whose cortical patch it lies in, or none
 */
public record SourceSpace(
    Kind kind, Mesh mesh, Points normals, int[] vertices, int[] sourceTriangles, int[] patches) {
  /** How the points were laid out. */
  public enum Kind {
    SURFACE,
    VOLUME,
    DISCRETE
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
    Groups members = Groups.byKey(patches, patches.length);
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
