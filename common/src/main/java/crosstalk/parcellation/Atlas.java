package crosstalk.parcellation;

import crosstalk.anatomy.Annotation;
import crosstalk.anatomy.Both;
import crosstalk.anatomy.Grid;
import crosstalk.anatomy.Hemisphere;
import crosstalk.anatomy.Template;
import java.awt.Color;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Cortical parcels in two forms: on the grid, for the sums, and on the template's whole mesh, with
 * colours, for files and figures.
 */
public record Atlas(List<Parcel> parcels, Both<Annotation> annotations) {
  /**
   * Leaves out what is not cortex, and regions with no grid vertex. Entries of one name are one
   * parcel.
   */
  public static Atlas of(Both<Annotation> annotations, Template template) {
    Grid grid = template.grid();
    Both<Annotation> cortex = annotations.map(annotation -> cortexOnly(annotation, grid.half()));
    List<Parcel> parcels = new ArrayList<>();
    for (Hemisphere side : Hemisphere.values()) {
      Annotation annotation = cortex.get(side);
      List<int[]> regions =
          MeshRegions.of(
              Arrays.copyOf(annotation.labels(), grid.half()), annotation.entries().size());
      for (int i = 0; i < regions.size(); i++) {
        int[] vertices = Arrays.stream(regions.get(i)).map(v -> v + grid.offset(side)).toArray();
        parcels.add(new Parcel(annotation.entries().get(i).name(), side, vertices));
      }
    }
    return new Atlas(parcels.stream().sorted(Comparator.comparing(Parcel::label)).toList(), cortex);
  }

  /** Carries parcels from the grid to the whole mesh, and gives twins one colour. */
  public static Atlas paint(List<Parcel> parcels, Template template) {
    List<String> names = parcels.stream().map(Parcel::name).distinct().toList();
    return new Atlas(
        parcels,
        Both.of(
            side -> {
              List<Parcel> own = Parcel.on(side, parcels);
              int[] owners = Overlap.owners(own, template.grid().size());
              return new Annotation(
                  own.stream()
                      .map(p -> new Annotation.Entry(p.name(), colour(names.indexOf(p.name()))))
                      .toList(),
                  Arrays.stream(template.meshToGrid(side)).map(vertex -> owners[vertex]).toArray());
            }));
  }

  /** Steps of the golden angle keep hues apart, however many there are. */
  public static int colour(int index) {
    return Color.HSBtoRGB(index * 0.381966f, 0.5f + 0.2f * (index % 3), 0.95f - 0.17f * (index % 2))
        & 0xffffff;
  }

  private static Annotation cortexOnly(Annotation annotation, int onGrid) {
    List<Annotation.Entry> entries = annotation.entries();
    Map<String, Integer> places = new HashMap<>();
    List<Annotation.Entry> kept = new ArrayList<>();
    for (int label : Arrays.stream(annotation.labels(), 0, onGrid).distinct().sorted().toArray()) {
      if (label != Annotation.UNLABELLED
          && entries.get(label).isCortex()
          && places.putIfAbsent(entries.get(label).name(), kept.size()) == null) {
        kept.add(entries.get(label));
      }
    }
    int[] labels = annotation.labels().clone();
    for (int vertex = 0; vertex < labels.length; vertex++) {
      if (labels[vertex] != Annotation.UNLABELLED) {
        labels[vertex] =
            places.getOrDefault(entries.get(labels[vertex]).name(), Annotation.UNLABELLED);
      }
    }
    return new Annotation(List.copyOf(kept), labels);
  }
}
