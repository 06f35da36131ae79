package crosstalk.cohort;

import crosstalk.anatomy.Both;
import crosstalk.anatomy.Grid;
import crosstalk.anatomy.Morph;
import crosstalk.anatomy.SourceSpace;
import crosstalk.fault.InputException;
import crosstalk.forward.ForwardLayout;
import crosstalk.geometry.IndexGroups;
import crosstalk.parcellation.Parcel;
import java.util.Arrays;
import java.util.List;

/** A surface atlas on the template grid, and the way from a subject's sources to it. */
public record SurfaceParcels(List<Parcel> parcels, Grid grid) {
  /** Each parcel's sources: those whose nearest grid vertex it has. */
  public List<int[]> members(RecordedFiles files, ForwardLayout layout) {
    IndexGroups residents = IndexGroups.byKey(homes(files, layout), grid.size());
    return parcels.stream()
        .map(parcel -> Arrays.stream(residents.ofAll(parcel.vertices())).sorted().toArray())
        .toList();
  }

  /** Each source's nearest grid vertex. */
  public int[] homes(RecordedFiles files, ForwardLayout layout) {
    return grid.nearest(files.directions(cortex(files, layout)));
  }

  public Morph morph(RecordedFiles files, ForwardLayout layout) {
    Both<SourceSpace> cortex = cortex(files, layout);
    return Morph.make(files.spheres(cortex), cortex.map(SourceSpace::vertices), grid);
  }

  private static Both<SourceSpace> cortex(RecordedFiles files, ForwardLayout layout) {
    if (layout.cortex().isEmpty()) {
      throw InputException.in(
          files.forward().name(),
          "does not have its sources on two cortical surfaces, and an annotation"
              + " needs a surface forward solution",
          "Give --atlas a NIfTI volume, or give a surface forward solution.");
    }
    return layout.cortex().get();
  }
}
