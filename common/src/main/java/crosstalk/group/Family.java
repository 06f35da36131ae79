package crosstalk.group;

import crosstalk.linalg.Matrix;
import crosstalk.quantity.Coordinates;
import crosstalk.quantity.Dimension;
import crosstalk.quantity.Element;
import crosstalk.quantity.QuantityType;
import crosstalk.quantity.Scale;
import crosstalk.quantity.Trait;
import crosstalk.statistics.Finite;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * One quantity in one band: the tests that are corrected together.
 *
 * @param at its band, and its label on each other dimension
 * @param columns one for each parcel or edge, or one for a graph figure
 * @param source gives the {@link #values}, which it may have to read again
 * @param links for {@link Element#PAIR} and for a directed network, what each column is
 * @param aim empty unless it is tested because it was expected
 */
public record Family(
    QuantityType type,
    Coordinates at,
    int columns,
    Supplier<Matrix> source,
    List<Pair> links,
    Optional<Aim> aim) {

  /**
   * Two parcels that are linked in many people, or a flow from the first to the second.
   *
   * @param loudness for each of the two, the logarithm of its signal-to-noise ratio in each
   *     recording
   */
  public record Pair(String a, String b, List<double[]> loudness) {}

  /**
   * How an expectation is tested.
   *
   * @param direction the sign of the effects that count; zero for both
   * @param regional whether the family's one column is a {@link RegionalMean}
   * @param regions for each of that mean's regions, the weight of each of the atlas's parcels
   */
  public record Aim(int direction, boolean regional, List<double[]> regions) {}

  public Family(
      QuantityType type, Coordinates at, int columns, Supplier<Matrix> source, List<Pair> links) {
    this(type, at, columns, source, links, Optional.empty());
  }

  public Family(QuantityType type, Coordinates at, Matrix values) {
    this(type, at, values.columns(), () -> values, List.of());
  }

  /** A row for each of the design's recordings, on the type's scale. NaN is missing. */
  public Matrix values() {
    return source.get();
  }

  /** The quantity's name in tables. */
  public String quantity() {
    return type.name();
  }

  public String band() {
    return at.label(Dimension.BAND);
  }

  public String extract() {
    return at.label(Dimension.EXTRACTION);
  }

  public String measure() {
    return at.label(Dimension.MEASURE);
  }

  /** Whether it has a value for each element of this kind. */
  public boolean isPer(Element element) {
    return type.element() == element;
  }

  /** The same values, where only effects of this sign count; or of both, for zero. */
  Family aimed(int direction) {
    return new Family(
        type, at, columns, source, links, Optional.of(new Aim(direction, false, List.of())));
  }

  public int direction() {
    return aim.map(Aim::direction).orElse(0);
  }

  boolean isRegional() {
    return aim.filter(Aim::regional).isPresent();
  }

  /** Whether it is the mean of some parcels minus that of others. */
  boolean isDifferenceOfRegions() {
    return isPer(Element.PARCEL) && aim.filter(own -> own.regions.size() > 1).isPresent();
  }

  /** Whether its columns are the atlas's edges, which form components. */
  boolean isNetwork() {
    return isPer(Element.EDGE) && !isRegional();
  }

  public boolean isDirected() {
    return isPer(Element.EDGE) && !links.isEmpty();
  }

  /** Whether it describes the parcels' own signals, and not how they are coupled. */
  public boolean isOfActivity() {
    return isPer(Element.PARCEL) || isPer(Element.CORTEX);
  }

  public boolean isAbsolutePower() {
    return type.isAbsolutePower();
  }

  /** As a band's power and net power do, or a quantity of parcels and its mean over the cortex. */
  public boolean measuresTheSameAs(Family other) {
    return equals(other)
        || (isOfActivity()
            && type.noun().equals(other.type.noun())
            && type.unit().equals(other.type.unit())
            && at.equals(other.at));
  }

  public boolean has(Trait trait) {
    return type.has(trait);
  }

  /** Whether its values are logarithms, so that an effect is a ratio. */
  public boolean isLogarithmic() {
    return type.scale() == Scale.LOGARITHMIC;
  }

  /** Whether both come from the same signals, and from the same measure if both have one. */
  public boolean sharesSignals(Family other) {
    return at.agreesWith(other.at);
  }

  /** Each recording's mean over some columns, of those that it has. */
  public double[] meanOver(int... places) {
    Matrix values = values();
    double[] means = new double[values.rows()];
    Arrays.setAll(
        means, i -> Finite.mean(Arrays.stream(places).mapToDouble(j -> values.get(i, j))));
    return means;
  }

  /** A column's mean over the recordings that have it. */
  public double mean(int place) {
    return Finite.mean(Arrays.stream(values().column(place)));
  }
}
