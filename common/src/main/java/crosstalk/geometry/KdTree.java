package crosstalk.geometry;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/** A k-d tree that finds the nearest of a fixed set of points. */
public final class KdTree {
  private static final int LEAF = 8;

  private final double[] xyz;
  private final int[] order;
  private final byte[] axes;

  public KdTree(Points points) {
    xyz = points.xyz();
    order = IntStream.range(0, points.size()).toArray();
    axes = new byte[order.length];
    build(0, order.length);
  }

  /** The points' indices in an order that keeps neighbours together. */
  public int[] localOrder() {
    return order.clone();
  }

  /** For each query, the index of the nearest point; the lowest among equals. */
  public int[] nearest(Points queries) {
    int[] nearest = new int[queries.size()];
    Arrays.setAll(nearest, i -> nearest(queries.get(i)));
    return nearest;
  }

  public int nearest(Vector3D query) {
    Search search = new Search(query.toArray(), Double.POSITIVE_INFINITY);
    search.visit(0, order.length);
    return search.best;
  }

  /** The indices of the points that are no further away than the radius. */
  BitSet within(Vector3D query, double radius) {
    BitSet found = new BitSet(order.length);
    new Search(query.toArray(), radius) {
      @Override
      void reached(int point, double squared) {
        found.set(point);
      }
    }.visit(0, order.length);
    return found;
  }

  /** How far the nearest point is. */
  public double distance(Vector3D query) {
    return new Points(xyz).get(nearest(query)).distance(query);
  }

  private void build(int from, int to) {
    if (to - from <= LEAF) {
      return;
    }
    int middle = (from + to) >>> 1;
    int axis = widestAxis(from, to);
    axes[middle] = (byte) axis;
    select(from, to - 1, middle, axis);
    build(from, middle);
    build(middle + 1, to);
  }

  private int widestAxis(int from, int to) {
    int widest = 0;
    double width = -1;
    for (int axis = 0; axis < 3; axis++) {
      double low = Double.POSITIVE_INFINITY;
      double high = Double.NEGATIVE_INFINITY;
      for (int i = from; i < to; i++) {
        low = Math.min(low, key(i, axis));
        high = Math.max(high, key(i, axis));
      }
      if (high - low > width) {
        width = high - low;
        widest = axis;
      }
    }
    return widest;
  }

  /**
   * Hoare's selection: afterwards nothing before {@code rank} is larger, and nothing after smaller.
   */
  private void select(int low, int high, int rank, int axis) {
    while (low < high) {
      double pivot = key(rank, axis);
      int i = low;
      int j = high;
      while (i <= j) {
        while (key(i, axis) < pivot) {
          i++;
        }
        while (key(j, axis) > pivot) {
          j--;
        }
        if (i <= j) {
          int moved = order[i];
          order[i++] = order[j];
          order[j--] = moved;
        }
      }
      low = j < rank ? i : low;
      high = rank < i ? j : high;
    }
  }

  private double key(int place, int axis) {
    return xyz[3 * order[place] + axis];
  }

  private class Search {
    private final double[] query;
    private int best = -1;
    private double least;

    Search(double[] query, double radius) {
      this.query = query;
      least = radius * radius;
    }

    void visit(int from, int to) {
      if (to - from <= LEAF) {
        for (int i = from; i < to; i++) {
          consider(order[i]);
        }
        return;
      }
      int middle = (from + to) >>> 1;
      double beyond = query[axes[middle]] - key(middle, axes[middle]);
      consider(order[middle]);
      visit(beyond < 0 ? from : middle + 1, beyond < 0 ? middle : to);
      if (beyond * beyond <= least) {
        visit(beyond < 0 ? middle + 1 : from, beyond < 0 ? to : middle);
      }
    }

    private void consider(int point) {
      double x = xyz[3 * point] - query[0];
      double y = xyz[3 * point + 1] - query[1];
      double z = xyz[3 * point + 2] - query[2];
      double squared = x * x + y * y + z * z;
      if (squared <= least) {
        reached(point, squared);
      }
    }

    /** Narrows the search to the nearest point so far. */
    void reached(int point, double squared) {
      if (squared < least || point < best) {
        least = squared;
        best = point;
      }
    }
  }
}
