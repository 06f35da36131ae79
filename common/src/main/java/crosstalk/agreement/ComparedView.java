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

  boolean holdsInFirstRun(Coordinates at) {
    return at.label(Dimension.BAND).equals(band)
        && at.label(Dimension.EXTRACTION).equals(extractions.get(0));
  }

  /** Where the second run has what the first has at these coordinates. */
  Coordinates inSecondRun(Coordinates at) {
    return at.with(Dimension.EXTRACTION, extractions.get(1));
  }

  public String title() {
    return band + ", " + extract();
  }
}
