package crosstalk.report;

import crosstalk.anatomy.Annotation;
import crosstalk.anatomy.Both;
import crosstalk.anatomy.Grid;
import crosstalk.anatomy.Hemisphere;
import crosstalk.cohort.TemplateFiles;
import crosstalk.fault.InputException;
import crosstalk.geometry.Mesh;
import crosstalk.parcellation.Atlas;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Draws on the template's cortex: each hemisphere from outside and from the midline. */
public final class CortexFigures {
  private final List<View> views;
  private final Both<double[]> curvature;
  private final Both<int[]> meshToGrid;
  private final TemplateFiles template;
  private final CoarseCortex coarse;
  private Painting.@Nullable Named landmarks;

  private record View(Hemisphere side, String caption, SurfaceView surface) {}

  public CortexFigures(TemplateFiles template) {
    this(template, 480);
  }

  /** With views so many pixels wide. */
  public CortexFigures(TemplateFiles template, int width) {
    this.template = template;
    Both<Mesh> surfaces = template.display();
    curvature = template.curvature();
    meshToGrid = Both.of(template.template()::meshToGrid);
    coarse = CoarseCortex.of(surfaces, curvature, meshToGrid, template.template().grid());
    // cortex.js draws the same four views, in this order.
    List<String> captions =
        List.of("left, lateral", "left, medial", "right, medial", "right, lateral");
    views =
        IntStream.range(0, captions.size())
            .parallel()
            .mapToObj(
                i -> {
                  Hemisphere side = i < 2 ? Hemisphere.LEFT : Hemisphere.RIGHT;
                  SurfaceView seen =
                      SurfaceView.shared(surfaces.get(side), i % 2 == 0 ? -1 : 1, width);
                  return new View(side, captions.get(i), seen);
                })
            .toList();
  }

  /** Regions in their entries' colours. */
  public Part regions(Both<Annotation> annotations) {
    int[] colours =
        Stream.of(annotations.left(), annotations.right())
            .flatMap(own -> own.entries().stream())
            .mapToInt(Annotation.Entry::colour)
            .toArray();
    return flat(places(annotations), names(annotations, ""), colours, false);
  }

  /** An atlas's parcels, each in the colour of its place among the labels; any other is grey. */
  public Part parcels(Atlas atlas, List<String> labels, IntUnaryOperator colour) {
    List<String> names = names(atlas.annotations(), "");
    return parcels(
        places(atlas.annotations()),
        names,
        own -> {
          int parcel = labels.indexOf(names.get(own));
          return parcel < 0 ? ColourScale.SEA.colour(Double.NaN) : colour.applyAsInt(parcel);
        });
  }

  /** Takes each vertex's place among the labels, or -1. */
  public Part parcels(Both<int[]> places, List<String> labels, IntUnaryOperator colour) {
    return flat(places, labels, IntStream.range(0, labels.size()).map(colour).toArray(), true);
  }

  /** A map on the grid, coloured from {@code low} to {@code high}. */
  public Part map(float[] values, double low, double high) {
    if (landmarks == null) {
      landmarks = findLandmarks();
    }
    return smooth(values, low, high, landmarks);
  }

  /** The same, in which the pointer finds the parcels of this atlas. */
  public Part map(float[] values, double low, double high, Atlas atlas) {
    return smooth(
        values, low, high, named(names(atlas.annotations(), ""), places(atlas.annotations())));
  }

  private Part flat(Both<int[]> places, List<String> names, int[] colours, boolean hasLegend) {
    return draw(
        view ->
            view.surface.regions(
                places.get(view.side), place -> colours[place], curvature.get(view.side)),
        new Painting(coarse, named(names, places), colours, new int[0], hasLegend));
  }

  private Part smooth(float[] values, double low, double high, Painting.Named parcels) {
    IntToDoubleFunction shares = vertex -> high > low ? (values[vertex] - low) / (high - low) : 0;
    Both<double[]> onMesh = meshToGrid.map(own -> Arrays.stream(own).mapToDouble(shares).toArray());
    return draw(
        view -> view.surface.map(onMesh.get(view.side), ColourScale.SEA),
        Painting.smooth(coarse, parcels, shares, ColourScale.SEA));
  }

  private Part draw(Function<View, String> picture, Painting painting) {
    return new Part.Cortex(
        views.parallelStream()
            .map(view -> new Figure(picture.apply(view), view.caption, List.of()))
            .toList(),
        painting);
  }

  /**
   * The regions of aparc say where in a map the pointer is. A map is drawn even if the template
   * lacks them.
   */
  private Painting.Named findLandmarks() {
    try {
      Both<Annotation> aparc = template.atlas("aparc").atlas().annotations();
      return named(names(aparc, " of aparc"), places(aparc));
    } catch (InputException e) {
      return named(List.of(), meshToGrid.map(own -> Arrays.stream(own).map(v -> -1).toArray()));
    }
  }

  private Painting.Named named(List<String> names, Both<int[]> places) {
    Grid grid = template.template().grid();
    return new Painting.Named(
        names,
        IntStream.range(0, grid.size())
            .map(vertex -> places.get(grid.side(vertex))[vertex % grid.half()])
            .toArray());
  }

  /** The left hemisphere's entries, and then the right's. */
  private static List<String> names(Both<Annotation> annotations, String suffix) {
    List<String> names = new ArrayList<>();
    for (Hemisphere side : Hemisphere.values()) {
      annotations
          .get(side)
          .entries()
          .forEach(one -> names.add(one.name() + "-" + side.tag() + suffix));
    }
    return names;
  }

  /** Each vertex's place among the {@link #names}. */
  private static Both<int[]> places(Both<Annotation> annotations) {
    return Both.of(
        side -> {
          int before = side == Hemisphere.LEFT ? 0 : annotations.left().entries().size();
          return Arrays.stream(annotations.get(side).labels())
              .map(label -> label < 0 ? -1 : before + label)
              .toArray();
        });
  }
}
