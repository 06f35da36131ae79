package crosstalk.synthetic;

import crosstalk.anatomy.Annotation;
import crosstalk.geometry.KdTree;
import crosstalk.geometry.Points;
import crosstalk.parcellation.Atlas;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/** Regions with Desikan-Killiany's names, each the vertices nearest to roughly its usual place. */
final class SyntheticAtlas {
  /** A name, then a direction: towards the side, the front and the top. */
  private static final String CENTRES =
      """
      unknown -10 0 -2
      bankssts 9 -4 -1
      caudalanteriorcingulate -8 4 4
      caudalmiddlefrontal 6 4 7
      cuneus -5 -9 3
      entorhinal -3 2 -9
      frontalpole 0 10 0
      fusiform 0 -4 -9
      inferiorparietal 7 -7 4
      inferiortemporal 5 -3 -8
      insula 9 3 -2
      isthmuscingulate -9 -4 1
      lateraloccipital 4 -9 -1
      lateralorbitofrontal 3 7 -6
      lingual -5 -7 -4
      medialorbitofrontal -5 7 -5
      middletemporal 8 -1 -6
      paracentral -5 -1 9
      parahippocampal -6 -2 -8
      parsopercularis 9 4 2
      parsorbitalis 6 8 -3
      parstriangularis 8 6 0
      pericalcarine -3 -10 -1
      postcentral 6 -2 8
      posteriorcingulate -9 -1 5
      precentral 6 1 8
      precuneus -6 -6 6
      rostralanteriorcingulate -8 6 0
      rostralmiddlefrontal 5 8 4
      superiorfrontal -1 6 8
      superiorparietal 2 -6 8
      superiortemporal 9 1 -4
      supramarginal 9 -3 4
      temporalpole 3 3 -9
      transversetemporal 10 -1 0
      """;

  private SyntheticAtlas() {}

  /** Takes the left hemisphere's directions; the right numbers its vertices alike. */
  static Annotation on(Points sphere) {
    List<Annotation.Entry> entries = new ArrayList<>();
    List<Vector3D> centres = new ArrayList<>();
    for (String line : CENTRES.lines().toList()) {
      String[] cells = line.split(" ", -1);
      int[] at = Arrays.stream(cells, 1, 4).mapToInt(Integer::parseInt).toArray();
      entries.add(new Annotation.Entry(cells[0], Atlas.colour(entries.size())));
      centres.add(new Vector3D(-at[0], at[1], at[2]).normalize());
    }
    // The first entry is the medial wall, which stays unlabelled.
    int[] nearest = new KdTree(Points.of(centres)).nearest(sphere);
    return new Annotation(
        entries.subList(1, entries.size()), Arrays.stream(nearest).map(i -> i - 1).toArray());
  }
}
