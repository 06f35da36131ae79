package crosstalk.job.group;

import com.fasterxml.jackson.databind.JsonNode;
import crosstalk.fault.InputException;
import crosstalk.filesystem.Location;
import crosstalk.group.Family;
import crosstalk.job.finished.FinishedRun;
import crosstalk.linalg.Matrix;
import crosstalk.quantity.Coordinates;
import crosstalk.quantity.Quantity;
import crosstalk.quantity.QuantityType;
import crosstalk.rhythms.CohortSpectra;
import crosstalk.rhythms.FitRange;
import crosstalk.rhythms.PowerSpectra;
import crosstalk.rhythms.RhythmQuantities;
import crosstalk.statistics.Finite;
import crosstalk.table.ParquetTable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The rhythms and spectra of a finished run of {@code activity}. */
public record ActivityResults(FinishedRun run) {
  static ActivityResults read(Location folder) {
    JsonNode summary = FinishedRun.summaryIn(folder);
    if (!summary.path("job").asText().equals("activity")) {
      throw InputException.in(
          folder.name(),
          "does not hold the results of activity",
          "Give the --out folder of a finished run of 'crosstalk activity'.");
    }
    Set<String> labels = new LinkedHashSet<>();
    ParquetTable.forEachRow(
        folder.resolve("parquet/" + RhythmQuantities.TABLE),
        List.of("parcel"),
        row -> labels.add(row.text("parcel")));
    return new ActivityResults(new FinishedRun(folder, summary, Map.of(), List.copyOf(labels)));
  }

  /** Refuses networks of other parcels, or of none of these subjects. */
  void requireLike(FinishedRun networks) {
    boolean sameParcels = networks.labels().equals(run.labels());
    if (!sameParcels || Collections.disjoint(subjects(), networks.stems().keySet())) {
      throw InputException.in(
          run.folder().name(),
          (sameParcels ? "shares no subject with " : "has other parcels than ")
              + networks.folder().name(),
          "Run both on one cohort table, with one --atlas and --exclude.");
    }
  }

  /** In the order of the parts of its tables. */
  private List<String> subjects() {
    return FinishedRun.keys(run.summary().path("subjects")).stream().sorted().toList();
  }

  /** With a row for each of these subjects, which is missing for one that the run lacks. */
  List<Family> families(List<String> subjects) {
    List<QuantityType> types = RhythmQuantities.ALL;
    Map<String, List<Quantity>> found =
        run.reader().read(run.table(types.get(0)), types).bySubject();
    int parcels = run.labels().size();
    List<Family> families = new ArrayList<>();
    for (QuantityType type : types) {
      List<double[]> rows = new ArrayList<>();
      for (String subject : subjects) {
        List<Quantity> own = found.get(subject);
        rows.add(
            own == null
                ? Finite.missing(parcels)
                : Quantity.find(own, type, Coordinates.NONE).data());
      }
      Matrix values = Matrix.ofColumns(parcels, rows).transpose();
      if (Arrays.stream(values.data()).anyMatch(Double::isFinite)) {
        families.add(new Family(type, Coordinates.NONE, values));
      }
    }
    return families;
  }

  /** Those of these subjects, in their order. */
  CohortSpectra spectra(List<String> subjects) {
    JsonNode range = run.settings().path("fit_range");
    List<String> all = subjects();
    return new CohortSpectra(
        new FitRange(range.path(0).asDouble(), range.path(1).asDouble()),
        recording -> spectra(Collections.binarySearch(all, subjects.get(recording))));
  }

  /** Takes the number of a part, or a negative one for a subject that the run lacks. */
  private Matrix spectra(int part) {
    Matrix power = Matrix.missing(PowerSpectra.MOST_FREQUENCIES, run.labels().size());
    Map<String, Integer> columns = new HashMap<>();
    run.labels().forEach(label -> columns.put(label, columns.size()));
    if (part >= 0) {
      ParquetTable.forEachRow(
          run.folder().resolve("parquet/spectra/part-" + part + ".parquet"),
          List.of("parcel", "frequency", "power"),
          row -> {
            Integer parcel = columns.get(row.text("parcel"));
            long bin = Math.round(row.number("frequency") / PowerSpectra.SPACING) - 1;
            if (parcel == null || bin < 0 || bin >= power.rows()) {
              throw row.fault("has an unknown parcel or frequency");
            }
            power.set((int) bin, parcel, row.number("power"));
          });
    }
    return power;
  }
}
