package crosstalk.simulation.science;

import crosstalk.anatomy.Both;
import crosstalk.anatomy.Grid;
import crosstalk.anatomy.SourceSpace;
import crosstalk.connectivity.measure.Nodes;
import crosstalk.forward.ForwardLayout;
import crosstalk.geometry.Mesh;
import crosstalk.geometry.Points;
import crosstalk.inverse.InverseOperator;
import crosstalk.inverse.SourceFilters;
import crosstalk.linalg.FloatMatrix;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * A subject's cortex with its forward and inverse operators, on whitened data.
 *
 * @param filters a column per source
 * @param fields a column per source, for a unit dipole along its normal
 * @param normals those that decide the signs in a parcel's mean
 * @param homes each source's nearest vertex of the template grid
 */
public record ImagedHead(
    FloatMatrix filters, FloatMatrix fields, Points positions, Points normals, int[] homes) {
  /** Takes a forward solution on the cortex, and the subject's registered spheres. */
  public static ImagedHead of(
      InverseOperator inverse, ForwardLayout layout, Both<Mesh> spheres, Grid grid) {
    Both<SourceSpace> cortex = layout.cortex().orElseThrow();
    SourceFilters sources = inverse.alongNormals();
    return new ImagedHead(
        sources.filters().toFloats(),
        sources.fields().toFloats(),
        layout.positions(),
        layout.vertexNormals(),
        grid.nearest(
            Both.of(side -> spheres.get(side).points().pick(cortex.get(side).vertices()))));
  }

  /** The sources whose nearest grid vertex is one of these, ascending. */
  public int[] sourcesOn(int[] vertices) {
    BitSet given = new BitSet();
    Arrays.stream(vertices).forEach(given::set);
    return IntStream.range(0, homes.length).filter(source -> given.get(homes[source])).toArray();
  }

  public Nodes nodes() {
    return new Nodes(filters.toDoubles(), fields.toDoubles(), positions);
  }
}
