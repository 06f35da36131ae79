package crosstalk.group;

import crosstalk.group.Design.Kind;
import crosstalk.linalg.Matrix;
import crosstalk.statistics.Seeds;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * The ways to deal a model's rows to its people, or in a paired design to flip their signs. Set
 * against the residuals of the covariates, they give Freedman and Lane's test (Winkler and others,
 * "Permutation inference for the general linear model"). The observed one is always among them.
 */
public final class Permutations {
  private final LinearModel model;
  private final long seed;
  private final int people;

  /** People whose rows are equal, since exchanging those changes nothing. */
  private final List<List<Integer>> alike;

  private final boolean complete;
  private final int count;

  /** All of them, or so many at random if there are more. */
  public Permutations(LinearModel model, int most, long seed) {
    this.model = model;
    this.seed = seed;
    Matrix rows = model.columns().transpose();
    people = rows.columns();
    Map<List<Double>, List<Integer>> byRow = new LinkedHashMap<>();
    for (int person = 0; person < people; person++) {
      byRow
          .computeIfAbsent(
              Arrays.stream(rows.column(person)).boxed().toList(), row -> new ArrayList<>())
          .add(person);
    }
    alike = List.copyOf(byRow.values());
    double all = model.kind() == Kind.PAIRED ? Math.pow(2, people) : orders();
    complete = all <= most;
    count = complete ? (int) all : most;
  }

  public int count() {
    return count;
  }

  /** Whether p-values are exact. */
  public boolean complete() {
    return complete;
  }

  /**
   * The least p that any data can give. Arrangements such as the mirror image of the observed one
   * always tie with it; they are those that do so for arbitrary data.
   */
  public double smallestP() {
    if (!complete) {
      return 1.0 / count;
    }
    Matrix arbitrary = new Matrix(people, 1, Seeds.stream(0).doubles(people).toArray());
    Matrix residuals = Basis.of(model.columns()).residuals(arbitrary);
    double observed = Math.abs(model.fit(residuals).get(0).t());
    return IntStream.range(0, count)
            .mapToDouble(
                number -> new LinearModel(model.kind(), get(number)).fit(residuals).get(0).t())
            .filter(t -> Math.abs(Math.abs(t) - observed) <= 1e-9 * observed)
            .count()
        / (double) count;
  }

  /** The model's columns in one arrangement, which depends on the seed and its number alone. */
  Matrix get(int number) {
    Matrix columns = model.columns();
    if (model.kind() == Kind.PAIRED) {
      SplittableRandom random = Seeds.stream(seed, number);
      boolean[] flipped = new boolean[people];
      for (int i = 0; number > 0 && i < people; i++) {
        flipped[i] = complete ? (number >> i & 1) == 1 : random.nextBoolean();
      }
      return Matrix.of(
          people, columns.columns(), (i, j) -> flipped[i] ? -columns.get(i, j) : columns.get(i, j));
    }
    int[] order = complete ? numbered(number) : shuffled(number);
    return Matrix.of(people, columns.columns(), (i, j) -> columns.get(order[i], j));
  }

  /** The multinomial coefficient; every step is a whole number. */
  private double orders() {
    double orders = 1;
    int placed = 0;
    for (List<Integer> same : alike) {
      for (int k = 1; k <= same.size(); k++) {
        orders = orders * ++placed / k;
      }
    }
    return orders;
  }

  /** The order that has this place in a dictionary of all. */
  private int[] numbered(int number) {
    int[] left = alike.stream().mapToInt(List::size).toArray();
    int[] order = new int[people];
    long place = number;
    long ways = count;
    for (int i = 0; i < people; i++) {
      int row = 0;
      while (place >= ways * left[row] / (people - i)) {
        place -= ways * left[row++] / (people - i);
      }
      ways = ways * left[row]-- / (people - i);
      order[i] = alike.get(row).get(0);
    }
    return order;
  }

  private int[] shuffled(int number) {
    SplittableRandom random = Seeds.stream(seed, number);
    int[] order = IntStream.range(0, people).toArray();
    for (int i = people - 1; number > 0 && i > 0; i--) {
      int other = random.nextInt(i + 1);
      int held = order[i];
      order[i] = order[other];
      order[other] = held;
    }
    return order;
  }
}
