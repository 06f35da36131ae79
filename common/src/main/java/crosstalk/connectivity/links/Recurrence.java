package crosstalk.connectivity.links;

import crosstalk.statistics.Seeds;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.stat.descriptive.rank.Median;

/**
 * Which pairs of parcels are linked in more people than chance allows. Chance keeps every end where
 * it was found, and joins the ends of a band's links anew ({@link Rewiring}). So a place that the
 * sensors see well, or that is loud in everybody, is as often an end by chance as it was in fact.
 * All of a person's recordings count as one, and nothing here knows of groups or conditions.
 */
public final class Recurrence {
  private static final int SHUFFLES = 999;
  private static final int MOST_LISTED = 8;

  /** This many pairs are listed for a band even if they fail the test. */
  private static final int FEWEST_LISTED = 3;

  /**
   * A link that was claimed in one of a person's recordings, with its ends' places in metres.
   * Persons and bands count from 0.
   */
  public record PersonLink(int person, int band, Link link, Vector3D a, Vector3D b) {}

  /**
   * A pair of parcels that recurs.
   *
   * @param a the one that leads more often
   * @param people how many have a link whose ends may lie in the two
   * @param named how many of them have one whose likeliest parcels are the two
   * @param chance what {@code people} is on average, once the ends are joined at random
   * @param links how many have ends that may lie in the two
   * @param leading the share of those links in which a leads
   * @param radiusA the median of their ends that may lie in a, in metres
   * @param p corrected over all pairs and bands
   */
  public record Pair(
      int band,
      int a,
      int b,
      int people,
      int named,
      double chance,
      int links,
      double leading,
      double radiusA,
      double radiusB,
      double p) {
    public boolean recurs() {
      return p <= Link.LEVEL;
    }

    /** Whether a link counts for it. */
    public boolean holds(Link link) {
      return leader(link, a, b).isPresent();
    }

    /** Whether groups are compared on it: it recurs, or a quarter of all people have it. */
    public boolean isWorthComparing(int all) {
      return recurs() || people >= Math.max(3, all / 4.0);
    }
  }

  private final int parcels;
  private final int[] persons;

  /** Two for each link, the leader first. Each has the parcels that it counts for. */
  private final int[][] ends;

  private final List<Vector3D> places;
  private final int[] endsAt;

  private Recurrence(List<PersonLink> personLinks, int parcels) {
    this.parcels = parcels;
    persons = personLinks.stream().mapToInt(PersonLink::person).toArray();
    ends =
        personLinks.stream()
            .flatMap(one -> Stream.of(one.link.a(), one.link.b()))
            .map(Link.End::counted)
            .toArray(int[][]::new);
    places = personLinks.stream().flatMap(one -> Stream.of(one.a, one.b)).toList();
    endsAt = new int[parcels];
    Arrays.stream(ends).flatMapToInt(Arrays::stream).forEach(parcel -> endsAt[parcel]++);
  }

  /** By band, the clearest first. Pairs that rest on the same links are given once. */
  public static List<Pair> find(List<PersonLink> personLinks, int parcels, long seed) {
    Map<Integer, List<PersonLink>> byBand =
        personLinks.stream()
            .sorted(Comparator.comparingInt(PersonLink::person))
            .collect(Collectors.groupingBy(PersonLink::band, TreeMap::new, Collectors.toList()));
    double[] maxima = new double[SHUFFLES];
    List<IntFunction<Pair>> found = new ArrayList<>();
    List<Double> surprises = new ArrayList<>();
    byBand.forEach(
        (band, own) -> {
          Recurrence all = new Recurrence(own, parcels);
          List<Count> listed = listed(own, parcels);
          double[] chance = all.shuffle(listed, maxima, Seeds.stream(seed, band));
          for (int i = 0; i < listed.size(); i++) {
            Count count = listed.get(i);
            double expected = chance[i];
            surprises.add(count.surprise);
            found.add(asLarge -> count.pair(band, own, expected, (1.0 + asLarge) / (1 + SHUFFLES)));
          }
        });
    List<Pair> pairs = new ArrayList<>();
    for (int i = 0; i < found.size(); i++) {
      double surprise = surprises.get(i) - 1e-9;
      Pair pair =
          found.get(i).apply((int) Arrays.stream(maxima).filter(most -> most >= surprise).count());
      if (pair.recurs()
          || pairs.stream().filter(other -> other.band == pair.band).count() < FEWEST_LISTED) {
        pairs.add(pair);
      }
    }
    return pairs;
  }

