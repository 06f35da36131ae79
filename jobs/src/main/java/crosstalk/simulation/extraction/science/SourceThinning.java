package crosstalk.simulation.extraction.science;

import crosstalk.anatomy.Both;
import crosstalk.anatomy.SourceSpace;
import crosstalk.forward.Forward;
import crosstalk.forward.ForwardLayout;
import crosstalk.geometry.Mesh;
import crosstalk.geometry.Points;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/** Fewer of a cortex's sources, spread as evenly as they can be. */
public final class SourceThinning {
  private SourceThinning() {}

  /** Keeps about so many in all, each the furthest on its sphere from those kept before it. */
  public static Both<SourceSpace> of(Both<SourceSpace> cortex, Both<Mesh> spheres, int most) {
    return Both.of(
        side -> {
          SourceSpace space = cortex.get(side);
          int[] kept = spread(spheres.get(side).points().pick(space.vertices()), most / 2);
          return new SourceSpace(
              space.kind(),
              space.mesh(),
              space.normals(),
              Arrays.stream(kept).map(source -> space.vertices()[source]).sorted().toArray(),
              space.sourceTriangles(),
              space.patches());
        });
  }

  /** The same of a forward solution on the cortex. */
  public static Forward of(Forward forward, Both<Mesh> spheres, int most) {
    ForwardLayout layout = forward.layout();
    Both<SourceSpace> all = layout.cortex().orElseThrow();
    Both<SourceSpace> kept = of(all, spheres, most);
    int each = layout.columnsPerSource();
    IntStream right = places(kept.right(), all.right()).map(place -> place + all.left().size());
    int[] columns =
        IntStream.concat(places(kept.left(), all.left()), right)
            .flatMap(source -> IntStream.range(each * source, each * (source + 1)))
            .toArray();
    return new Forward(
        new ForwardLayout(
            layout.sensors(),
            List.of(kept.left(), kept.right()),
            layout.mriToHead(),
            layout.frame(),
            layout.fixed()),
        forward.gain().pickColumns(columns));
  }

  private static IntStream places(SourceSpace some, SourceSpace all) {
    return Arrays.stream(some.vertices()).map(v -> Arrays.binarySearch(all.vertices(), v));
  }

  private static int[] spread(Points points, int count) {
    if (count >= points.size()) {
      return IntStream.range(0, points.size()).toArray();
    }
    Vector3D[] all = points.stream().toArray(Vector3D[]::new);
    double[] gaps = new double[all.length];
    Arrays.fill(gaps, Double.POSITIVE_INFINITY);
    int[] kept = new int[count];
    for (int k = 1; k < count; k++) {
      gaps[kept[k - 1]] = -1;
      for (int i = 0; i < all.length; i++) {
        gaps[i] = Math.min(gaps[i], all[i].distanceSq(all[kept[k - 1]]));
        kept[k] = gaps[i] > gaps[kept[k]] ? i : kept[k];
      }
    }
    return kept;
  }
}
