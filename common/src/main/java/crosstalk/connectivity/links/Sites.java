package crosstalk.connectivity.links;

import crosstalk.anatomy.SourceSpace;
import crosstalk.forward.ForwardLayout;
import crosstalk.geometry.Frame;
import crosstalk.geometry.IndexGroups;
import crosstalk.geometry.KdTree;
import crosstalk.geometry.Points;
import crosstalk.linalg.FloatMatrix;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/**
 * The sources of a forward solution, thinned to what its sensors can tell apart. A field between
 * the sites follows from the slope of the fields about the nearest one.
 */
public final class Sites {
  /** Divided by the root of the number of channels, the least distance between sites in metres. */
  private static final double SPREAD = 0.036;

  private static final int MOST = 8_000;
  private static final int NEIGHBOURS = 22;

  /** Three slopes and six curvatures, which would else be mistaken for slopes. */
  private static final int TERMS = 9;

  private final Points positions;
  private final Vector3D centre;
  private final Points normals;
  private final boolean[] onCortex;
  private final int[] sources;
  private final int[] siteOf;
  private final IndexGroups members;
  private final int[][] neighbours;
  private final double[][] slopes;

  public Sites(ForwardLayout layout) {
    Points inMri = layout.positions();
    positions = layout.frame().equals(Frame.MRI) ? inMri : inMri.map(layout.mriToHead()::apply);
    centre = positions.mean();
    normals = layout.normals();
    onCortex = new boolean[positions.size()];
    int from = 0;
    for (SourceSpace space : layout.spaces()) {
      Arrays.fill(onCortex, from, from + space.size(), space.kind() == SourceSpace.Kind.SURFACE);
      from += space.size();
    }
    double spacing =
        SPREAD / Math.sqrt(Math.min(LinkHead.MOST_RANK, layout.sensors().channels().size()));
    int[] kept = thinned(spacing);
    while (kept.length > MOST) {
      spacing *= 1.2;
      kept = thinned(spacing);
    }
    sources = kept;
    Points places = positions.pick(sources);
    siteOf = new KdTree(places).nearest(positions);
    members = IndexGroups.byKey(siteOf, sources.length);
    neighbours = new int[sources.length][];
    slopes = new double[sources.length][];
    for (int site = 0; site < sources.length; site++) {
      neighbours[site] = nearest(places, site);
      slopes[site] = slopeWeights(places, site, neighbours[site]);
    }
  }

  int count() {
    return sources.length;
  }

  /** An estimate of its size in memory. */
  public long bytes() {
    return 64L * positions.size() + 32L * NEIGHBOURS * sources.length;
  }

  int source(int site) {
    return sources[site];
  }

  Vector3D place(int site) {
    return positions.get(sources[site]);
  }

  /** The direction from the sources' centre to a site. */
  Vector3D outwards(int site) {
    Vector3D away = place(site).subtract(centre);
    return away.getNorm() > 0 ? away.normalize() : away;
  }

  /** The sources of the sites about a source, its own site's among them. */
  IntStream around(int source) {
    return IntStream.concat(IntStream.of(siteOf[source]), Arrays.stream(neighbours[siteOf[source]]))
        .map(site -> sources[site]);
  }

  int siteOf(int source) {
    return siteOf[source];
  }

  /** The sources that are nearer to this site than to any other. */
  int[] members(int site) {
    return members.of(site);
  }

  /** The position of every source, in the dipoles' frame. */
  Points positions() {
    return positions;
  }

  Points normals() {
    return normals;
  }

  boolean hasNormal(int source) {
    return onCortex[source];
  }

  /** From three columns a site, nine: how each changes along x, then y, then z, for each metre. */
  FloatMatrix slopesOf(FloatMatrix fields) {
    int length = 3 * fields.rows();
    FloatMatrix all = FloatMatrix.zeros(fields.rows(), 9 * count());
    float[] from = fields.data();
    float[] to = all.data();
    for (int site = 0; site < count(); site++) {
      for (int n = 0; n < neighbours[site].length; n++) {
        float x = (float) slopes[site][3 * n];
        float y = (float) slopes[site][3 * n + 1];
        float z = (float) slopes[site][3 * n + 2];
        int other = neighbours[site][n] * length;
        for (int i = 0, at = 3 * site * length; i < length; i++, at++) {
          float change = from[other + i] - from[site * length + i];
          to[at] += x * change;
          to[at + length] += y * change;
          to[at + 2 * length] += z * change;
        }
      }
    }
    return all;
  }

  private int[] thinned(double spacing) {
    int[] kept = new int[MOST + 1];
    int count = 0;
    for (int source = 0; source < positions.size() && count <= MOST; source++) {
      int other = count - 1;
      while (other >= 0 && positions.squaredDistance(source, kept[other]) >= spacing * spacing) {
        other--;
      }
      if (other < 0) {
        kept[count++] = source;
      }
    }
    return Arrays.copyOf(kept, count);
  }

  /** The nearest first. */
  private static int[] nearest(Points places, int site) {
    int[] found = new int[Math.min(NEIGHBOURS, places.size() - 1)];
    double[] distances = new double[found.length];
    Arrays.fill(distances, Double.POSITIVE_INFINITY);
    for (int other = 0; other < places.size(); other++) {
      double distance = places.squaredDistance(site, other);
      if (other != site && distance < distances[found.length - 1]) {
        int at = found.length - 1;
        for (; at > 0 && distances[at - 1] > distance; at--) {
          distances[at] = distances[at - 1];
          found[at] = found[at - 1];
        }
        distances[at] = distance;
        found[at] = other;
      }
    }
    return found;
  }

  /** What each neighbour adds to the three slopes of a quadratic that is fitted about a site. */
  private static double[] slopeWeights(Points places, int site, int[] around) {
    double[] weights = new double[3 * around.length];
    if (around.length == 0) {
      return weights;
    }
    double reach = places.get(site).distance(places.get(around[around.length - 1]));
    double[][] terms = new double[around.length][];
    double[] gram = new double[TERMS * TERMS];
    for (int n = 0; n < around.length; n++) {
      Vector3D step = places.get(around[n]).subtract(places.get(site)).scalarMultiply(1 / reach);
      double x = step.getX();
      double y = step.getY();
      double z = step.getZ();
      double[] own = {x, y, z, x * x, y * y, z * z, x * y, x * z, y * z};
      double trust = 1 / (0.1 + step.getNormSq() * step.getNormSq());
      terms[n] = new double[TERMS];
      for (int i = 0; i < TERMS; i++) {
        terms[n][i] = trust * own[i];
        for (int j = 0; j < TERMS; j++) {
          gram[i * TERMS + j] += trust * own[i] * own[j];
        }
      }
    }
    for (int i = 0; i < TERMS; i++) {
      gram[i * TERMS + i] += i < 3 ? 0.02 : 0.2; // a flat sheet says nothing across itself
    }
    Cholesky solver = new Cholesky(TERMS).of(gram);
    for (int n = 0; n < around.length; n++) {
      solver.solve(terms[n]);
      for (int axis = 0; axis < 3; axis++) {
        weights[3 * n + axis] = terms[n][axis] / reach;
      }
    }
    return weights;
  }
}
