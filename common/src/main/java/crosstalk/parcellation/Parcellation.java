package crosstalk.parcellation;

import java.util.List;
import java.util.stream.Stream;

/**
 * Parcels with their group rvCTFs, and how they came about.
 *
 * @param maps empty when an algorithm found none; a note then says why
 * @param steps counts along the way, such as the pieces after splitting
 */
public record Parcellation(List<ParcelMap> maps, List<Step> steps, List<String> notes) {
  /** A count, under its name in the summary. */
  public record Step(String name, int count) {}

  public static Parcellation of(List<ParcelMap> maps) {
    return new Parcellation(maps, List.of(), List.of());
  }

  static Parcellation none(String why) {
    return new Parcellation(List.of(), List.of(), List.of(why));
  }

  public List<Parcel> parcels() {
    return ParcelMap.parcels(maps);
  }

  /** The labels of the parcels in which no subject has a source. */
  public List<String> missing() {
    return maps.stream().filter(ParcelMap::isMissing).map(map -> map.parcel().label()).toList();
  }

  /** The count of a step that was taken. */
  public int count(String step) {
    return steps.stream().filter(taken -> taken.name.equals(step)).findFirst().orElseThrow().count;
  }

  /** With an earlier step's count. */
  Parcellation after(String step, int count) {
    return new Parcellation(
        maps, Stream.concat(Stream.of(new Step(step, count)), steps.stream()).toList(), notes);
  }

  Parcellation noting(List<String> earlier) {
    return new Parcellation(maps, steps, Stream.concat(earlier.stream(), notes.stream()).toList());
  }
}
