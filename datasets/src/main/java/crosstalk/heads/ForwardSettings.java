package crosstalk.heads;

import crosstalk.anatomy.Spacing;
import crosstalk.coregistration.Scaling;
import crosstalk.fault.InputException;
import crosstalk.fault.Words;
import crosstalk.sensors.Modality;
import crosstalk.store.Recipe;
import java.io.Serializable;
import java.util.List;

/**
 * The choices that hold for every subject. Lengths are metres.
 *
 * @param grid the step of a volume grid, or zero for sources on the cortex
 * @param conductivities from the brain outwards; none for the file's or the usual ones
 * @param ico the grade to coarsen surfaces to, or zero for the default
 * @param sphere a sphere model's centre and radius, or none to fit them
 * @param spheresOnScalp whether overlapping spheres fit the scalp, and not the inner skull
 * @param files those that options name, by role
 */
public record ForwardSettings(
    Model model,
    Spacing spacing,
    double grid,
    double mindist,
    List<Modality> modalities,
    List<Double> conductivities,
    int ico,
    List<Double> sphere,
    boolean spheresOnScalp,
    Scaling scaling,
    List<HeadFiles.Input> files)
    implements Serializable {
  public ForwardSettings {
    require(
        grid == 0 || (grid >= 1e-3 && grid <= 0.05),
        "--grid takes millimetres, from 1 to 50.",
        "Try --grid 5.");
    require(
        mindist == 0 || (mindist >= 5e-5 && mindist <= 0.05),
        "--mindist takes millimetres, up to 50.",
        "Try --mindist 5, or 0 to keep all that is inside.");
    require(
        ico >= 0 && ico <= 6,
        "--ico takes a grade from 1 to 6.",
        "Try --ico 4, for 5,120 triangles.");
    require(
        conductivities.stream().allMatch(value -> value >= 1e-5 && value <= 100),
        "--conductivity takes positive values in S/m.",
        "Try --conductivity 0.3 0.006 0.3.");
    List<Integer> counts =
        switch (model) {
          case BEM -> List.of(0, 1, 3);
          case SPHERE -> List.of(0, 3, 4);
          default -> List.of(0);
        };
    require(
        counts.contains(conductivities.size()),
        "--model "
            + model.label()
            + " does not take "
            + Words.count(conductivities.size(), "value")
            + " of --conductivity.",
        "Give one or three for a BEM, three or four for a sphere, and none for the others.");
    require(
        sphere.isEmpty() || model == Model.SPHERE,
        "--sphere is for --model sphere.",
        "Leave it out.");
    require(
        sphere.isEmpty()
            || (sphere.size() == 4
                && sphere.get(3) >= 0.02
                && sphere.stream().allMatch(value -> Math.abs(value) < 0.3)),
        "--sphere takes a centre and a radius in millimetres.",
        "Try --sphere 0 0 40 90.");
    require(
        !spheresOnScalp || model == Model.OVERLAPPING_SPHERES,
        "--spheres-on-scalp is for --model overlapping-spheres.",
        "Leave it out.");
    require(
        grid > 0 || files.stream().noneMatch(file -> file.role() == HeadFiles.Role.ATLAS),
        "--atlas maps a volume onto a grid, and these sources lie on the cortex.",
        "Add --grid MM, or leave out --atlas.");
  }

  public boolean isVolume() {
    return grid > 0;
  }

  /** For people. */
  public String sources() {
    return isVolume() ? "a " + Words.number(1e3 * grid) + " mm grid" : spacing.name();
  }

  /** All but the files, which count by their content. */
  public Recipe recipe() {
    return Recipe.of("forward-1")
        .with("--model", model)
        .with("--spacing", spacing.name())
        .with("--grid", grid)
        .with("--mindist", mindist)
        .with("--channels", modalities)
        .with("--conductivity", conductivities)
        .with("--ico", ico)
        .with("--sphere", sphere)
        .with("--spheres-on-scalp", spheresOnScalp)
        .with("--scale", scaling);
  }

  private static void require(boolean condition, String cause, String remedy) {
    if (!condition) {
      throw new InputException(cause, remedy);
    }
  }
}
