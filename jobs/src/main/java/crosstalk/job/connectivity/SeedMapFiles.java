package crosstalk.job.connectivity;

import crosstalk.anatomy.Grid;
import crosstalk.anatomy.Hemisphere;
import crosstalk.filesystem.Location;
import crosstalk.io.stc.StcFile;
import crosstalk.linalg.Matrix;
import crosstalk.linalg.Span;
import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** A pair of {@code .stc} files that this job wrote, by the path before {@code -lh.stc}. */
record SeedMapFiles(Location folder, String stem) {
  /** Some of the maps, over both hemispheres. */
  List<float[]> read(Span maps, int gridSize) {
    int half = gridSize / 2;
    List<float[]> all = Stream.generate(() -> new float[gridSize]).limit(maps.length()).toList();
    for (Hemisphere side : Hemisphere.values()) {
      // Four header fields and the vertex numbers come before the maps.
      long start = Float.BYTES * (4 + half + (long) maps.from() * half);
      long size = (long) Float.BYTES * maps.length() * half;
      FloatBuffer values = file(side).read(bytes -> bytes.slice(start, size)).asFloatBuffer();
      all.forEach(map -> values.get(map, side == Hemisphere.LEFT ? 0 : half, half));
    }
    return all;
  }

  /** Takes a column for each map. Writes atomically, as two attempts of a task may run at once. */
  void write(Matrix maps, Grid grid) {
    List<float[]> singles = new ArrayList<>();
    for (int j = 0; j < maps.columns(); j++) {
      singles.add(maps.columnRange(j, j + 1).toFloats().data());
    }
    for (Hemisphere side : Hemisphere.values()) {
      file(side).writeOnce(stream -> StcFile.write(stream, singles, grid, side));
    }
  }

  private Location file(Hemisphere side) {
    return folder.resolve(stem + "-" + side.tag() + ".stc");
  }
}
