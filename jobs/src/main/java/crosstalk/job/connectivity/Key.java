package crosstalk.job.connectivity;

import crosstalk.connectivity.Analysis;
import crosstalk.connectivity.Extraction;
import crosstalk.table.Table;
import java.util.List;
import java.util.function.Function;

/** Which of a run's networks one is. */
record Key(String band, Extraction extraction, String measure) {
  /** In the order of {@link Networks}' views, and of the measures within each. */
  static List<Key> all(Analysis analysis) {
    return analysis.bands().stream()
        .flatMap(
            band ->
                analysis.extractions().stream()
                    .flatMap(
                        extraction ->
                            analysis.measures().stream()
                                .map(measure -> new Key(band.name(), extraction, measure))))
        .toList();
  }

  /** For file names. */
  String stem() {
    return band + "_" + extraction + "_" + measure;
  }

  String title() {
    return band + ", " + extraction + ", " + measure;
  }

  static <T> Table.Builder<T> columns(Table.Builder<T> table, Function<T, Key> key) {
    return table
        .text("band", row -> key.apply(row).band)
        .text("extract", row -> key.apply(row).extraction.toString())
        .text("measure", row -> key.apply(row).measure);
  }
}
