package crosstalk.connectivity.links;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import crosstalk.geometry.Icosphere;
import crosstalk.geometry.Points;
import crosstalk.statistics.Seeds;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RecurrenceTest {
  private static final Points PLACES =
      Icosphere.of(1).points().map(point -> point.scalarMultiply(0.07));

  private static Recurrence.PersonLink link(int person, int a, int b) {
    IntFunction<Link.End> end = parcel -> new Link.End(parcel, 0.01, new int[] {parcel}, 1);
    return new Recurrence.PersonLink(
        person,
        0,
        new Link(end.apply(a), end.apply(b), 0.5, 0.01, 0.02, 1, 0),
        PLACES.get(a),
        PLACES.get(b));
  }

  /** Two links a person, whose ends favour low numbers, and lie no further apart than the reach. */
  private static List<Recurrence.PersonLink> byChance(double reach, SplittableRandom random) {
    List<Recurrence.PersonLink> links = new ArrayList<>();
    while (links.size() < 60) {
      int a = (int) (PLACES.size() * Math.pow(random.nextDouble(), 1.5));
      int b = (int) (PLACES.size() * Math.pow(random.nextDouble(), 1.5));
      if (a != b && PLACES.get(a).distance(PLACES.get(b)) < reach) {
        links.add(link(links.size() / 2, a, b));
      }
    }
    return links;
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 0.075})
  void loudPlacesAndShortLinksDoNotPassForRecurrence(double reach) {
    long alarms =
        IntStream.range(0, 60)
            .parallel()
            .filter(
                seed ->
                    Recurrence.find(byChance(reach, Seeds.stream(1, seed)), PLACES.size(), seed)
                        .stream()
                        .anyMatch(Recurrence.Pair::recurs))
            .count();

    assertThat(alarms).as("the binomial's 99th percentile").isLessThanOrEqualTo(7);
  }

  @Test
  void aPairThatAThirdShareRecursAndAPersonCountsOnce() {
    List<Recurrence.PersonLink> links = byChance(1, new SplittableRandom(2));
    IntStream.range(0, 10).forEach(person -> links.add(link(person, 40, 30)));
    IntStream.range(0, 10).forEach(again -> links.add(link(0, 35, 25)));

    assertThat(Recurrence.find(links, PLACES.size(), 0))
        .filteredOn(Recurrence.Pair::recurs)
        .singleElement()
        .satisfies(
            pair ->
                assertThat(List.of(pair.a(), pair.b(), pair.people())).containsExactly(40, 30, 10));
  }

  /** Of twelve people, four have the pair as their likeliest, and one of those twice. */
  @Test
  void endsThatMayLieInAPairAreCountedApartFromThoseNamedSo() {
    List<Recurrence.PersonLink> links = byChance(1, new SplittableRandom(2));
    for (int link = 0; link < 13; link++) {
      Link.End a =
          new Link.End(
              40,
              0.02 + 0.001 * link,
              link % 12 < 4 ? new int[] {40, 41} : new int[] {link, 40},
              1);
      Link.End b = new Link.End(30, 0.05, new int[] {30}, 1);
      links.add(
          new Recurrence.PersonLink(
              100 + link % 12,
              0,
              link < 10
                  ? new Link(a, b, 0.5, 0.01, 0.02, 1, 0)
                  : new Link(b, a, 0.5, 0.01, 0.02, 1, 0),
              PLACES.get(link < 10 ? 40 : 30),
              PLACES.get(link < 10 ? 30 : 40)));
    }

    Recurrence.Pair pair = Recurrence.find(links, PLACES.size(), 0).get(0);

    assertThat(List.of(pair.a(), pair.b(), pair.people(), pair.named(), pair.links()))
        .containsExactly(40, 30, 12, 4, 13);
    assertThat(new double[] {pair.leading(), pair.radiusA(), pair.radiusB()})
        .containsExactly(new double[] {10 / 13.0, 0.026, 0.05}, within(1e-12));
  }
}
