package crosstalk.heads;

import crosstalk.fault.InputException;
import crosstalk.forward.Coil;
import crosstalk.forward.CoilTypes;
import crosstalk.io.Bytes;
import crosstalk.table.TextFile;
import crosstalk.table.WordLines;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/**
 * MNE's {@code coil_def.dat}: for each coil, a line that describes it and one for each of its
 * points.
 */
public final class CoilDefinitionFile {
  private static final String REMEDY =
      "A coil is a line 'class type accuracy points size baseline \"name\"', then 'weight x y z nx"
          + " ny nz' for each point, in metres.";

  /** In metres: further from its centre than any part of a coil. */
  private static final double LARGEST = 0.5;

  private CoilDefinitionFile() {}

  /** Takes the most accurate definition of each type. */
  public static CoilTypes read(Bytes file) {
    WordLines text = WordLines.of(TextFile.read(file, "a coil_def.dat file"));
    Map<Integer, Coil> coils = new HashMap<>();
    Map<Integer, Double> accuracies = new HashMap<>();
    for (int at = 0; at < text.lines().size(); ) {
      WordLines.Line first = text.lines().get(at++);
      double[] head = text.numbers(first, 0, 6, REMEDY);
      int count = (int) head[3];
      if (count < 1 || count != head[3] || count > text.lines().size() - at) {
        throw InputException.in(
            file.name(), "lacks the points that line " + first.number() + " announces", REMEDY);
      }
      List<WordLines.Line> lines = text.lines().subList(at, at + count);
      Coil coil = new Coil(lines.stream().map(line -> sample(text, line)).toList());
      at += count;
      if (accuracies.merge((int) head[1], head[2], Math::max) == head[2]) {
        coils.put((int) head[1], coil);
      }
    }
    return new CoilTypes(coils);
  }

  private static Coil.Sample sample(WordLines text, WordLines.Line line) {
    double[] row = text.numbers(line, 0, 7, REMEDY);
    Vector3D point = new Vector3D(row[1], row[2], row[3]);
    Vector3D normal = new Vector3D(row[4], row[5], row[6]);
    if (point.getNorm() > LARGEST || normal.getNorm() == 0) {
      throw InputException.in(
          text.file(),
          "has a point on line " + line.number() + " that is not in metres, or has no direction",
          REMEDY);
    }
    return new Coil.Sample(point, normal.normalize().scalarMultiply(row[0]));
  }
}
