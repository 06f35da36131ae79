package crosstalk.simulation.hubs;

import crosstalk.anatomy.Both;
import crosstalk.anatomy.Grid;
import crosstalk.anatomy.Hemisphere;
import crosstalk.anatomy.Template;
import crosstalk.cohort.TemplateFiles;
import crosstalk.fault.InputException;
import crosstalk.fault.Words;
import crosstalk.filesystem.Location;
import crosstalk.io.freesurfer.LabelFile;
import crosstalk.parcellation.Parcel;
import crosstalk.run.inversion.InversionPlan;
import crosstalk.simulation.hubs.science.StarNetwork;
import crosstalk.simulation.hubs.science.TemplateCortex;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Where networks lie on the template, whatever the parcellations.
 *
 * @param names as the user gave them: two spokes, and then the hub
 * @param radius in millimetres, of the patches that are given as regions
 * @param allowed the vertices at which a random patch may be centred
 * @param files all that was read
 */
public record HubPatches(
    TemplateCortex cortex,
    List<String> names,
    double radius,
    List<int[]> vertices,
    int[] allowed,
    List<Location> files) {
  public static final List<String> USUAL =
      List.of("rostralmiddlefrontal-lh", "lateraloccipital-lh", "bankssts-lh");

  private static final Pattern SIDE = Pattern.compile("([lr]h)\\..*|.*[._-]([lr]h)\\.label");

  /**
   * Takes regions of an atlas, or label files.
   *
   * @param atlasName the atlas of the regions; without it, the template's aparc if it has one
   * @param compared the atlases to fall back on
   */
  public static HubPatches find(
      InversionPlan inversion,
      List<String> names,
      double radius,
      Optional<String> atlasName,
      List<TemplateFiles.NamedAtlas> compared) {
    if (names.size() != USUAL.size()) {
      throw new InputException(
          "--patches names " + names.size() + ", and the network has three.",
          "Give the two patches that drive the hub, and then the hub.");
    }
    Template template = inversion.template();
    Both<Location> white = inversion.subjects().surfaces(template.name(), "white");
    TemplateCortex cortex = new TemplateCortex(template.grid(), inversion.templateFiles().white());

    Optional<TemplateFiles.NamedAtlas> atlas =
        atlasName
            .or(() -> Optional.of("aparc").filter(inversion.templateFiles().atlasNames()::contains))
            .map(inversion.templateFiles()::atlas)
            .or(() -> compared.stream().findFirst());
    List<Location> files = new ArrayList<>(List.of(white.left(), white.right()));
    atlas.ifPresent(read -> files.addAll(List.of(read.files().left(), read.files().right())));
    List<int[]> vertices = new ArrayList<>();
    for (String name : names) {
      if (name.endsWith(".label")) {
        files.add(Location.of(name));
        vertices.add(label(Location.of(name), template));
      } else {
        vertices.add(cortex.around(cortex.centre(region(name, atlas).vertices()), radius));
      }
    }
    requireApart(names, vertices);
    int[] allowed =
        atlas
            .map(read -> read.atlas().parcels().stream())
            .map(parcels -> parcels.flatMapToInt(parcel -> Arrays.stream(parcel.vertices())))
            .orElseGet(() -> IntStream.range(0, template.grid().size()))
            .toArray();
    return new HubPatches(cortex, names, radius, vertices, allowed, files);
  }

  /** The delay is in seconds. */
  public StarNetwork network(List<Double> frequencies, double delay, double noise) {
    int[] hub = vertices.get(2);
    StarNetwork.Spoke first = new StarNetwork.Spoke(vertices.get(0), frequencies.get(0), delay);
    StarNetwork.Spoke second = new StarNetwork.Spoke(vertices.get(1), frequencies.get(1), delay);
    return new StarNetwork(hub, cortex.centre(hub), List.of(first, second), noise);
  }

  /** Takes the grid vertices at which a subject has sources. */
  void requireSources(String subject, BitSet occupied) {
    for (int k = 0; k < names.size(); k++) {
      if (Arrays.stream(vertices.get(k)).noneMatch(occupied::get)) {
        throw new InputException(
            subject + " has no source in the patch " + Words.quote(names.get(k)) + ".",
            "Raise --patch-radius, give a larger label, or use a denser forward solution.");
      }
    }
  }

  private static Parcel region(String name, Optional<TemplateFiles.NamedAtlas> atlas) {
    String remedy =
        "Give --patches three regions, such as cuneus-lh, or three .label files; or give"
            + " --patch-atlas an atlas that has these.";
    TemplateFiles.NamedAtlas read =
        atlas.orElseThrow(
            () -> new InputException("No atlas says where " + Words.quote(name) + " is.", remedy));
    List<Parcel> parcels = read.atlas().parcels();
    for (Parcel parcel : parcels) {
      if (parcel.label().equals(name) || parcel.label().equals(name + "-lh")) {
        return parcel;
      }
    }
    String known = Words.some(parcels.stream().map(Parcel::label).toList());
    throw InputException.in(
        read.files().left().name(),
        "has no region " + Words.quote(name) + " to put a patch in, only " + known,
        remedy);
  }

  private static int[] label(Location file, Template template) {
    file.requireFile();
    Matcher name = SIDE.matcher(file.fileName());
    if (!name.matches()) {
      throw InputException.in(
          file.name(),
          "does not say in its name which hemisphere it is",
          "Name it lh.NAME.label or NAME-lh.label.");
    }
    boolean left = "lh".equals(name.group(1)) || "lh".equals(name.group(2));
    Hemisphere side = left ? Hemisphere.LEFT : Hemisphere.RIGHT;
    int[] listed = file.read(LabelFile::read);
    if (Arrays.stream(listed).anyMatch(vertex -> vertex >= template.meshSize(side))) {
      throw InputException.in(
          file.name(),
          "has vertices that the template " + template.name() + " lacks",
          "Morph the label to that template, or name the right one with --template.");
    }
    Grid grid = template.grid();
    int[] onGrid =
        Arrays.stream(listed)
            .filter(v -> v < grid.half())
            .map(v -> v + grid.offset(side))
            .toArray();
    if (onGrid.length == 0) {
      throw InputException.in(
          file.name(),
          "has no vertex of the template's grid, and so no source",
          "Give a larger label.");
    }
    return onGrid;
  }

  private static void requireApart(List<String> names, List<int[]> vertices) {
    for (int k = 0; k < names.size(); k++) {
      int[] own = vertices.get(k);
      for (int other = 0; other < k; other++) {
        if (Arrays.stream(vertices.get(other)).anyMatch(v -> Arrays.binarySearch(own, v) >= 0)) {
          throw new InputException(
              "The patches " + Words.some(List.of(names.get(other), names.get(k))) + " overlap.",
              "Lower --patch-radius, or choose other --patches.");
        }
      }
    }
  }
}
