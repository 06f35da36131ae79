package crosstalk.simulation.shared;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;

/** A row of a table that has several for each item, such as one for each threshold of a curve. */
public record Numbered<T>(T item, int number) {
  /** So many rows for each item, numbered from 0. */
  public static <T> List<Numbered<T>> each(List<T> items, ToIntFunction<T> count) {
    List<Numbered<T>> rows = new ArrayList<>();
    for (T item : items) {
      IntStream.range(0, count.applyAsInt(item)).forEach(i -> rows.add(new Numbered<>(item, i)));
    }
    return rows;
  }
}
