package crosstalk.resolution;

import crosstalk.fault.Words;
import crosstalk.inverse.Whitener;
import crosstalk.sensors.Modality;
import crosstalk.statistics.Percentile;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.hipparchus.stat.StatUtils;

/** Finds subjects who lie far from their cohort. They are flagged, never dropped. */
public final class Outliers {
  /** With fewer subjects, no outlier can be identified. */
  private static final int FEWEST = 3;

  /** A rank further than this share from the median is an outlier. */
  private static final double RANK_SHARE = 0.2;

  /** Maps are outliers at this many times the median subject's distance from the median maps... */
  private static final double TIMES_USUAL = 3;

  /** ...and at no less than this share of the median maps' size. */
  private static final double LEAST_DISTANCE = 0.25;

  private Outliers() {}

  /** For each subject, what is unusual about its ranks or about its profile of resolution. */
  public static List<List<String>> flags(List<List<Whitener.Rank>> ranks, List<float[]> profiles) {
    List<List<String>> flags = ofRanks(ranks);
    double[] median = new double[profiles.get(0).length];
    Arrays.setAll(median, at -> median(profiles.stream().mapToDouble(profile -> profile[at])));
    double[] distances = profiles.stream().mapToDouble(own -> distance(own, median)).toArray();
    double usual = median(Arrays.stream(distances));
    for (int i = 0; i < distances.length && distances.length >= FEWEST; i++) {
      if (distances[i] > Math.max(LEAST_DISTANCE, TIMES_USUAL * usual)) {
        String flag =
            Words.format(
                "its resolution maps differ from the cohort's by %.0f%%, where %.0f%% is usual",
                100 * distances[i], 100 * usual);
        flags.get(i).add(flag);
      }
    }
    return flags;
  }

  /** The flags from the ranks alone, which are known before any inverse is made. */
  public static List<List<String>> ofRanks(List<List<Whitener.Rank>> subjects) {
    List<List<String>> flags =
        Stream.<List<String>>generate(ArrayList::new).limit(subjects.size()).toList();
    for (Modality modality : Modality.values()) {
      int[] ranks =
          subjects.stream().mapToInt(own -> Whitener.Rank.usedBy(own, modality)).toArray();
      double median = median(Arrays.stream(ranks).asDoubleStream());
      for (int i = 0; i < ranks.length && ranks.length >= FEWEST; i++) {
        if (Math.abs(ranks[i] - median) > RANK_SHARE * median) {
          String flag =
              Words.format(
                  "its %s rank is %d, and the cohort's median %.0f", modality, ranks[i], median);
          flags.get(i).add(flag);
        }
      }
    }
    return flags;
  }

  /** A profile's distance from the median profile, as a share of the median's norm. */
  private static double distance(float[] profile, double[] median) {
    double[] differences = new double[median.length];
    Arrays.setAll(differences, at -> profile[at] - median[at]);
    return Math.sqrt(StatUtils.sumSq(differences) / StatUtils.sumSq(median));
  }

  private static double median(DoubleStream values) {
    return Percentile.median(values.toArray());
  }
}
