package crosstalk.job.forward;

import crosstalk.anatomy.VolumeGrid;
import crosstalk.forward.ForwardLayout;
import crosstalk.forward.Sensitivity;
import crosstalk.geometry.Mesh;
import crosstalk.geometry.Points;
import crosstalk.heads.CoregisteredHead;
import crosstalk.heads.HeadSources;
import crosstalk.report.ColourScale;
import crosstalk.report.Figure;
import crosstalk.report.Palette;
import crosstalk.report.Scene;
import crosstalk.sensors.Fiducials;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** One subject's pictures, drawn on its executor. */
record HeadFigures(CoregisteredHead head, HeadSources sources, ForwardLayout layout) {
  static final int COIL = Palette.BLUE;
  static final int GOOD = Palette.GREEN;
  static final int FAIR = Palette.ORANGE;
  static final int BAD = Palette.RED;
  static final int LOST = 0xb03fd0;
  static final int FIDUCIAL = 0x1c2430;

  private static final int SKIN = 0xf6efe8;
  private static final int SKULL = 0xdfe3e8;
  private static final int SOURCE = 0xbcc4cf;

  /** The head among its sensors, from three sides. */
  List<Figure> views() {
    Points coils = head.sensors().coils();
    Mesh outline = head.outline();
    Points kept = layout.positions().map(layout.mriToHead()::apply);
    Points lost =
        (layout.hasVolume() ? sources.outside() : sources.outside().followedBy(sources.near()))
            .map(layout.mriToHead()::apply);
    Optional<Mesh> brain =
        head.sphere().map(model -> model.brain().mesh(3)).or(head.surfaces()::innerSkull);
    Points digitised = head.digitised();
    Optional<Fiducials> fiducials = head.sensors().digitisation().fiducials();
    List<Figure> views = new ArrayList<>();
    for (Scene.Side side : List.of(Scene.Side.LEFT, Scene.Side.FRONT, Scene.Side.ABOVE)) {
      Scene scene = new Scene(side, outline.points().followedBy(coils).followedBy(digitised));
      scene.surface(outline, SKIN);
      brain.ifPresent(mesh -> scene.nextLayer().surface(mesh, SKULL));
      scene.nextLayer().dots(kept, 0.0005, i -> SOURCE);
      scene.nextLayer().dots(lost, 0.0007, i -> LOST);
      scene.nextLayer().dots(coils, 0.003, i -> head.gaps()[i] < 0 ? BAD : COIL);
      scene.dots(digitised, digitised.size() > 500 ? 0.001 : 0.002, this::colourOfFit);
      fiducials.ifPresent(three -> scene.nextLayer().dots(three.points(), 0.003, i -> FIDUCIAL));
      views.add(scene.figure(side.caption()));
    }
    return views;
  }

  private int colourOfFit(int point) {
    if (head.residuals().length == 0) {
      return SOURCE;
    }
    double residual = head.residuals()[point];
    return residual > CoregisteredHead.POOR
        ? BAD
        : residual > CoregisteredHead.POOR / 2 ? FAIR : GOOD;
  }

  /** Each map from the left of the MRI; a volume is cut a little left of the midline. */
  List<Figure> sensitivity(List<Sensitivity> maps) {
    Points all = layout.positions();
    double cut = layout.hasVolume() ? all.mean().getX() - 0.01 : Double.NEGATIVE_INFINITY;
    int[] shown = IntStream.range(0, all.size()).filter(i -> all.coordinate(i, 0) >= cut).toArray();
    Optional<VolumeGrid> grid = layout.spaces().get(0).grid();
    double radius =
        grid.isPresent() ? 0.75 * grid.get().spacing() : 2 * all.extent() / Math.sqrt(all.size());
    List<Figure> figures = new ArrayList<>();
    for (Sensitivity map : maps) {
      String caption =
          switch (map.type()) {
            case GRAD -> "planar gradiometers";
            case MAG -> "magnetometers or axial gradiometers";
            case EEG -> "electrodes";
          };
      Scene scene = new Scene(Scene.Side.LEFT, all);
      scene.dots(all.pick(shown), radius, i -> ColourScale.SEA.colour(map.values()[shown[i]]));
      figures.add(scene.figure(caption));
    }
    return figures;
  }
}
