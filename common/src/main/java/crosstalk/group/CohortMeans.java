package crosstalk.group;

import crosstalk.group.Design.Person;
import crosstalk.linalg.Matrix;
import crosstalk.quantity.Scale;
import crosstalk.statistics.Finite;
import crosstalk.statistics.MeanInterval;
import crosstalk.statistics.Ranking;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A family's means over people, where nothing is tested. They are taken on the quantity's scale,
 * such as the logarithm, and given in its own unit.
 *
 * @param columns the mean of each parcel or edge
 * @param overall that of each recording's mean over all columns
 */
public record CohortMeans(Family family, List<MeanInterval> columns, MeanInterval overall) {
  public static CohortMeans of(Family family, List<Person> people) {
    Matrix values = family.values();
    double[] overall = family.meanOver(IntStream.range(0, family.columns()).toArray());
    return new CohortMeans(
        family,
        IntStream.range(0, family.columns())
            .mapToObj(column -> mean(family, people, recording -> values.get(recording, column)))
            .toList(),
        mean(family, people, recording -> overall[recording]));
  }

  public double at(int column) {
    return columns.get(column).mean();
  }

  /** Of the columns' means. */
  public double average() {
    return Finite.mean(columns.stream().mapToDouble(MeanInterval::mean));
  }

  /** The columns that have a mean. */
  public List<Integer> highestFirst() {
    IntStream known = IntStream.range(0, columns.size()).filter(i -> Double.isFinite(at(i)));
    return Ranking.ascending(known, column -> -at(column)).boxed().toList();
  }

  public Places.Region highestRegion(Places places) {
    return Collections.max(
        places.regions(), Comparator.comparingDouble(region -> region.mean(this::at)));
  }

  private static MeanInterval mean(Family family, List<Person> people, IntToDoubleFunction value) {
    MeanInterval scaled =
        MeanInterval.of(people.stream().mapToDouble(person -> person.outcome(value)).toArray());
    Scale scale = family.type().scale();
    return new MeanInterval(
        scale.invert(scaled.mean()), scale.invert(scaled.low()), scale.invert(scaled.high()));
  }
}
