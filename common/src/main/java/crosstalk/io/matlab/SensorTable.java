package crosstalk.io.matlab;

import crosstalk.recording.Axes;
import crosstalk.sensors.Channel;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/** A FieldTrip struct whose fields have a row for each of its labels: hdr, elec or grad. */
final class SensorTable {
  private final MatValue struct;
  private final List<String> labels;
  private final Map<String, Integer> rows = new HashMap<>();

  SensorTable(MatValue struct) {
    this.struct = struct;
    labels = struct.field("label").texts();
    for (int i = 0; i < labels.size(); i++) {
      rows.putIfAbsent(labels.get(i), i);
    }
    // FieldTrip's templates spell FP1 as Fp1.
    for (int i = 0; i < labels.size(); i++) {
      rows.putIfAbsent(labels.get(i).toLowerCase(Locale.ROOT), i);
    }
  }

  MatValue field(String name) {
    return struct.field(name);
  }

  boolean has(String label) {
    return row(label) >= 0;
  }

  /** The row of a label, or -1. */
  int row(String label) {
    return rows.getOrDefault(label, rows.getOrDefault(label.toLowerCase(Locale.ROOT), -1));
  }

  String text(String field) {
    return struct.field(field).text();
  }

  String text(String label, String field) {
    List<MatValue> items = struct.field(field).items();
    return has(label) && items.size() == labels.size() ? items.get(row(label)).text() : "";
  }

  /** From the first of the fields that knows it; else NaN. */
  Vector3D point(String label, String... fields) {
    for (String field : fields) {
      if (struct.field(field) instanceof MatValue.Numeric table && table.rows() == labels.size()) {
        Vector3D point = point(table, row(label));
        if (Channel.isKnown(point)) {
          return point;
        }
      }
    }
    return Vector3D.NaN;
  }

  /** A row of a table with three columns; else NaN. */
  static Vector3D point(MatValue table, int row) {
    return table instanceof MatValue.Numeric xyz
            && row >= 0
            && row < xyz.rows()
            && xyz.size() == 3L * xyz.rows()
        ? new Vector3D(xyz.get(row, 0), xyz.get(row, 1), xyz.get(row, 2))
        : Vector3D.NaN;
  }

  /** Possible fiducials: the field fid, then the rows, where electrode files put them. */
  List<ElectrodePositions.Point> landmarks() {
    List<ElectrodePositions.Point> points = new ArrayList<>();
    for (SensorTable table : List.of(new SensorTable(struct.field("fid")), this)) {
      for (String label : table.labels) {
        Vector3D position = table.point(label, "pos", "chanpos", "elecpos", "pnt");
        points.add(new ElectrodePositions.Point(label, position));
      }
    }
    return points;
  }

  Axes axes() {
    return switch (text("coordsys").toLowerCase(Locale.ROOT)) {
      case "ctf", "4d", "bti", "eeglab", "eeglab-hj", "als", "yokogawa", "ricoh" ->
          Axes.FRONT_LEFT_UP;
      case "neuromag", "itab", "captrak", "ras" -> Axes.RIGHT_FRONT_UP;
      default -> Axes.UNSTATED;
    };
  }
}
