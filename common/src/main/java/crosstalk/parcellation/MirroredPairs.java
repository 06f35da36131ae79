package crosstalk.parcellation;

import crosstalk.anatomy.Hemisphere;
import crosstalk.anatomy.Template;
import crosstalk.fault.Words;
import crosstalk.linalg.Matrix;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Keeps parcels in pairs, one in each hemisphere. */
final class MirroredPairs {
  private MirroredPairs() {}

  /** An atlas whose parcels have been given twins, and what a reader should know of that. */
  record Paired(List<Parcel> parcels, List<String> notes) {}

  private record Match(Parcel left, Parcel right, double dice) {}

  /** The parcels whose twin is in the list too. */
  static List<Parcel> onlyPairs(List<Parcel> parcels) {
    Set<String> labels = parcels.stream().map(Parcel::label).collect(Collectors.toSet());
    return parcels.stream().filter(parcel -> labels.contains(parcel.twinLabel())).toList();
  }

  /** One hemisphere's parcels, each followed by its mirror image; one with no image is dropped. */
  static List<Parcel> mirror(List<Parcel> parcels, Hemisphere kept, Template template) {
    List<Parcel> pairs = new ArrayList<>();
    for (Parcel parcel : Parcel.on(kept, parcels)) {
      int[] image = template.mirror(parcel.vertices());
      if (image.length > 0) {
        pairs.addAll(List.of(parcel, new Parcel(parcel.name(), kept.other(), image)));
      }
    }
    return pairs;
  }

  /**
   * Pairs the parcels whose name the other hemisphere lacks, best mirrored overlap first, and names
   * both {@code left~right}.
   */
  static Paired pair(List<Parcel> atlas, Template template) {
    Set<String> named = onlyPairs(atlas).stream().map(Parcel::name).collect(Collectors.toSet());
    List<Parcel> single = atlas.stream().filter(parcel -> !named.contains(parcel.name())).toList();
    List<Parcel> left = Parcel.on(Hemisphere.LEFT, single);
    List<Parcel> right = Parcel.on(Hemisphere.RIGHT, single);
    List<Parcel> images =
        left.stream()
            .map(p -> new Parcel(p.name(), Hemisphere.RIGHT, template.mirror(p.vertices())))
            .toList();
    Matrix dice = Overlap.dice(images, right, template.grid().size());
    List<Match> matches = new ArrayList<>();
    for (int i = 0; i < dice.rows(); i++) {
      for (int j = 0; j < dice.columns(); j++) {
        if (dice.get(i, j) > 0) {
          matches.add(new Match(left.get(i), right.get(j), dice.get(i, j)));
        }
      }
    }
    matches.sort(Comparator.comparingDouble(Match::dice).reversed());
    Map<String, String> newNames = new HashMap<>();
    for (Match match : matches) {
      if (!newNames.containsKey(match.left.label()) && !newNames.containsKey(match.right.label())) {
        Stream.of(match.left, match.right)
            .forEach(p -> newNames.put(p.label(), match.left.name() + "~" + match.right.name()));
      }
    }
    List<String> notes = new ArrayList<>();
    if (!newNames.isEmpty()) {
      notes.add(
          Words.format(
              "The hemispheres' names differ, so %d parcels were paired by mirrored overlap, and"
                  + " named left~right.",
              newNames.size()));
    }
    List<String> alone =
        single.stream().map(Parcel::label).filter(label -> !newNames.containsKey(label)).toList();
    if (!alone.isEmpty()) {
      notes.add("Parcels with no twin compete, but are not kept: " + Words.some(alone) + ".");
    }
    return new Paired(
        atlas.stream().map(p -> p.named(newNames.getOrDefault(p.label(), p.name()))).toList(),
        notes);
  }
}
