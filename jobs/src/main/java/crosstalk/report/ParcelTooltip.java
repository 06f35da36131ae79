package crosstalk.report;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import crosstalk.fault.Words;
import crosstalk.linalg.Matrix;
import crosstalk.results.Json;
import crosstalk.statistics.Ranking;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Something that a report says of the parcel under the pointer; see {@link Part.WithFacts}. */
public record ParcelTooltip(String title, List<String> labels, JsonNode rows) {
  private static final int PARTNERS = 5;

  /** A line of text for each parcel. */
  public static ParcelTooltip each(String title, List<String> labels, IntFunction<String> text) {
    return new ParcelTooltip(
        title, labels, Json.of(IntStream.range(0, labels.size()).mapToObj(text).toList()));
  }

  /** The other parcels with the largest values in each parcel's row. */
  public static ParcelTooltip partners(String title, List<String> labels, Matrix values) {
    return partners(
        title, labels, values, (parcel, other) -> Words.number(values.get(parcel, other)));
  }

  /** The same, with words for each pair in place of its value. */
  public static ParcelTooltip partners(
      String title, List<String> labels, Matrix values, BiFunction<Integer, Integer, String> text) {
    ArrayNode rows = Json.object().arrayNode();
    for (int i = 0; i < labels.size(); i++) {
      int parcel = i;
      ArrayNode row = rows.addArray();
      Ranking.ascending(IntStream.range(0, labels.size()), other -> -values.get(parcel, other))
          .filter(other -> other != parcel && Double.isFinite(values.get(parcel, other)))
          .limit(PARTNERS)
          .forEach(other -> row.addArray().add(other).add(text.apply(parcel, other)));
    }
    return new ParcelTooltip(title, labels, rows);
  }

  JsonNode json(PageData data) {
    return Json.object()
        .put("title", title)
        .put("names", data.add(Json.of(labels)))
        .set("rows", rows);
  }
}
