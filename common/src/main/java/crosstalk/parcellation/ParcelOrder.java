package crosstalk.parcellation;

import crosstalk.anatomy.Template;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** An order of parcels in which neighbours in a matrix tend to be neighbours on the cortex. */
public final class ParcelOrder {
  private ParcelOrder() {}

  /** The places of the left hemisphere's parcels and then the right's, each from back to front. */
  public static int[] of(List<Parcel> parcels, Template template) {
    double[] forward =
        parcels.stream()
            .mapToDouble(parcel -> template.onSphere(parcel.vertices()).mean().getY())
            .toArray();
    return IntStream.range(0, parcels.size())
        .boxed()
        .sorted(
            Comparator.comparing((Integer i) -> parcels.get(i).side())
                .thenComparingDouble(i -> forward[i]))
        .mapToInt(i -> i)
        .toArray();
  }
}
