package crosstalk.job.forward;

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
import crosstalk.sensors.Channel;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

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
    Points coils = head.sensors().sensorModel().positions(Channel.MEG);
    Mesh outline = head.outline();
    Points kept = layout.positions().map(layout.mriToHead()::apply);
    Points lost =
        (layout.hasVolume() ? sources.outside() : sources.outside().followedBy(sources.near()))
            .map(layout.mriToHead()::apply);
    Optional<Mesh> brain =
        head.sphere().map(model -> model.brain().mesh(3)).or(head.surfaces()::innerSkull);
    double[] residuals = head.residuals();
    return Stream.of(Scene.Side.LEFT, Scene.Side.FRONT, Scene.Side.ABOVE)
        .map(
            side -> {
              Scene scene =
                  new Scene(side, outline.points().followedBy(coils).followedBy(head.digitised()))
                      .surface(outline, SKIN);
              brain.ifPresent(mesh -> scene.nextLayer().surface(mesh, SKULL));
              scene
                  .nextLayer()
                  .dots(kept, 0.0005, i -> SOURCE)
                  .nextLayer()
                  .dots(lost, 0.0007, i -> LOST)
                  .nextLayer();
              scene.dots(coils, 0.003, i -> head.gaps()[i] < 0 ? BAD : COIL);
              scene.dots(
                  head.digitised(),
                  head.digitised().size() > 500 ? 0.001 : 0.002,
                  i ->
                      residuals.length == 0
                          ? SOURCE
                          : residuals[i] > CoregisteredHead.POOR
                              ? BAD
                              : residuals[i] > CoregisteredHead.POOR / 2 ? FAIR : GOOD);
              head.sensors()
                  .digitisation()
                  .fiducials()
                  .ifPresent(three -> scene.nextLayer().dots(three.points(), 0.003, i -> FIDUCIAL));
              return scene.figure(side.caption());
            })
        .toList();
  }

  /** Each map from the left of the MRI; a volume is cut a little left of the midline. */
  List<Figure> sensitivity(List<Sensitivity> maps) {
    Points all = layout.positions();
    double cut = layout.hasVolume() ? all.mean().getX() - 0.01 : Double.NEGATIVE_INFINITY;
    int[] shown = IntStream.range(0, all.size()).filter(i -> all.coordinate(i, 0) >= cut).toArray();
    double radius =
        layout
            .spaces()
            .get(0)
            .grid()
            .map(grid -> 0.75 * grid.spacing())
            .orElseGet(() -> 2 * all.extent() / Math.sqrt(all.size()));
    return maps.stream()
        .map(
            map ->
                new Scene(Scene.Side.LEFT, all)
                    .dots(
                        all.pick(shown),
                        radius,
                        i -> ColourScale.SEA.colour(map.values()[shown[i]]))
                    .figure(
                        switch (map.type()) {
                          case GRAD -> "planar gradiometers";
                          case MAG -> "magnetometers or axial gradiometers";
                          case EEG -> "electrodes";
                        }))
        .toList();
  }
}
