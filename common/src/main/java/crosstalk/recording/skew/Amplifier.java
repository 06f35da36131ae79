package crosstalk.recording.skew;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * Recordings that share their sensors, their rate and one skew.
 *
 * @param recordings their places among the surveys
 * @param order in which the channels were sampled; empty if each has a delay of its own
 * @param step the seconds from one turn to the next, negative if the last channel comes first; NaN
 *     without an order
 * @param delays each sensor's, as in {@link Skew}
 * @param rereferenced whether most of those without an average reference show another new one
 * @param highest as in {@link Skew}
 */
public record Amplifier(
    List<Integer> recordings,
    String order,
    double step,
    double[] delays,
    boolean rereferenced,
    double highest) {
  private static final int MOST_POOLED = 64;
  private static final int ROUNDS = 3;

  /** The χ² of lagged coupling that undoing must add to the upper bands, for them to be spared. */
  private static final double HARM = 30;

  /**
   * Finds the amplifiers that have a skew. Recordings that belong to none are to be left as they
   * are.
   *
   * @param surveys in an order that does not depend on that of a table's rows
   */
  public static List<Amplifier> among(List<SkewSurvey> surveys) {
    Map<List<Object>, List<Integer>> layouts = new LinkedHashMap<>();
    for (int i = 0; i < surveys.size(); i++) {
      SkewSurvey survey = surveys.get(i);
      if (!survey.fits().isEmpty()) {
        layouts
            .computeIfAbsent(List.of(survey.labels(), survey.rate()), key -> new ArrayList<>())
            .add(i);
      }
    }
    List<Amplifier> found = new ArrayList<>();
    for (List<Integer> open : layouts.values()) {
      found.addAll(
          extractGroups(surveys, open, SkewSurvey::byChannel, SharedDelays.ByChannel::new));
      found.addAll(extractGroups(surveys, open, SkewSurvey::inOrder, SharedDelays.InOrder::new));
    }
    return found.stream().sorted(Comparator.comparing(one -> one.recordings.get(0))).toList();
  }

  /** What to undo in one of its recordings, which alone may have been given a new reference. */
  public Skew skew(SkewSurvey survey) {
    return new Skew(survey.labels(), delays, rereferenced || survey.showsItsReference(), highest);
  }

  /** In seconds, from the earliest channel to the latest. */
  public double spread() {
    return Arrays.stream(delays).max().orElseThrow() - Arrays.stream(delays).min().orElseThrow();
  }

  /** The frequency above which undoing the delays would clearly make lags, and not remove them. */
  private static double highest(List<SkewSurvey> surveys) {
    double highest = Double.POSITIVE_INFINITY;
    double worst = HARM * Math.sqrt(surveys.size());
    double harm = 0;
    for (int band = PhaseExcerpt.UPPER_BANDS - 1; band >= 0; band--) {
      for (SkewSurvey survey : surveys) {
        harm -= survey.upperGains()[band];
      }
      if (harm > worst) {
        worst = harm;
        highest = PhaseExcerpt.upperEdge(band);
      }
    }
    return highest;
  }

  /**
   * Groups the open recordings around the one with the clearest delays, again and again. The groups
   * that show a skew are returned, and removed from the open ones. A group's delays are those of
   * its first 1, 2, 4 … recordings, so that a cohort can grow without every result changing.
   */
  private static List<Amplifier> extractGroups(
      List<SkewSurvey> surveys,
      List<Integer> open,
      Function<SkewSurvey, DelayFit> fit,
      Function<List<SkewSurvey>, SharedDelays> pooling) {
    Function<List<Integer>, SharedDelays> pool =
        members -> pooling.apply(members.stream().map(surveys::get).toList());
    List<Integer> seeds = new ArrayList<>(open);
    seeds.sort(Comparator.comparingDouble(i -> -fit.apply(surveys.get(i)).gain()));
    List<Amplifier> found = new ArrayList<>();
    while (!seeds.isEmpty()) {
      List<Integer> members = List.of(seeds.remove(0));
      for (int round = 0; round < ROUNDS && !members.isEmpty(); round++) {
        SharedDelays sofar = pool.apply(members);
        members = open.stream().filter(i -> sofar.admits(surveys.get(i))).toList();
      }
      seeds.removeAll(members);
      if (!members.isEmpty() && pool.apply(members).showsSkew()) {
        int first = Math.min(MOST_POOLED, Integer.highestOneBit(members.size()));
        int votes =
            members.stream()
                .map(surveys::get)
                .filter(survey -> !survey.averageReference())
                .mapToInt(survey -> fit.apply(survey).rereferenced() ? 1 : -1)
                .sum();
        List<Integer> pooled = members.subList(0, first);
        double highest = highest(pooled.stream().map(surveys::get).toList());
        found.add(pool.apply(pooled).amplifier(members, votes > 0, highest));
        open.removeAll(members);
      }
    }
    return found;
  }
}
