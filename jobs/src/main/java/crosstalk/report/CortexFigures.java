package crosstalk.report;

import crosstalk.anatomy.Annotation;
import crosstalk.anatomy.Both;
import crosstalk.anatomy.Hemisphere;
import crosstalk.anatomy.Template;
import crosstalk.geometry.Mesh;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Draws on the template's cortex: each hemisphere from outside and from the midline. */
public final class CortexFigures {
  private final List<View> views;
  private final Both<double[]> curvature;
  private final Both<int[]> meshToGrid;

  private record View(Hemisphere side, String caption, SurfaceView surface) {}

  public CortexFigures(Template template, Both<Mesh> surfaces, Both<double[]> curvature) {
    this.curvature = curvature;
    meshToGrid = Both.of(template::meshToGrid);
    List<String> captions =
        List.of("left, lateral", "left, medial", "right, medial", "right, lateral");
    views =
        IntStream.range(0, captions.size())
            .parallel()
            .mapToObj(
                i -> {
                  Hemisphere side = i < 2 ? Hemisphere.LEFT : Hemisphere.RIGHT;
                  return new View(
                      side,
                      captions.get(i),
                      new SurfaceView(surfaces.get(side), i % 2 == 0 ? -1 : 1));
                })
            .toList();
  }

  /** Regions in their entries' colours. */
  public Part regions(Both<Annotation> annotations) {
    return draw(
        view -> {
          Annotation annotation = annotations.get(view.side);
          return view.surface.regions(
              annotation.labels(),
              label -> annotation.entries().get(label).colour(),
              curvature.get(view.side));
        });
  }

  /** A map on the grid, coloured from {@code low} to {@code high}. */
  public Part map(float[] values, double low, double high) {
    return draw(
        view -> {
          int[] toGrid = meshToGrid.get(view.side);
          return view.surface.map(
              vertex -> high > low ? (values[toGrid[vertex]] - low) / (high - low) : 0,
              ColourScale.SEA);
        });
  }

  private Part draw(Function<View, String> picture) {
    return new Part.Figures(
        views.parallelStream()
            .map(view -> new Figure(picture.apply(view), view.caption, List.of()))
            .toList());
  }
}
