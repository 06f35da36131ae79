package crosstalk.io.stc;

import crosstalk.anatomy.Grid;
import crosstalk.anatomy.Hemisphere;
import crosstalk.io.BinaryOutput;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** One hemisphere of a source estimate, with a map in place of each time point. */
public final class StcFile {
  private StcFile() {}

  /** Writes one side of maps on the template grid. Map k stands at k seconds. */
  public static void write(OutputStream stream, List<float[]> maps, Grid grid, Hemisphere side)
      throws IOException {
    BinaryOutput out = new BinaryOutput(stream);
    out.floats(0, 1000); // the first time and the step, in milliseconds
    out.ints(grid.half());
    out.ints(IntStream.range(0, grid.half()).toArray());
    out.ints(maps.size());
    for (float[] map : maps) {
      out.floats(Arrays.copyOfRange(map, grid.offset(side), grid.offset(side) + grid.half()));
    }
  }
}
