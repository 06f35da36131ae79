package crosstalk.leakage;

import crosstalk.fault.Words;
import crosstalk.inverse.Whitener;
import crosstalk.sensors.Modality;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.stat.StatUtils;

/** Finds subjects who lie far from their cohort. They are flagged, never dropped. */
public final class Outliers {
  /** With fewer, there is no telling who is the odd one. */
  private static final int FEWEST = 3;

  /** A rank further than this share from the median is far. */
  private static final double RANK_SHARE = 0.2;

  /** Maps are far at this many times the median subject's distance from the median maps... */
  private static final double TIMES_USUAL = 3;

  /** ...and at no less than this share of the median maps' size. */
  private static final double LEAST_DISTANCE = 0.25;

  private Outliers() {}

  /** For each subject, what is unusual about it. */
  static List<List<String>> flags(List<SubjectSummary> subjects) {
    List<List<String>> flags = ofRanks(subjects.stream().map(SubjectSummary::ranks).toList());
    double[] median =
        IntStream.range(0, subjects.get(0).profile().length)
            .mapToDouble(
                sector ->
                    median(subjects.stream().mapToDouble(subject -> subject.profile()[sector])))
            .toArray();
    double[] distances =
        subjects.stream()
            .mapToDouble(
                subject ->
                    Math.sqrt(
                        IntStream.range(0, median.length)
                                .mapToDouble(
                                    sector ->
                                        Math.pow(subject.profile()[sector] - median[sector], 2))
                                .sum()
                            / StatUtils.sumSq(median)))
            .toArray();
    double usual = median(Arrays.stream(distances));
    for (int i = 0; i < distances.length && distances.length >= FEWEST; i++) {
      if (distances[i] > Math.max(LEAST_DISTANCE, TIMES_USUAL * usual)) {
        flags
            .get(i)
            .add(
                Words.format(
                    "its resolution maps differ from the cohort's by %.0f%%, where %.0f%% is usual",
                    100 * distances[i], 100 * usual));
      }
    }
    return flags;
  }

  /** The same by ranks alone, which are known before any inverse is made. */
  public static List<List<String>> ofRanks(List<List<Whitener.Rank>> subjects) {
    List<List<String>> flags =
        Stream.<List<String>>generate(ArrayList::new).limit(subjects.size()).toList();
    for (Modality modality :
        subjects.size() < FEWEST ? List.<Modality>of() : List.of(Modality.values())) {
      int[] ranks =
          subjects.stream()
              .mapToInt(
                  own ->
                      own.stream()
                          .filter(rank -> rank.modality() == modality)
                          .mapToInt(Whitener.Rank::used)
                          .sum())
              .toArray();
      double median = median(Arrays.stream(ranks).asDoubleStream());
      for (int i = 0; i < ranks.length; i++) {
        if (Math.abs(ranks[i] - median) > RANK_SHARE * median) {
          flags
              .get(i)
              .add(
                  Words.format(
                      "its %s rank is %d, and the cohort's median %.0f",
                      modality, ranks[i], median));
        }
      }
    }
    return flags;
  }

  private static double median(DoubleStream values) {
    return StatUtils.percentile(values.toArray(), 50);
  }
}
