package crosstalk.group;

import crosstalk.group.Roster.Row;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Every combination of some factors' levels, numbered so that the last factor changes fastest.
 * Without factors there is one cell.
 */
public record DesignCells(List<Factor> factors) {
  public int count() {
    return factors.stream().mapToInt(Factor::size).reduce(1, (a, b) -> a * b);
  }

  public IntStream all() {
    return IntStream.range(0, count());
  }

  /** A cell's level of one of the factors. */
  public int level(int cell, Factor factor) {
    DesignCells later =
        new DesignCells(factors.subList(factors.indexOf(factor) + 1, factors.size()));
    return cell / later.count() % factor.size();
  }

  /** Whether a factor has more than two levels, and so an F. */
  public boolean hasF() {
    return factors.stream().anyMatch(factor -> factor.size() > 2);
  }

  /** The groups of different people. */
  public DesignCells between() {
    return new DesignCells(factors.stream().filter(factor -> !factor.within()).toList());
  }

  /** The conditions that each person has. */
  public DesignCells within() {
    return new DesignCells(factors.stream().filter(Factor::within).toList());
  }

  /** The cell in which one lies, among those of some of the factors. */
  public int among(DesignCells fewer, int cell) {
    return fewer.number(i -> level(cell, fewer.factors.get(i)));
  }

  /** As in "patient / post". */
  public String name(int cell) {
    return joined(cell, (factor, level) -> factor.levels().get(level));
  }

  /** As in "group patient / time post". */
  public String described(int cell) {
    return joined(cell, Factor::level);
  }

  /** Of a row that has a level of every factor. */
  int of(Row row) {
    return number(i -> factors.get(i).levelOf(row));
  }

  private int number(IntUnaryOperator levelOfFactor) {
    int cell = 0;
    for (int i = 0; i < factors.size(); i++) {
      cell = cell * factors.get(i).size() + levelOfFactor.applyAsInt(i);
    }
    return cell;
  }

  private String joined(int cell, BiFunction<Factor, Integer, String> name) {
    return factors.stream()
        .map(factor -> name.apply(factor, level(cell, factor)))
        .collect(Collectors.joining(" / "));
  }
}
