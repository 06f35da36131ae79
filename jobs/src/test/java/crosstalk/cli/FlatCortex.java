package crosstalk.cli;

import crosstalk.filesystem.Location;
import crosstalk.geometry.Mesh;
import crosstalk.io.freesurfer.SurfaceFile;
import java.nio.file.Path;
import java.util.List;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/** Only pictures use the inflated cortex, and at a fifth of its height they have fewer pixels. */
final class FlatCortex {
  private FlatCortex() {}

  /** Flattens the template of the cohort in this folder. */
  static void in(Path cohort) {
    for (String surface : List.of("lh.inflated", "rh.inflated")) {
      Location file = Location.of(cohort.resolve("subjects/fsaverage5/surf/" + surface).toString());
      Mesh flat =
          file.read(SurfaceFile::read).map(p -> new Vector3D(p.getX(), p.getY(), p.getZ() / 5));
      file.write(out -> SurfaceFile.write(out, flat));
    }
  }
}
