package crosstalk.heads;

import crosstalk.anatomy.Spacing;
import crosstalk.anatomy.VolumeAtlas;
import crosstalk.fault.InputException;
import crosstalk.fault.Words;
import crosstalk.forward.coregistration.Scaling;
import crosstalk.sensors.Channel;
import crosstalk.sensors.Modality;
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
    HeadModelKind model,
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
  public static final Spacing USUAL_SPACING = new Spacing("ico5");
  public static final double USUAL_MINDIST = 0.005;

  public ForwardSettings {
    modalities = modalities.stream().distinct().sorted().toList();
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
    require(
        conductivities.isEmpty() || model.conductivityCounts().contains(conductivities.size()),
        Words.format(
            "--model %s does not take %s of --conductivity.",
            model.label(), Words.count(conductivities.size(), "value")),
        "Give one or three for a BEM, three or four for a sphere, and none for the others.");
    require(
        sphere.isEmpty() || model == HeadModelKind.SPHERE,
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
        !spheresOnScalp || model == HeadModelKind.OVERLAPPING_SPHERES,
        "--spheres-on-scalp is for --model overlapping-spheres.",
        "Leave it out.");
    require(
        grid > 0 || files.stream().noneMatch(file -> file.role() == HeadFiles.Role.ATLAS),
        "--atlas maps a volume onto a grid, and these sources lie on the cortex.",
        "Add --grid MM, or leave out --atlas.");
  }

  /** For sources on the cortex, with every other setting at its default. */
  public static ForwardSettings onCortex(
      HeadModelKind model, Spacing spacing, List<Modality> modalities) {
    return of(model, spacing, 0, USUAL_MINDIST, modalities);
  }

  /** With these sources and sensors, and the model's own defaults. */
  public static ForwardSettings of(
      HeadModelKind model,
      Spacing spacing,
      double grid,
      double mindist,
      List<Modality> modalities) {
    return new ForwardSettings(
        model,
        spacing,
        grid,
        mindist,
        modalities,
        List.of(),
        0,
        List.of(),
        false,
        Scaling.UNIFORM,
        List.of());
  }

  ForwardSettings withConductivities(List<Double> others) {
    return new ForwardSettings(
        model,
        spacing,
        grid,
        mindist,
        modalities,
        others,
        ico,
        sphere,
        spheresOnScalp,
        scaling,
        files);
  }

  /** The volume atlas's regions, if there is an atlas. */
  public List<VolumeAtlas.Region> regions() {
    return files.stream()
        .filter(input -> input.role() == HeadFiles.Role.ATLAS)
        .flatMap(input -> VolumeFiles.atlas(input.file()).regions().stream())
        .toList();
  }

  /** Whether the channel is of a modality that was asked for. */
  public boolean includes(Channel channel) {
    return channel.type().filter(type -> modalities.contains(type.modality())).isPresent();
  }

  public boolean isVolume() {
    return grid > 0;
  }

  /** The source space in words, for reports. */
  public String sources() {
    return isVolume() ? "a " + Words.number(1e3 * grid) + " mm grid" : spacing.name();
  }

  private static void require(boolean condition, String cause, String remedy) {
    if (!condition) {
      throw new InputException(cause, remedy);
    }
  }
}
