package crosstalk.job.alltoall;

import crosstalk.anatomy.Volume;
import crosstalk.connectivity.alltoall.VoxelPairs;
import crosstalk.filesystem.Location;
import crosstalk.io.nifti.NiftiFile;
import crosstalk.table.Table;
import crosstalk.workstore.WorkStore;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/**
 * One subject's images and its part of the table of pairs, which an executor writes.
 *
 * @param key of its entry in the store
 * @param stem the name of its folder
 */
record SubjectMaps(String subject, String key, String stem, int part) {
  private record Pair(int cluster, VoxelPairs all, int index) {}

  /** Gives itself, as a task must give something. */
  SubjectMaps write(WorkStore store, Location folder) {
    SubjectClusters found = store.get(key, ContrastStep.Entry.class).finding();
    folder.resolve("parquet/pairs/part-" + part + ".parquet").writeOnce(pairs(found)::writeParquet);
    image(folder, "fwhm", found, voxel -> 1e3 * found.fwhm()[voxel]);
    for (int c = 0; c < found.clusters().size(); c++) {
      int[] ends = new int[found.lattice().size()];
      Arrays.stream(found.clusters().get(c).firstEnd()).forEach(voxel -> ends[voxel] += 1);
      Arrays.stream(found.clusters().get(c).secondEnd()).forEach(voxel -> ends[voxel] += 2);
      image(folder, "cluster-" + (c + 1), found, voxel -> ends[voxel]);
    }
    return this;
  }

  private void image(
      Location folder, String name, SubjectClusters found, IntToDoubleFunction values) {
    Volume image = found.lattice().image(values, found.toWorld().transform());
    folder
        .resolve("maps/" + stem + "/" + name + ".nii.gz")
        .writeOnce(out -> NiftiFile.write(out, image));
  }

  private Table pairs(SubjectClusters found) {
    List<Pair> rows = new ArrayList<>();
    for (int c = 0; c < found.clusters().size(); c++) {
      VoxelPairs all = found.clusters().get(c).pairs();
      for (int i = 0; i < all.size(); i++) {
        rows.add(new Pair(c + 1, all, i));
      }
    }
    Table.Builder<Pair> table =
        Table.of(rows)
            .text("subject", pair -> subject)
            .whole("cluster", Pair::cluster)
            .real("difference", pair -> ClusterFiles.plain(pair.all.values()[pair.index]));
    ClusterFiles.addEnds(
        table,
        (pair, end) -> found.place((end == 0 ? pair.all.first() : pair.all.second())[pair.index]));
    return table.build();
  }
}
