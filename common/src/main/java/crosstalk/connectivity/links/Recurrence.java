package crosstalk.connectivity.links;

import crosstalk.statistics.Percentile;
import crosstalk.statistics.Seeds;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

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

  /** Those of one band, in the order of their persons. */
  private final List<PersonLink> links;

  /** Two for each link, the leader first. Each has the parcels that it counts for. */
  private final int[][] ends;

  private final int[] endsAt;

  private Recurrence(List<PersonLink> links, int parcels) {
    this.parcels = parcels;
    this.links = links;
    ends =
        links.stream()
            .flatMap(one -> Stream.of(one.link.a().counted(), one.link.b().counted()))
            .toArray(int[][]::new);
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
    List<List<Count>> listed = new ArrayList<>();
    byBand.forEach(
        (band, own) ->
            listed.add(new Recurrence(own, parcels).shuffle(maxima, Seeds.stream(seed, band))));
    List<Pair> pairs = new ArrayList<>();
    for (List<Count> ofBand : listed) {
      for (int rank = 0; rank < ofBand.size(); rank++) {
        Pair pair = ofBand.get(rank).pair(maxima);
        if (pair.recurs() || rank < FEWEST_LISTED) {
          pairs.add(pair);
        }
      }
    }
    return pairs;
  }

  /** The most surprising pair, then the most surprising among the remaining links, and so on. */
  private List<Count> listed() {
    List<Count> counts = new ArrayList<>(count(ends).values());
    counts.removeIf(count -> count.surprise <= 0);
    counts.sort(
        Comparator.<Count>comparingDouble(count -> -count.surprise)
            .thenComparingInt(count -> count.rankSum)
            .thenComparingInt(count -> count.a * parcels + count.b));
    List<Count> listed = new ArrayList<>();
    Set<PersonLink> used = Collections.newSetFromMap(new IdentityHashMap<>());
    for (Count count : counts) {
      List<PersonLink> own = count.links();
      long unused = own.stream().filter(link -> !used.contains(link)).count();
      if (listed.size() < MOST_LISTED && 3 * unused > 2L * own.size()) {
        listed.add(count);
        used.addAll(own);
      }
    }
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
   * the listed pairs, each with its count by chance.
   */
  private List<Count> shuffle(double[] maxima, SplittableRandom random) {
    List<Count> listed = listed();
    List<Vector3D> places = links.stream().flatMap(one -> Stream.of(one.a, one.b)).toList();
    int[] widths = new int[links.size()];
    Arrays.setAll(widths, link -> ends[2 * link].length * ends[2 * link + 1].length);
    Rewiring rewiring = new Rewiring(places, widths, random);
    for (int shuffle = 0; shuffle < maxima.length; shuffle++) {
      Map<Integer, Count> counts =
          count(Arrays.stream(rewiring.next()).mapToObj(end -> ends[end]).toArray(int[][]::new));
      for (Count count : counts.values()) {
        maxima[shuffle] = Math.max(maxima[shuffle], count.surprise);
      }
      for (Count observed : listed) {
        Count count = counts.get(observed.a * parcels + observed.b);
        observed.chance += count == null ? 0 : (double) count.people / maxima.length;
      }
    }
    return listed;
  }

  private Map<Integer, Count> count(int[][] joined) {
    Map<Integer, Count> counts = new HashMap<>(16 * joined.length);
    for (int link = 0; link < links.size(); link++) {
      int person = links.get(link).person;
      for (int i = 0; i < joined[2 * link].length; i++) {
        for (int j = 0; j < joined[2 * link + 1].length; j++) {
          int from = joined[2 * link][i];
          int to = joined[2 * link + 1][j];
          if (from != to) {
            int a = Math.min(from, to);
            int b = Math.max(from, to);
            Count count = counts.computeIfAbsent(a * parcels + b, key -> new Count(a, b));
            count.add(link, person, i + j);
          }
        }
      }
    }
    for (Count count : counts.values()) {
      if (count.people > 1) {
        // Poisson's deviance from what the ends lead one to expect. Half a person more keeps a few
        // rare ends from looking remarkable.
        double expected = 0.5 + endsAt[count.a] * (double) endsAt[count.b] / (2.0 * links.size());
        count.surprise =
            count.people > expected
                ? count.people * Math.log(count.people / expected) - count.people + expected
                : 0;
      }
    }
    return counts;
  }

  /** The links of one pair. They come in the order of their persons. */
  private final class Count {
    private final int a;
    private final int b;
    private int lastLink = -1;
    private int lastPerson = -1;
    private int people;

    /** The summed ranks of the two parcels in the ends' lists of likely parcels. */
    private int rankSum;

    private double surprise;
    private double chance;

    Count(int a, int b) {
      this.a = a;
      this.b = b;
    }

    void add(int link, int person, int ranks) {
      if (link != lastLink) {
        people += person == lastPerson ? 0 : 1;
        rankSum += ranks;
        lastLink = link;
        lastPerson = person;
      }
    }

    List<PersonLink> links() {
      return links.stream().filter(one -> leader(one.link, a, b).isPresent()).toList();
    }

    /** Takes each permutation's largest surprise in any band. */
    Pair pair(double[] maxima) {
      long asLarge = Arrays.stream(maxima).filter(most -> most >= surprise - 1e-9).count();
      List<PersonLink> own = links();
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
          own.get(0).band,
          first,
          a + b - first,
          people,
          (int) named,
          chance,
          own.size(),
          (double) Math.max(led, own.size() - led) / own.size(),
          radius(own, first),
          radius(own, a + b - first),
          (1.0 + asLarge) / (1 + SHUFFLES));
    }

    /** The median radius of the ends that may lie in one of the two parcels. */
    private double radius(List<PersonLink> own, int parcel) {
      return Percentile.median(
          own.stream()
              .map(PersonLink::link)
              .map(link -> leader(link, a, b).orElseThrow() == parcel ? link.a() : link.b())
              .mapToDouble(Link.End::radius)
              .toArray());
    }
  }
}
