package crosstalk.group;

import crosstalk.quantity.QuantityType;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * How much data went into one estimate, which is what its bias depends on.
 *
 * @param seconds for a family, those of each recording: a block's length if blocks were averaged,
 *     and one number for all if the amount does not bias the family
 * @param tooShort the recordings that do not fill a block, and so lack some families
 */
public record Pooling(Function<Family, double[]> seconds, List<String> tooShort) {
  /** Each recording, of these seconds, gave one estimate. */
  public static Pooling ofWhole(double[] seconds) {
    return new Pooling(family -> seconds, List.of());
  }

  /** With a further quantity, which another run has estimated. */
  public Pooling with(QuantityType type, double[] ownSeconds, List<String> alsoTooShort) {
    return new Pooling(
        family -> family.quantity().equals(type.name()) ? ownSeconds : seconds.apply(family),
        Stream.concat(tooShort.stream(), alsoTooShort.stream()).distinct().toList());
  }
}
