package crosstalk.group;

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
   * Takes each person's rows. A few people with several levels do not put a factor within people:
   * it stays between them if more have each level alone.
   */
  static Factor of(String column, List<String> levels, Collection<List<Row>> people) {
    Factor between = new Factor(column, levels, false);
    List<int[]> own = people.stream().map(between::levelsIn).toList();
    long repeated = own.stream().filter(some -> some.length > 1).count();
    long fewestAlone =
        IntStream.range(0, levels.size())
            .mapToLong(i -> own.stream().filter(one -> one.length == 1 && one[0] == i).count())
            .min()
            .orElse(0);
    return new Factor(column, levels, repeated > 0 && repeated >= fewestAlone);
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
