package crosstalk.quantity;

import crosstalk.linalg.Matrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One recording's values of a quantity, or a cohort's means, along its type's dimensions. */
public record Quantity(QuantityType type, List<Slice> slices) {
  /**
   * The values at one label on each dimension. NaN is missing.
   *
   * @param values a row for each parcel of the atlas; for edges a column for each as well; for a
   *     network or a chosen pair, one value
   */
  public record Slice(Coordinates at, Matrix values) {}

  /** A quantity of one slice. */
  public static Quantity of(QuantityType type, Coordinates at, Matrix values) {
    return new Quantity(type, List.of(new Slice(at.on(type.keys()), values)));
  }

  /** A quantity of one slice, for an element that has one value. */
  public static Quantity of(QuantityType type, Coordinates at, double value) {
    return of(type, at, new Matrix(1, 1, new double[] {value}));
  }

  /** Joins the slices of equal types. Types and slices keep the order in which they came. */
  public static List<Quantity> join(List<Quantity> parts) {
    Map<QuantityType, List<Slice>> byType = new LinkedHashMap<>();
    parts.forEach(
        part -> byType.computeIfAbsent(part.type, type -> new ArrayList<>()).addAll(part.slices));
    return byType.entrySet().stream()
        .map(entry -> new Quantity(entry.getKey(), entry.getValue()))
        .toList();
  }

  /** The slices of one type among some quantities. */
  public static Stream<Slice> slices(List<Quantity> quantities, QuantityType type) {
    return quantities.stream()
        .filter(quantity -> quantity.type.storage().equals(type.storage()))
        .flatMap(quantity -> quantity.slices.stream());
  }

  /** Finds a type's first slice that agrees with the coordinates, and gives its values. */
  public static Matrix find(List<Quantity> quantities, QuantityType type, Coordinates at) {
    Stream<Slice> agreeing = slices(quantities, type).filter(slice -> slice.at.agreesWith(at));
    return agreeing.findFirst().orElseThrow().values;
  }

  /**
   * Each slice's values as they are tested: on the type's scale, and for edges, those above the
   * diagonal row by row.
   */
  public Map<Coordinates, double[]> forTests() {
    Map<Coordinates, double[]> tested = new LinkedHashMap<>();
    for (Slice slice : slices) {
      Matrix all = slice.values;
      DoubleStream values =
          type.element() == Element.EDGE
              ? IntStream.range(0, all.rows())
                  .boxed()
                  .flatMapToDouble(
                      a -> IntStream.range(a + 1, all.rows()).mapToDouble(b -> all.get(a, b)))
              : Arrays.stream(all.data());
      tested.put(slice.at, values.map(type.scale()::apply).toArray());
    }
    return tested;
  }

  /** The slices' values, in their order. */
  public Map<Coordinates, Matrix> byCoordinates() {
    Map<Coordinates, Matrix> values = new LinkedHashMap<>();
    slices.forEach(slice -> values.put(slice.at, slice.values));
    return values;
  }
}
