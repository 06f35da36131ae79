package crosstalk.job.alltoall;

import crosstalk.cohort.ContrastFiles;
import crosstalk.forward.Forward;
import crosstalk.forward.ForwardLayout;
import crosstalk.inverse.ChannelChoice;
import crosstalk.io.fiff.ForwardFile;
import crosstalk.linalg.FloatMatrix;
import crosstalk.linalg.Matrix;
import crosstalk.pairs.Lattice;
import crosstalk.pairs.VoxelFields;
import crosstalk.sensors.SensorType;
import crosstalk.storage.Fingerprint;
import crosstalk.storage.Location;
import crosstalk.store.RecordCodec;
import java.lang.ref.SoftReference;
import java.util.Arrays;
import java.util.Map;
import java.util.UUID;

/**
 * The forward solution that this JVM used last. Cases often share one, and reading and reducing it
 * would take as long as a case.
 */
final class LastGrid {
  private static SoftReference<LastGrid> last = new SoftReference<>(null);

  private final String key;
  private final Location file;
  private final ForwardLayout layout;
  private final Lattice lattice;
  private Map.Entry<String, VoxelFields> reduced;

  private LastGrid(String key, Location file) {
    this.key = key;
    this.file = file;
    layout = file.read(bytes -> ForwardFile.open(bytes).layout());
    lattice = ContrastFiles.lattice(layout, file.name());
    reduced = Map.entry("", new VoxelFields(lattice, FloatMatrix.zeros(0, 0), 0));
  }

  /** Nothing is shared between runs, nor after the file has changed. */
  static synchronized LastGrid of(UUID run, Location file) {
    String key = run + " " + file.uri() + " " + file.requireFile();
    LastGrid grid = last.get();
    if (grid == null || !grid.key.equals(key)) {
      grid = new LastGrid(key, file);
      last = new SoftReference<>(grid);
    }
    return grid;
  }

  ForwardLayout layout() {
    return layout;
  }

  Lattice lattice() {
    return lattice;
  }

  synchronized VoxelFields fields(ChannelChoice choice, Matrix mixing) {
    String wanted = Arrays.toString(choice.rows()) + Fingerprint.of(RecordCodec.toBytes(mixing));
    if (!reduced.getKey().equals(wanted)) {
      Forward forward = file.read(bytes -> ForwardFile.open(bytes).read());
      choice.check(forward.gain(), file.name());
      reduced =
          Map.entry(
              wanted,
              VoxelFields.of(
                  lattice,
                  forward,
                  choice.rows(),
                  mixing,
                  choice.where(type -> type == SensorType.EEG).length > 0 ? 3 : 2));
    }
    return reduced.getValue();
  }
}
