package crosstalk.group;

import crosstalk.anatomy.Hemisphere;
import crosstalk.anatomy.Lobe;
import crosstalk.fault.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds a region by its name, and the parcels that stand for it.
 *
 * @param atlases on one mesh, in the order in which a name is looked for: a run's own first
 */
public record Gazetteer(List<Labelling> atlases) {
  /** A smaller share of both a parcel and a region is only a difference in their borders. */
  private static final double SLIVER = 0.1;

  private static final String WHOLE = "cortex";
  private static final int SUGGESTIONS = 6;

  /**
   * An atlas.
   *
   * @param name empty for a run's own
   * @param ofVertex the index of each vertex's label, or −1
   */
  public record Labelling(String name, List<String> labels, int[] ofVertex) {
    /** Where there is no mesh, each parcel is one vertex. */
    public static Labelling withoutMesh(List<String> labels) {
      return new Labelling("", labels, IntStream.range(0, labels.size()).toArray());
    }

    boolean hasLobes() {
      return !labels.isEmpty() && labels.stream().allMatch(label -> Lobe.of(label).isPresent());
    }
  }

  /**
   * Some labels of an atlas.
   *
   * @param words as in "the left occipital lobe"
   */
  record Area(String words, Labelling atlas, Predicate<String> has) {}

  /**
   * The parcels that stand for a region.
   *
   * @param weights each parcel's share of the region's vertices, of those that any of them has
   * @param inside how much of the parcels lies in the region, as a mean by those weights
   */
  public record Cover(String region, List<String> parcels, double[] weights, double inside) {
    /** The parcels that have any weight, the heaviest first. */
    public List<Integer> used() {
      return IntStream.range(0, weights.length)
          .filter(parcel -> weights[parcel] > 0)
          .boxed()
          .sorted(Comparator.comparingDouble(parcel -> -weights[parcel]))
          .toList();
    }

    /** Whether the parcels are the region, but for their borders. */
    public boolean isClose() {
      return inside >= 1 - SLIVER;
    }
  }

  /** Refuses a region that is not known, unless the predicate says that it may yet come. */
  public void require(Expectation expectation, Predicate<String> mayCome) {
    for (String name : expectation.regions()) {
      if (find(name).isEmpty() && !mayCome.test(name)) {
        List<String> others =
            atlases.stream().map(Labelling::name).filter(n -> !n.isEmpty()).toList();
        List<String> known = new ArrayList<>(List.of("lh", "rh", WHOLE));
        Arrays.stream(Lobe.values()).map(Lobe::toString).forEach(known::add);
        known.removeIf(one -> find(one).isEmpty());
        List<String> alike = alike(name, known);
        throw expectation.refusal(
            "has the unknown region " + Words.quote(name),
            "Give * or one of "
                + String.join(", ", known)
                + ", or a parcel of the run"
                + (others.isEmpty() ? "" : " or of " + String.join(", ", others))
                + (alike.isEmpty() ? "." : ". The nearest names are " + Words.list(alike) + "."));
      }
    }
  }

  /** Whether one of its atlases has this parcel, on either side. */
  public boolean knows(String name) {
    return find(name).isPresent();
  }

  /** Takes the name of a known region, and some parcels of one atlas. */
  Cover cover(String name, List<String> parcels) {
    Area area = find(name).orElseThrow();
    double[] weights = new double[parcels.size()];
    Labelling own =
        atlases.stream().filter(one -> one.labels.containsAll(parcels)).findFirst().orElse(null);
    if (own == null) {
      return new Cover(area.words, parcels, weights, 0);
    }
    // A parcel of a volume may have no vertex, and is then known by its name alone.
    double[] sizes = new double[own.labels.size()];
    double[] shared = new double[sizes.length];
    List<Boolean> chosen = area.atlas.labels.stream().map(area.has::test).toList();
    int region = 0;
    for (int vertex = 0; vertex < own.ofVertex.length; vertex++) {
      int label = area.atlas.ofVertex[vertex];
      int in = label >= 0 && chosen.get(label) ? 1 : 0;
      region += in;
      if (own.ofVertex[vertex] >= 0) {
        sizes[own.ofVertex[vertex]]++;
        shared[own.ofVertex[vertex]] += in;
      }
    }
    boolean byName = region == 0 && own.equals(area.atlas);
    double inside = 0;
    for (int parcel = 0; parcel < weights.length; parcel++) {
      int label = own.labels.indexOf(parcels.get(parcel));
      if (byName && chosen.get(label)) {
        weights[parcel] = 1;
        inside++;
      } else if (shared[label] > 0 && shared[label] >= SLIVER * Math.min(sizes[label], region)) {
        weights[parcel] = shared[label];
        inside += shared[label] * shared[label] / sizes[label];
      }
    }
    double total = Math.max(1, Arrays.stream(weights).sum());
    return new Cover(
        area.words, parcels, Arrays.stream(weights).map(w -> w / total).toArray(), inside / total);
  }

