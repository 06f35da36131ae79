package crosstalk.agreement;

import crosstalk.quantity.Coordinates;
import crosstalk.quantity.Dimension;
import java.io.Serializable;
import java.util.List;
import java.util.stream.Collectors;

/**
 * A view: a band and an extraction that both runs have.
 *
 * @param extractions in the first run and in the second; they differ only if the runs have one each
 */
public record ComparedView(String band, List<String> extractions) implements Serializable {
  public String extract() {
    return extractions.stream().distinct().collect(Collectors.joining("/"));
  }

  /** Its coordinates in the first run or in the second. */
  public Coordinates in(int side) {
    return new Coordinates(Dimension.OF_SIGNALS, List.of(band, extractions.get(side)));
  }

  public String title() {
    return band + ", " + extract();
  }
}
