package crosstalk.connectivity;

import crosstalk.connectivity.extraction.Extraction;
import crosstalk.connectivity.measure.Measures;
import crosstalk.quantity.Coordinates;
import crosstalk.quantity.Dimension;
import java.util.List;

/** The band, extraction and measure of one of a run's networks. */
public record NetworkKey(String band, Extraction extraction, String measure) {
  /** Band by band; within each, by extraction; and within each of those, by measure. */
  public static List<NetworkKey> all(Analysis analysis) {
    return analysis.bands().stream()
        .flatMap(
            band ->
                analysis.extractions().stream()
                    .flatMap(
                        extraction ->
                            analysis.measures().stream()
                                .map(measure -> new NetworkKey(band.name(), extraction, measure))))
        .toList();
  }

  public Coordinates coordinates() {
    return new Coordinates(
        List.of(Dimension.BAND, Dimension.EXTRACTION, Dimension.MEASURE),
        List.of(band, extraction.toString(), measure));
  }

  public boolean isDirected() {
    return Measures.named(measure).isDirected();
  }

  /** For file names. */
  public String stem() {
    return band + "_" + extraction + "_" + measure;
  }

  public String title() {
    return band + ", " + extraction + ", " + measure;
  }
}
