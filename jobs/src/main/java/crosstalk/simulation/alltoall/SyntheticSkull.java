package crosstalk.simulation.alltoall;

import crosstalk.anatomy.Boundary;
import crosstalk.anatomy.Tissue;
import crosstalk.filesystem.Location;
import crosstalk.geometry.Frame;
import crosstalk.geometry.Icosphere;
import crosstalk.geometry.Mesh;
import crosstalk.geometry.Transform;
import crosstalk.io.fiff.BemFile;
import crosstalk.io.fiff.InfoFile;
import crosstalk.io.fiff.TransformFile;
import crosstalk.sensors.Channel;
import crosstalk.sensors.SensorArray;
import crosstalk.synthetic.Helmet;
import crosstalk.synthetic.SyntheticCohort;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/** Writes an oval inner skull under 248 magnetometers, as the inputs of a forward solution. */
public final class SyntheticSkull {
  private static final int MAGNETOMETERS = 248;

  /** To the sides, to front and back, and upwards; the base is flatter. In metres. */
  private static final double[] RADII = {0.070, 0.088, 0.078};

  private static final double BASE = 0.8;

  private SyntheticSkull() {}

  /** Returns the cohort table. */
  public static Location write(Location folder) {
    SyntheticCohort.claim(folder);
    Vector3D centre = new Vector3D(0, 0, 0.04);
    List<Channel> magnetometers =
        Helmet.coils(MAGNETOMETERS).stream().filter(coil -> coil.unit() == Channel.TESLA).toList();
    Transform pose = Transform.rigid(Frame.DEVICE, Frame.HEAD, Rotation.IDENTITY, centre);
    SensorArray sensors = new SensorArray(magnetometers, List.of(), pose);
    Mesh skull = Icosphere.of(4).map(SyntheticSkull::onOval);
    Transform toHead = Transform.rigid(Frame.MRI, Frame.HEAD, Rotation.IDENTITY, centre);
    List<Boundary> bem = List.of(new Boundary(Tissue.INNER_SKULL, skull, 0.3));
    folder.resolve("oval-info.fif").writeAtomically(out -> InfoFile.write(out, sensors, 1000));
    folder.resolve("oval-trans.fif").writeAtomically(out -> TransformFile.write(out, toHead));
    folder
        .resolve("subjects/oval/bem/oval-5120-bem.fif")
        .writeAtomically(out -> BemFile.write(out, bem));
    Location table = folder.resolve("cohort.tsv");
    String rows = "subject\tinfo\ttrans\noval\toval-info.fif\toval-trans.fif\n";
    table.writeAtomically(out -> out.write(rows.getBytes(StandardCharsets.UTF_8)));
    return table;
  }

  private static Vector3D onOval(Vector3D direction) {
    double height = RADII[2] * direction.getZ() * (direction.getZ() < 0 ? BASE : 1);
    return new Vector3D(RADII[0] * direction.getX(), RADII[1] * direction.getY(), height);
  }
}
