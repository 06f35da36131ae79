package crosstalk.cohort;

import crosstalk.anatomy.Both;
import crosstalk.anatomy.Grid;
import crosstalk.anatomy.Morph;
import crosstalk.anatomy.SourceSpace;
import crosstalk.fault.InputException;
import crosstalk.forward.ForwardLayout;
import crosstalk.geometry.Groups;
import crosstalk.geometry.Mesh;
import crosstalk.parcellation.Parcel;
import crosstalk.storage.Location;
import java.util.Arrays;
import java.util.List;

/** A surface atlas on the template grid, and the way from a subject's sources to it. */
public record SurfaceParcels(List<Parcel> parcels, Grid grid) {
  /** Each parcel's sources: those whose nearest grid vertex it has. */
  public List<int[]> members(RecordedFiles files, ForwardLayout layout) {
    Both<Mesh> spheres = spheres(files, layout);
    Both<SourceSpace> cortex = layout.cortex().orElseThrow();
    Groups residents =
        Groups.byKey(
            grid.nearest(
                Both.of(side -> spheres.get(side).points().pick(cortex.get(side).vertices()))),
            grid.size());
    return parcels.stream()
        .map(parcel -> Arrays.stream(residents.ofAll(parcel.vertices())).sorted().toArray())
        .toList();
  }

  public Morph morph(RecordedFiles files, ForwardLayout layout) {
    return Morph.make(
        spheres(files, layout), layout.cortex().orElseThrow().map(SourceSpace::vertices), grid);
  }

  private static Both<Mesh> spheres(RecordedFiles files, ForwardLayout layout) {
    Both<SourceSpace> cortex =
        layout
            .cortex()
            .orElseThrow(
                () ->
                    InputException.in(
                        files.forward().name(),
                        "does not have its sources on two cortical surfaces, and an annotation"
                            + " needs a surface forward solution",
                        "Give --atlas a NIfTI volume, or give a surface forward solution."));
    Both<Location> spheres = files.subjects().surfaces(files.anatomy(), "sphere.reg");
    return Both.of(
        side ->
            SphereFile.fitting(
                SphereFile.read(spheres.get(side)),
                spheres.get(side),
                cortex.get(side),
                files.forward()));
  }
}
