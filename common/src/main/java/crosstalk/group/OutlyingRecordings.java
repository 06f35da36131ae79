package crosstalk.group;

import crosstalk.linalg.Matrix;
import crosstalk.statistics.Partition;
import crosstalk.statistics.Percentile;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Compares each recording's power with the cohort's and with its partners', which are the same
 * person's other recordings. Only a recording that is far off in most bands and parcels at once is
 * left out: a wrong unit or gain does that, and a brain does not. One that is far off in a single
 * band may be the very patient whom a study is about, so it is only named.
 *
 * @param recordings in the order of the measurements' rows
 * @param bands the recordings that stay, and are far off in one band
 */
public record OutlyingRecordings(List<Compared> recordings, List<OddBand> bands) {
  /** A value is far off beyond this many robust standard deviations. */
  private static final double DEVIATIONS = 5;

  /** Logarithms of the least ratios that are far off. A few people's spread can be near zero. */
  private static final double FROM_COHORT = Math.log(10);

  private static final double FROM_PARTNER = Math.log(5);

  /** Beyond this share, those that are far off are a second kind of recording, as of a site. */
  private static final double MOST_LEFT_OUT = 0.2;

  /** A cell with fewer recordings has no median of its own. */
  private static final int SMALLEST_CELL = 3;

  /**
   * A recording's place in a design.
   *
   * @param cell among the design's {@link DesignCells}
   */
  public record Member(String subject, String person, int cell) {
    /** In the order of the design's recordings. */
    public static List<Member> of(Design design) {
      Member[] members = new Member[design.recordings().size()];
      for (Design.Person person : design.people()) {
        for (int cell : person.levels().toArray()) {
          for (int i : person.recordings().get(cell)) {
            members[i] = new Member(design.recordings().get(i), person.name(), cell);
          }
        }
      }
      return List.of(members);
    }
  }

  /** What becomes of a recording. */
  public enum Status {
    USUAL,
    /** It is far off, and takes part all the same. */
    KEPT,
    LEFT_OUT;

    @Override
    public String toString() {
      return this == USUAL ? "no" : this == KEPT ? "kept" : "left out";
    }
  }

  /**
   * One recording's power over all bands and parcels.
   *
   * @param toCohort as a ratio to the median of its cell
   * @param toPartner that ratio over the median of its partners'; NaN without a partner
   */
  public record Compared(Member member, double toCohort, double toPartner, Status status) {
    public boolean isFarFromPartner() {
      return Math.abs(Math.log(toPartner)) > FROM_PARTNER;
    }
  }

  /** A band's power as a ratio to that of the recording's cell, beyond their overall ratio. */
  public record OddBand(Member member, String band, double ratio) {}

  /**
   * Compares nothing if no power was measured.
   *
   * @param betweenPeople whether any test compares people; if none does, a person whose recordings
   *     are all off alike does no harm
   * @param leavesOut false to keep every recording
   */
  public static OutlyingRecordings of(
      List<Member> members, List<Family> power, boolean betweenPeople, boolean leavesOut) {
    if (power.isEmpty()) {
      return new OutlyingRecordings(List.of(), List.of());
    }
    List<int[]> cells = sets(members, Member::cell);
    List<Matrix> byBand = power.stream().map(family -> centred(family.values(), cells)).toList();
    double[] overall = rowMedians(Matrix.sideBySide(byBand));
    double[] partners = ofPartners(overall, sets(members, Member::person));
    double[] apart = each(overall.length, i -> overall[i] - partners[i]);
    boolean[] fromCohort = farOff(overall, cells, FROM_COHORT);
    boolean[] fromPartner = farOff(apart, cells, FROM_PARTNER);
    boolean[] harms = new boolean[overall.length];
    for (int i = 0; i < harms.length; i++) {
      harms[i] =
          (fromPartner[i] && Math.abs(overall[i]) > Math.abs(partners[i]))
              || (fromCohort[i] && (betweenPeople || Double.isNaN(partners[i])));
    }
    long harmful = IntStream.range(0, harms.length).filter(i -> harms[i]).count();
    boolean few = harmful <= Math.max(1, MOST_LEFT_OUT * harms.length);
    List<Compared> compared = new ArrayList<>();
    for (int i = 0; i < harms.length; i++) {
      Status named = harms[i] || fromCohort[i] ? Status.KEPT : Status.USUAL;
      Status status = harms[i] && few && leavesOut ? Status.LEFT_OUT : named;
      compared.add(new Compared(members.get(i), Math.exp(overall[i]), Math.exp(apart[i]), status));
    }
    List<OddBand> odd = new ArrayList<>();
    for (int b = 0; b < byBand.size(); b++) {
      double[] band = rowMedians(byBand.get(b));
      double[] beyond = each(band.length, i -> band[i] - overall[i]);
      boolean[] far = farOff(beyond, cells, FROM_COHORT);
      for (int i = 0; i < far.length; i++) {
        if (far[i] && compared.get(i).status == Status.USUAL) {
          odd.add(new OddBand(members.get(i), power.get(b).band(), Math.exp(beyond[i])));
        }
      }
    }
    odd.sort(Comparator.comparingDouble(one -> -Math.abs(Math.log(one.ratio))));
    return new OutlyingRecordings(compared, odd);
  }

  public List<Compared> with(Status status) {
    return recordings.stream().filter(one -> one.status == status).toList();
  }

  /** Each column less its cell's median, so that a true difference makes no outliers. */
  private static Matrix centred(Matrix values, List<int[]> cells) {
    Matrix centred = Matrix.zeros(values.rows(), values.columns());
    for (int j = 0; j < values.columns(); j++) {
      double[] column = values.column(j);
      for (int[] cell : cells) {
        double centre = Percentile.median(cell.length < SMALLEST_CELL ? column : of(column, cell));
        for (int i : cell) {
          centred.set(i, j, column[i] - centre);
        }
      }
    }
    return centred;
  }

  /** A cell that scatters more than the cohort is judged by its own spread. */
  private static boolean[] farOff(double[] deviations, List<int[]> cells, double least) {
    boolean[] far = new boolean[deviations.length];
    double ofAll = Percentile.robustDeviation(deviations);
    for (int[] cell : cells) {
      double own = Percentile.robustDeviation(of(deviations, cell));
      double spread = cell.length >= SMALLEST_CELL && own > ofAll ? own : ofAll;
      for (int i : cell) {
        far[i] = Math.abs(deviations[i]) > Math.max(least, DEVIATIONS * spread);
      }
    }
    return far;
  }

  /** For each recording, the median over the same person's others. */
  private static double[] ofPartners(double[] values, List<int[]> people) {
    double[] medians = new double[values.length];
    for (int[] own : people) {
      for (int i : own) {
        int[] others = IntStream.of(own).filter(other -> other != i).toArray();
        medians[i] = Percentile.median(of(values, others));
      }
    }
    return medians;
  }

  private static double[] rowMedians(Matrix values) {
    Matrix rows = values.transpose();
    return each(values.rows(), i -> Percentile.median(rows.column(i)));
  }

  private static List<int[]> sets(List<Member> members, Function<Member, ?> key) {
    List<Integer> all = IntStream.range(0, members.size()).boxed().toList();
    return Partition.by(all, i -> key.apply(members.get(i))).stream()
        .map(set -> set.stream().mapToInt(Integer::intValue).toArray())
        .toList();
  }

  private static double[] of(double[] values, int[] chosen) {
    return each(chosen.length, i -> values[chosen[i]]);
  }

  private static double[] each(int count, IntToDoubleFunction value) {
    return IntStream.range(0, count).mapToDouble(value).toArray();
  }
}
