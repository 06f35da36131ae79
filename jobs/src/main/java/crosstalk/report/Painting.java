package crosstalk.report;

import com.fasterxml.jackson.databind.JsonNode;
import crosstalk.results.Json;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * What is on the cortex in one figure, for the page's script to draw from any side.
 *
 * @param colours of the levels; without levels, of the parcels
 * @param levels each grid vertex's, or -1; none if each parcel has one colour
 * @param hasLegend whether saving the figure includes the next legend on the page
 */
public record Painting(
    CoarseCortex cortex, Named parcels, int[] colours, int[] levels, boolean hasLegend) {
  private static final int LEVELS = 128;

  /**
   * The parcels that the pointer finds.
   *
   * @param places each grid vertex's among the names, or -1
   */
  record Named(List<String> names, int[] places) {}

  /** A value from 0 to 1, or NaN, at each grid vertex. */
  static Painting smooth(
      CoarseCortex cortex, Named parcels, IntToDoubleFunction values, ColourScale scale) {
    return new Painting(
        cortex,
        parcels,
        IntStream.range(0, LEVELS).map(level -> scale.colour(level / (LEVELS - 1.0))).toArray(),
        IntStream.range(0, parcels.places.length)
            .mapToDouble(values)
            .map(value -> Math.max(0, Math.min(1, value)) * (LEVELS - 1))
            .mapToInt(level -> Double.isNaN(level) ? -1 : (int) Math.round(level))
            .toArray(),
        true);
  }

  JsonNode json(PageData data) {
    return Json.object()
        .put("cortex", data.add(cortex.json(data)))
        .put("names", data.add(Json.of(parcels.names)))
        .put("places", data.add(parcels.places))
        .put("colours", data.add(colours))
        .put("levels", data.add(levels))
        .put("hasLegend", hasLegend);
  }
}
