package crosstalk.connectivity.graph;

import crosstalk.linalg.Matrix;
import crosstalk.statistics.Finite;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A network's figures, as in Douw and others, with each node's clustering and its degree in the
 * minimum spanning tree. With fewer than three nodes the figures are NaN.
 */
public record GraphMeasures(
    Map<GraphFigure, Double> figures, double[] nodeClustering, int[] treeDegrees) {
  /** As in the paper, which also has half as many shuffles. */
  public static final int ANNEALINGS = 100;

  public static int shuffles(int annealings) {
    return (annealings + 1) / 2;
  }

  /** For a network of so many nodes that has no such figures, as a directed one has not. */
  public static GraphMeasures none(int size) {
    Map<GraphFigure, Double> figures = Map.of(GraphFigure.MST_MAX_DEGREE, 0.0);
    return new GraphMeasures(figures, Finite.missing(size), new int[size]);
  }

  public double get(GraphFigure figure) {
    return figures.getOrDefault(figure, Double.NaN);
  }

  /** Takes a symmetric matrix. Its diagonal, and what is negative or NaN, count as no edge. */
  public static GraphMeasures of(Matrix matrix, int annealings, long seed) {
    int shuffles = shuffles(annealings);
    int size = matrix.rows();
    double[][] weights = weights(matrix);
    if (size < 3) {
      return none(size);
    }
    SplittableRandom random = new SplittableRandom(seed);
    double[] nodes = clustering(weights);
    double clustering = Arrays.stream(nodes).average().orElseThrow();
    double pathLength = pathLength(weights);
    double chanceClustering = 0;
    double chancePathLength = 0;
    for (int i = 0; i < shuffles; i++) {
      double[][] shuffled = shuffled(weights, random);
      chanceClustering += Arrays.stream(clustering(shuffled)).average().orElseThrow() / shuffles;
      chancePathLength += pathLength(shuffled) / shuffles;
    }
    List<Modules> found =
        Stream.generate(() -> Modules.anneal(weights, random)).limit(annealings).toList();
    double modularity = found.stream().mapToDouble(Modules::modularity).average().orElseThrow();
    double modules = found.stream().mapToInt(Modules::count).average().orElseThrow();
    SpanningTree tree = SpanningTree.of(weights);
    double leaves = (double) Arrays.stream(tree.degrees()).filter(degree -> degree == 1).count();
    double highestDegree = Arrays.stream(tree.degrees()).max().orElseThrow();
    Map<GraphFigure, Double> figures = new EnumMap<>(GraphFigure.class);
    figures.put(GraphFigure.CLUSTERING, clustering);
    figures.put(GraphFigure.PATH_LENGTH, pathLength);
    figures.put(GraphFigure.CLUSTERING_NORM, clustering / chanceClustering);
    figures.put(GraphFigure.PATH_LENGTH_NORM, pathLength / chancePathLength);
    figures.put(GraphFigure.MODULARITY, modularity);
    figures.put(GraphFigure.MODULES, modules);
    figures.put(GraphFigure.MST_LEAF_FRACTION, leaves / size);
    figures.put(GraphFigure.MST_DIAMETER, (double) tree.diameter());
    figures.put(GraphFigure.MST_MAX_DEGREE, highestDegree);
    return new GraphMeasures(figures, nodes, tree.degrees());
  }

  /** Each node's mean over its values with the others, with their signs; NaN if it has none. */
  public static double[] strengths(Matrix matrix) {
    double[] strengths = new double[matrix.rows()];
    for (int j = 0; j < strengths.length; j++) {
      double[] others = matrix.column(j);
      others[j] = Double.NaN;
      strengths[j] = Finite.mean(Arrays.stream(others));
    }
    return strengths;
  }

  /** Each node's degree in the minimum spanning tree; NaN for one whose whole column is NaN. */
  public static double[] degreesInTree(Matrix matrix) {
    int[] present =
        IntStream.range(0, matrix.rows())
            .filter(j -> Arrays.stream(matrix.column(j)).anyMatch(Double::isFinite))
            .toArray();
    double[] degrees = Finite.missing(matrix.rows());
    if (present.length > 0) {
      int[] found = SpanningTree.of(weights(matrix.pick(present, present))).degrees();
      IntStream.range(0, present.length).forEach(place -> degrees[present[place]] = found[place]);
    }
    return degrees;
  }

  private static double[][] weights(Matrix matrix) {
    double[][] weights = new double[matrix.rows()][matrix.rows()];
    for (int i = 0; i < weights.length; i++) {
      for (int j = 0; j < weights.length; j++) {
        weights[i][j] = i != j && matrix.get(i, j) > 0 ? matrix.get(i, j) : 0;
      }
    }
    return weights;
  }

  private static double[] clustering(double[][] weights) {
    Matrix w = Matrix.ofColumns(weights.length, List.of(weights));
    Matrix twoSteps = w.columnGram();
    double[] clustering = new double[weights.length];
    for (int i = 0; i < weights.length; i++) {
      double pairs = Math.pow(Arrays.stream(weights[i]).sum(), 2) - twoSteps.get(i, i);
      clustering[i] = pairs > 1e-12 * twoSteps.get(i, i) ? twoSteps.dot(i, w, i) / pairs : 0;
    }
    return clustering;
  }

  /** By Floyd and Warshall, as the network is dense. */
  private static double pathLength(double[][] weights) {
    int size = weights.length;
    double[][] paths =
        Arrays.stream(weights)
            .map(row -> Arrays.stream(row).map(weight -> 1 / weight).toArray())
            .toArray(double[][]::new);
    for (int via = 0; via < size; via++) {
      for (double[] from : paths) {
        shorten(from, from[via], paths[via]);
      }
    }
    double efficiency = 0;
    for (int i = 0; i < size; i++) {
      efficiency += Arrays.stream(paths[i], 0, i).map(path -> 2 / path).sum();
    }
    return size * (size - 1.0) / efficiency;
  }

  private static void shorten(double[] paths, double first, double[] onward) {
    for (int j = 0; j < paths.length; j++) {
      paths[j] = Math.min(paths[j], first + onward[j]);
    }
  }

  private static double[][] shuffled(double[][] weights, SplittableRandom random) {
    int size = weights.length;
    double[] pool = Matrix.ofColumns(size, List.of(weights)).aboveDiagonal().toArray();
    double[][] shuffled = new double[size][size];
    int left = pool.length;
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < i; j++) {
        int drawn = random.nextInt(left);
        shuffled[i][j] = pool[drawn];
        shuffled[j][i] = pool[drawn];
        pool[drawn] = pool[--left];
      }
    }
    return shuffled;
  }
}
