package crosstalk.group;

import crosstalk.group.Question.Comparison;
import crosstalk.group.Roster.Row;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A column whose levels are compared.
 *
 * @param within whether each person has its levels, and not one of them
 */
public record Factor(String column, List<String> levels, boolean within) {
  /**
   * Takes each person's rows. A factor is within people if at least as many have several of its
   * levels as have the rarest alone. Two who have both are enough where that makes a design partly
   * paired: all factors have two levels, and nobody has both of another.
   */
  static List<Factor> of(List<Comparison> comparisons, Collection<List<Row>> people) {
    List<Factor> all =
        comparisons.stream().map(one -> new Factor(one.column(), one.levels(), false)).toList();
    boolean partlyPaired =
        all.stream().allMatch(one -> one.size() == 2)
            && all.stream().filter(one -> one.repeated(people) > 0).count() == 1;
    List<Factor> factors = new ArrayList<>();
    for (Factor one : all) {
      long needed = Math.min(one.fewestAlone(people), partlyPaired ? 2 : Long.MAX_VALUE);
      factors.add(new Factor(one.column, one.levels, one.repeated(people) >= Math.max(1, needed)));
    }
    return factors;
  }

  private long repeated(Collection<List<Row>> people) {
    return people.stream().filter(rows -> levelsIn(rows).length > 1).count();
  }

  private long fewestAlone(Collection<List<Row>> people) {
    List<int[]> own = people.stream().map(this::levelsIn).toList();
    return IntStream.range(0, size())
        .mapToLong(i -> own.stream().filter(one -> one.length == 1 && one[0] == i).count())
        .min()
        .orElse(0);
  }

  public int size() {
    return levels.size();
  }

  /** As in "condition 2". */
  public String level(int level) {
    return column + " " + levels.get(level);
  }

  /** Negative if the row has none of the levels. */
  int levelOf(Row row) {
    return levels.indexOf(row.cell(column));
  }

  int[] levelsIn(List<Row> rows) {
    return rows.stream().mapToInt(this::levelOf).filter(i -> i >= 0).distinct().toArray();
  }

  /** The weights of each level minus each later one. */
  List<double[]> pairs() {
    List<double[]> pairs = new ArrayList<>();
    for (int first = 0; first < size(); first++) {
      for (int second = first + 1; second < size(); second++) {
        double[] weights = only(first);
        weights[second] = -1;
        pairs.add(weights);
      }
    }
    return pairs;
  }

  /** The weights of the levels' unweighted mean. */
  double[] mean() {
    return levels.stream().mapToDouble(level -> 1.0 / size()).toArray();
  }

  double[] only(int level) {
    return IntStream.range(0, size()).mapToDouble(i -> i == level ? 1 : 0).toArray();
  }
}
