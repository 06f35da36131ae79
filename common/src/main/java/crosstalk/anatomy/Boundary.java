package crosstalk.anatomy;

import crosstalk.geometry.Mesh;

/**
 * One surface of a head, in metres.
 *
 * @param conductivity of what lies just inside it, in S/m; NaN where the file gives none
 */
public record Boundary(Tissue tissue, Mesh mesh, double conductivity) {
  public Boundary with(Mesh other) {
    return new Boundary(tissue, other, conductivity);
  }
}
