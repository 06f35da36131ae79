package crosstalk.job.alltoall;

import crosstalk.connectivity.alltoall.PairCluster;
import crosstalk.connectivity.alltoall.VoxelPairs;
import crosstalk.filesystem.Location;
import crosstalk.io.nifti.NiftiFile;
import crosstalk.table.Table;
import crosstalk.workstore.WorkStore;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;

/**
 * One subject's images and its part of the table of pairs, which an executor writes.
 *
 * @param key of its entry in the store
 * @param stem the name of its folder
 */
record SubjectMaps(String subject, String key, String stem, int part) {
  private record Pair(int cluster, VoxelPairs all, int index) {}

  void write(WorkStore store, Location folder) {
    SubjectClusters found = store.get(key, ContrastStep.Entry.class).finding();
    Map<String, Location.Content> files = new LinkedHashMap<>();
    files.put("parquet/pairs/part-" + part + ".parquet", pairs(found)::writeParquet);
    files.put(path("fwhm"), out -> image(out, found, voxel -> 1e3 * found.fwhm()[voxel]));
    for (PairCluster cluster : found.clusters()) {
      files.put(
          path("cluster-" + (files.size() - 1)),
          out -> {
            int[] ends = new int[found.lattice().size()];
            Arrays.stream(cluster.firstEnd()).forEach(voxel -> ends[voxel] += 1);
            Arrays.stream(cluster.secondEnd()).forEach(voxel -> ends[voxel] += 2);
            image(out, found, voxel -> ends[voxel]);
          });
    }
    files.forEach((path, content) -> folder.resolve(path).writeOnce(content));
  }

  private String path(String image) {
    return "maps/" + stem + "/" + image + ".nii.gz";
  }

  private static void image(OutputStream out, SubjectClusters found, IntToDoubleFunction values)
      throws IOException {
    NiftiFile.write(out, found.lattice().image(values, found.toWorld().transform()));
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