  /** The most surprising pair, then the most surprising among the remaining links, and so on. */
  private static List<Count> listed(List<PersonLink> personLinks, int parcels) {
    Recurrence all = new Recurrence(personLinks, parcels);
    Map<Integer, Count> counts = all.count(all.ends);
    List<Count> listed = new ArrayList<>();
    BitSet used = new BitSet();
    counts.values().stream()
        .filter(count -> count.surprise > 0)
        .sorted(
            Comparator.<Count>comparingDouble(count -> -count.surprise)
                .thenComparingInt(count -> count.depth)
                .thenComparingInt(count -> count.a * parcels + count.b))
        .forEach(
            count -> {
              BitSet own = new BitSet();
              IntStream.range(0, personLinks.size())
                  .filter(link -> leader(personLinks.get(link).link, count.a, count.b).isPresent())
                  .forEach(own::set);
              int links = own.cardinality();
              own.andNot(used);
              if (listed.size() < MOST_LISTED && 3 * own.cardinality() > 2 * links) {
                listed.add(count);
                used.or(own);
              }
            });
    return listed;
  }

  /** Which of two parcels leads in a link, the likelier if both may; empty if it does not count. */
  private static OptionalInt leader(Link link, int a, int b) {
    return Arrays.stream(link.a().counted())
        .filter(from -> (from == a || from == b) && has(link.b().counted(), a + b - from))
        .findFirst();
  }

  private static boolean has(int[] some, int parcel) {
    return Arrays.stream(some).anyMatch(own -> own == parcel);
  }

  /**
   * Rewires this band's links, raising each permutation's maximum where this band exceeds it. Gives
   * each watched pair's mean count of people.
   */
  private double[] shuffle(List<Count> watched, double[] maxima, SplittableRandom random) {
    double[] means = new double[watched.size()];
    Rewiring rejoining =
        new Rewiring(
            places,
            IntStream.range(0, persons.length)
                .map(link -> ends[2 * link].length * ends[2 * link + 1].length)
                .toArray(),
            random);
    for (int shuffle = 0; shuffle < maxima.length; shuffle++) {
      Map<Integer, Count> counts =
          count(Arrays.stream(rejoining.next()).mapToObj(end -> ends[end]).toArray(int[][]::new));
      for (Count count : counts.values()) {
        maxima[shuffle] = Math.max(maxima[shuffle], count.surprise);
      }
      for (int i = 0; i < means.length; i++) {
        Count count = counts.get(watched.get(i).a * parcels + watched.get(i).b);
        means[i] += count == null ? 0 : (double) count.people / maxima.length;
      }
    }
    return means;
  }

  private Map<Integer, Count> count(int[][] joined) {
    Map<Integer, Count> counts = new HashMap<>(16 * joined.length);
    for (int link = 0; link < persons.length; link++) {
      for (int i = 0; i < joined[2 * link].length; i++) {
        for (int j = 0; j < joined[2 * link + 1].length; j++) {
          int from = joined[2 * link][i];
          int to = joined[2 * link + 1][j];
          if (from != to) {
            int a = Math.min(from, to);
            int b = Math.max(from, to);
            counts
                .computeIfAbsent(a * parcels + b, key -> new Count(a, b))
                .add(link, persons[link], i + j);
          }
        }
      }
    }
    for (Count count : counts.values()) {
      if (count.people > 1) {
        // Poisson's deviance from what the ends lead one to expect. Half a person more keeps a few
        // rare ends from looking remarkable.
        double expected = 0.5 + endsAt[count.a] * (double) endsAt[count.b] / (2.0 * persons.length);
        count.surprise =
            count.people > expected
                ? count.people * Math.log(count.people / expected) - count.people + expected
                : 0;
      }
    }
    return counts;
  }

  /** The links of one pair. They come in the order of their persons. */
  private static final class Count {
    private final int a;
    private final int b;
    private int lastLink = -1;
    private int lastPerson = -1;
    private int people;

    /** The summed ranks of the two parcels in the ends' lists of likely parcels. */
    private int depth;

    private double surprise;

    Count(int a, int b) {
      this.a = a;
      this.b = b;
    }

    void add(int link, int person, int down) {
      if (link != lastLink) {
        people += person == lastPerson ? 0 : 1;
        depth += down;
        lastLink = link;
        lastPerson = person;
      }
    }

    Pair pair(int band, List<PersonLink> all, double chance, double p) {
      List<PersonLink> own =
          all.stream().filter(one -> leader(one.link, a, b).isPresent()).toList();
      long led = own.stream().filter(one -> leader(one.link, a, b).orElseThrow() == a).count();
      int first = 2 * led >= own.size() ? a : b;
      long named =
          own.stream()
              .filter(one -> has(new int[] {a, b}, one.link.a().parcel()))
              .filter(one -> one.link.a().parcel() + one.link.b().parcel() == a + b)
              .map(PersonLink::person)
              .distinct()
              .count();
      return new Pair(
          band,
          first,
          a + b - first,
          people,
          (int) named,
          chance,
          own.size(),
          (double) Math.max(led, own.size() - led) / own.size(),
          radius(own, first),
          radius(own, a + b - first),
          p);
    }

    /** The median radius of the ends that may lie in one of the two parcels. */
    private double radius(List<PersonLink> own, int parcel) {
      return new Median()
          .evaluate(
              own.stream()
                  .map(PersonLink::link)
                  .map(link -> leader(link, a, b).orElseThrow() == parcel ? link.a() : link.b())
                  .mapToDouble(Link.End::radius)
                  .toArray());
    }
  }
}
