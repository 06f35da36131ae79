package crosstalk.resolution;

import crosstalk.anatomy.Both;
import crosstalk.anatomy.Grid;
import crosstalk.anatomy.Morph;
import crosstalk.anatomy.SourceSpace;
import crosstalk.geometry.IndexGroups;
import crosstalk.geometry.Mesh;
import crosstalk.geometry.Points;

/**
 * How a subject's sources lie on the template grid.
 *
 * @param homes each source's nearest grid vertex, which decides its parcel
 * @param nearestSources each grid vertex's nearest source
 * @param lostHomes the nearest grid vertex of each source that the forward solution dropped
 */
public record Registration(Morph morph, int[] homes, int[] nearestSources, int[] lostHomes) {
  /** Takes the subject's registered spheres, of radius one. */
  public static Registration make(Both<SourceSpace> cortex, Both<Mesh> spheres, Grid grid) {
    Both<Points> sources =
        Both.of(side -> spheres.get(side).points().pick(cortex.get(side).vertices()));
    Both<Points> lost =
        Both.of(side -> spheres.get(side).points().pick(cortex.get(side).lostVertices()));
    return new Registration(
        Morph.make(spheres, cortex.map(SourceSpace::vertices), grid),
        grid.nearest(sources),
        Grid.nearest(sources, grid.spheres()),
        grid.nearest(lost));
  }

  /** For each grid vertex, the sources that have it as their nearest. */
  public IndexGroups residents() {
    return IndexGroups.byKey(homes, morph.gridSize());
  }
}
