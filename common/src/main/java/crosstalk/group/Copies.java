package crosstalk.group;

import crosstalk.fault.InputException;
import crosstalk.fault.Words;
import crosstalk.group.OutlyingRecordings.Member;
import crosstalk.linalg.Matrix;
import crosstalk.statistics.Finite;
import crosstalk.statistics.Partition;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Recordings that hold the same samples. They are told by their results, so a copy is found under
 * another name or in another format.
 *
 * @param sets each of two or more recordings, in the table's order
 */
public record Copies(List<List<Member>> sets) {
  /** Another format's rounding changes the logarithm of a band's power by less than this. */
  private static final double ROUNDING = 1e-3;

  /** Of two recordings' few values agreeing by chance, where a cohort has millions of pairs. */
  private static final double CHANCE = 1e-12;

  private static final int NAMED = 5;

  /** Takes families whose values tell recordings apart, with a row for each member. */
  public static Copies of(List<Member> members, List<Family> families) {
    if (families.isEmpty()) {
      return new Copies(List.of());
    }
    Matrix values = Matrix.sideBySide(families.stream().map(Family::values).toList()).transpose();
    double[] means = new double[members.size()];
    Arrays.setAll(means, i -> Finite.mean(Arrays.stream(values.column(i))));
    List<Integer> all = IntStream.range(0, means.length).boxed().toList();
    List<Integer> rising = all.stream().sorted(Comparator.comparingDouble(i -> means[i])).toList();
    int[] originals = IntStream.range(0, means.length).toArray();
    for (int k = 1; k < rising.size(); k++) {
      int one = rising.get(k);
      for (int before = k - 1; before >= 0 && originals[one] == one; before--) {
        int other = rising.get(before);
        if (!(means[one] - means[other] <= ROUNDING)) {
          break;
        }
        if (agree(values.column(one), values.column(other))) {
          originals[one] = originals[other];
        }
      }
    }
    List<List<Member>> sets = new ArrayList<>();
    for (List<Integer> set : Partition.by(all, i -> originals[i])) {
      if (set.size() > 1) {
        sets.add(set.stream().map(members::get).toList());
      }
    }
    return new Copies(sets);
  }

  /** All but the first of each set, which would count the same data again. */
  public List<Member> repeats() {
    return sets.stream().flatMap(set -> set.stream().skip(1)).toList();
  }

  /** A copy in another level has lost the recording that belongs there. */
  public void refuseAcrossLevels(String table) {
    List<List<Member>> across =
        sets.stream().filter(set -> set.stream().map(Member::cell).distinct().count() > 1).toList();
    if (!across.isEmpty()) {
      String named =
          across.stream()
              .limit(NAMED)
              .map(set -> Words.some(set.stream().map(Member::subject).toList()))
              .collect(Collectors.joining("; "));
      String more = Words.format("; and %,d more sets", across.size() - NAMED);
      throw InputException.in(
          table,
          "compares rows that hold the same samples: "
              + named
              + (across.size() > NAMED ? more : ""),
          "Give each row its own recording, or remove the rows that are copies.");
    }
  }

  /** Zeros and missing values show nothing, as many recordings may share them. */
  private static boolean agree(double[] one, double[] other) {
    long telling = Arrays.stream(one).filter(value -> Math.abs(value) > 0).count();
    double tolerance = Math.min(ROUNDING, Math.pow(CHANCE, 1.0 / telling));
    return telling > 0
        && IntStream.range(0, one.length)
            .allMatch(
                j ->
                    Double.isNaN(one[j])
                        ? Double.isNaN(other[j])
                        : Math.abs(one[j] - other[j]) <= tolerance * Math.min(1, Math.abs(one[j])));
  }
}
