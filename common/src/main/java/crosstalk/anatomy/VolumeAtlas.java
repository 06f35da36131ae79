package crosstalk.anatomy;

import crosstalk.fault.InputException;
import crosstalk.fault.Limits;
import crosstalk.fault.Words;
import crosstalk.geometry.Points;
import crosstalk.geometry.Transform;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/**
 * Regions as whole numbers in an image in MNI space; zero is none.
 *
 * @param regions those that the image has, by ascending number
 */
public record VolumeAtlas(Volume image, List<Region> regions) {
  /** A region's number in the image, and its name. */
  public record Region(int number, String name) {}

  /** Regions without a name go by their numbers. */
  public static VolumeAtlas of(Volume image, Map<Integer, String> names, String file) {
    Set<Integer> numbers = new TreeSet<>();
    for (double value : image.values()) {
      double whole = Math.rint(value);
      if (Math.abs(value - whole) > 1e-3 || whole < 0 || whole > Integer.MAX_VALUE) {
        throw InputException.in(
            file,
            "holds the value " + Words.number(value) + ", so it is no atlas of numbered regions",
            "Give an image of whole numbers from zero up; resample an atlas by nearest neighbour"
                + " only.");
      }
      if (whole > 0 && numbers.add((int) whole)) {
        Limits.PARCELS.check(file, numbers.size() / 2);
      }
    }
    if (numbers.isEmpty()) {
      throw InputException.in(file, "labels no voxel", "Give an atlas with at least one region.");
    }
    return new VolumeAtlas(
        image,
        numbers.stream().map(n -> new Region(n, names.getOrDefault(n, "region-" + n))).toList());
  }

  /** For each point, its region's place in {@link #regions}, or {@link Annotation#UNLABELLED}. */
  public int[] labels(Points points, Transform toMni) {
    int[] numbers = regions.stream().mapToInt(Region::number).toArray();
    return Arrays.stream(image.at(points.map(toMni::apply)))
        .mapToInt(value -> Arrays.binarySearch(numbers, (int) Math.rint(value)))
        .map(found -> found < 0 ? Annotation.UNLABELLED : found)
        .toArray();
  }
}