  /** A run's own parcel comes before a lobe of that name, and a lobe before both sides' parcels. */
  private Optional<Area> find(String given) {
    String name = given.toLowerCase(Locale.ROOT);
    Stream<Area> own =
        atlases.stream()
            .filter(atlas -> atlas.name.isEmpty())
            .flatMap(atlas -> parcel(atlas, name).stream());
    Stream<Area> any =
        atlases.stream()
            .flatMap(atlas -> parcel(atlas, name).or(() -> twins(atlas, name)).stream());
    return Stream.of(own, anatomical(name), any)
        .flatMap(areas -> areas)
        .filter(area -> area.atlas.labels.stream().anyMatch(area.has))
        .findFirst();
  }

  private Stream<Area> anatomical(String name) {
    List<Area> areas = new ArrayList<>();
    // Whatever has lobes covers the cortex; a run's own parcels need not.
    List<Labelling> lobed = atlases.stream().filter(Labelling::hasLobes).toList();
    for (Labelling atlas : Stream.concat(lobed.stream(), atlases.stream()).toList()) {
      if (name.equals(WHOLE) || name.equals(Expectation.ANY)) {
        areas.add(new Area("the whole cortex", atlas, label -> true));
      }
      for (Hemisphere side : Hemisphere.values()) {
        String word = side.name().toLowerCase(Locale.ROOT);
        Predicate<String> onSide = label -> label.endsWith("-" + side.tag());
        if (name.equals(side.tag()) || name.equals(word)) {
          areas.add(new Area("the " + word + " hemisphere", atlas, onSide));
        }
        for (Lobe lobe : lobed.contains(atlas) ? Lobe.values() : new Lobe[0]) {
          Predicate<String> inLobe = label -> Lobe.of(label).equals(Optional.of(lobe));
          if (name.equals(lobe.toString())) {
            areas.add(new Area(lobe + " cortex", atlas, inLobe));
          } else if (name.equals(lobe + "-" + side.tag())) {
            areas.add(new Area(word + " " + lobe + " cortex", atlas, inLobe.and(onSide)));
          }
        }
      }
    }
    return areas.stream();
  }

  private static Optional<Area> parcel(Labelling atlas, String name) {
    return atlas.labels.stream()
        .filter(name::equalsIgnoreCase)
        .findFirst()
        .map(label -> new Area(label + of(atlas), atlas, label::equals));
  }

  private static Optional<Area> twins(Labelling atlas, String name) {
    List<String> both =
        atlas.labels.stream().filter(label -> withoutSide(label).equalsIgnoreCase(name)).toList();
    return both.isEmpty()
        ? Optional.empty()
        : Optional.of(new Area(Words.list(both) + of(atlas), atlas, both::contains));
  }

  private static String of(Labelling atlas) {
    return atlas.name.isEmpty() ? "" : " (" + atlas.name + ")";
  }

  private static String withoutSide(String label) {
    return label.replaceFirst("-[lr]h$", "");
  }

  private List<String> alike(String name, List<String> known) {
    return Stream.concat(known.stream(), atlases.stream().flatMap(atlas -> atlas.labels.stream()))
        .distinct()
        .sorted(Comparator.comparingDouble(other -> -likeness(name, other)))
        .limit(SUGGESTIONS)
        .map(Words::quote)
        .toList();
  }

  /** Dice's coefficient of the pairs of letters. */
  private static double likeness(String one, String other) {
    String text = other.toLowerCase(Locale.ROOT);
    String given = one.toLowerCase(Locale.ROOT);
    return IntStream.range(1, given.length())
            .filter(end -> text.contains(given.substring(end - 1, end + 1)))
            .count()
        / (double) (given.length() + text.length());
  }
}
