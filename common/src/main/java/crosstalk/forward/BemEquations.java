package crosstalk.forward;

import crosstalk.anatomy.Boundary;
import crosstalk.geometry.Points;
import crosstalk.linalg.Cores;
import crosstalk.linalg.Matrix;
import crosstalk.linalg.Span;
import java.util.ArrayList;
import java.util.List;

/**
 * The boundary-element equations of one or three nested surfaces by linear collocation: the
 * transpose of I + 1/N − Γ Ω/2π, with a row and a column per vertex. They hold solid angles only,
 * so they serve a head in any pose and at any size.
 */
final class BemEquations {
  /** The skull's conductivity over the brain's, up to which the isolated-skull approach is used. */
  private static final double INSULATING = 0.1;

  private static final int COLUMNS_AT_ONCE = 450;

  private final List<Boundary> layers;
  private final List<SolidAngles> angles;

  /** Takes the surfaces from the outside in. */
  BemEquations(List<Boundary> layers) {
    this.layers = layers;
    angles = layers.stream().map(layer -> new SolidAngles(layer.mesh())).toList();
  }

  static boolean insulates(List<Boundary> layers) {
    return layers.size() == 3
        && layers.get(1).conductivity() / layers.get(2).conductivity() <= INSULATING;
  }

  /** The conductivity just outside a layer. */
  static double outside(List<Boundary> layers, int index) {
    return index == 0 ? 0 : layers.get(index - 1).conductivity();
  }

  static int nodes(List<Boundary> layers) {
    return layers.stream().mapToInt(layer -> layer.mesh().vertexCount()).sum();
  }

  /** The columns of a run of one layer's vertices; the span counts the vertices of all layers. */
  record Panel(Span span, List<Matrix> blocks) {
    /** Each block is transposed, and has the rows of one layer. */
    Matrix times(Matrix vectors) {
      Matrix own = vectors.rowRange(span.from(), span.to());
      Matrix product = Matrix.zeros(vectors.rows(), vectors.columns());
      int row = 0;
      for (Matrix block : blocks) {
        product.setRows(row, block.transposeTimes(own));
        row += block.columns();
      }
      return product;
    }
  }

  /** The whole matrix. */
  Matrix whole(Cores cores) {
    int size = nodes(layers);
    Matrix system = Matrix.zeros(size, size);
    cores.map(
        runs(),
        run -> {
          Panel panel = panel(run);
          int row = 0;
          for (Matrix block : panel.blocks) {
            for (int j = 0; j < block.rows(); j++) {
              for (int i = 0; i < block.columns(); i++) {
                system.set(row + i, panel.span.from() + j, block.get(j, i));
              }
            }
            row += block.columns();
          }
          return run;
        });
    return system;
  }

  /** The matrix as panels of columns. */
  List<Panel> panels(Cores cores) {
    return cores.map(runs(), this::panel);
  }

  /** The panels of the inner skull alone. They reuse the solid angles of the three layers. */
  List<Panel> isolated(List<Panel> whole) {
    int first = nodes(layers.subList(0, 2));
    int size = nodes(layers) - first;
    double ratio = 1 / (2 * Math.PI * factor(2, 2));
    List<Panel> isolated = new ArrayList<>();
    for (Panel panel : whole) {
      if (panel.span.from() >= first) {
        Span span = new Span(panel.span.from() - first, panel.span.to() - first);
        Matrix block = panel.blocks.get(2).columnRange(0, size);
        change(block, ratio, 1.0 / size - ratio / (first + size));
        addToDiagonal(block, span, 1 - ratio);
        isolated.add(new Panel(span, List.of(block)));
      }
    }
    return isolated;
  }

  private record Run(int layer, Span vertices) {}

  private List<Run> runs() {
    List<Run> runs = new ArrayList<>();
    for (int layer = 0; layer < layers.size(); layer++) {
      for (Span span : Span.cutEvenly(layers.get(layer).mesh().vertexCount(), COLUMNS_AT_ONCE)) {
        runs.add(new Run(layer, span));
      }
    }
    return runs;
  }

  private Panel panel(Run run) {
    Span own = run.vertices;
    Points points = layers.get(run.layer).mesh().points().slice(own);
    List<Matrix> blocks = new ArrayList<>();
    for (int seen = 0; seen < layers.size(); seen++) {
      Matrix block =
          seen == run.layer ? angles.get(seen).fromVertices(own) : angles.get(seen).from(points);
      // Potentials are defined up to a constant, which the 1/N fixes.
      change(block, -factor(seen, run.layer), 1.0 / nodes(layers));
      blocks.add(block);
    }
    addToDiagonal(blocks.get(run.layer), own, 1);
    int first = nodes(layers.subList(0, run.layer));
    return new Panel(new Span(first + own.from(), first + own.to()), blocks);
  }

  private static void change(Matrix block, double factor, double constant) {
    double[] values = block.data();
    for (int i = 0; i < values.length; i++) {
      values[i] = factor * values[i] + constant;
    }
  }

  private static void addToDiagonal(Matrix block, Span vertices, double value) {
    for (int i = 0; i < block.rows(); i++) {
      block.data()[i + (vertices.from() + i) * block.rows()] += value;
    }
  }

  private double factor(int seen, int from) {
    return (layers.get(seen).conductivity() - outside(layers, seen))
        / (layers.get(from).conductivity() + outside(layers, from))
        / (2 * Math.PI);
  }
}
