package crosstalk.run.recorded;

import crosstalk.filesystem.Location;
import crosstalk.nuisance.Nuisance;
import crosstalk.nuisance.NuisanceMeasures;
import crosstalk.run.Run;
import crosstalk.run.SubjectStage.Stored;
import crosstalk.table.ParquetTable;
import crosstalk.table.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** The table of what is not the brain, with a row for each recording. */
public final class NuisanceTable {
  /** What the table of subjects tells, for results that lack this one. */
  private static final Map<Nuisance, String> IN_SUBJECTS =
      Map.of(
          Nuisance.SECONDS, "seconds_used",
          Nuisance.SENSORS, "channels",
          Nuisance.RANK, "rank",
          Nuisance.RATE, "rate");

  private NuisanceTable() {}

  public static <S extends Record> void write(
      Run run, List<Stored<S>> subjects, Function<S, NuisanceMeasures> measures) {
    Table.Builder<Stored<S>> table = Table.of(subjects).text("subject", Stored::name);
    for (Nuisance nuisance : Nuisance.values()) {
      table.real(nuisance.label(), row -> measures.apply(row.summary()).get(nuisance));
    }
    run.writeTable(NuisanceMeasures.TABLE, table);
  }

  /** The measures of these subjects, as far as a run's results have them. */
  public static List<NuisanceMeasures> read(Location results, List<String> subjects) {
    Location own = results.resolve("parquet/" + NuisanceMeasures.TABLE);
    boolean whole = own.exists();
    Location table = whole ? own : results.resolve("parquet/subjects");
    Function<Nuisance, String> column =
        nuisance -> whole ? nuisance.label() : IN_SUBJECTS.getOrDefault(nuisance, "");
    List<String> columns = new ArrayList<>(List.of("subject"));
    Arrays.stream(Nuisance.values()).map(column).forEach(columns::add);
    columns.retainAll(ParquetTable.columns(table));
    Map<String, NuisanceMeasures> found = new HashMap<>();
    ParquetTable.forEachRow(
        table,
        columns,
        row ->
            found.put(
                row.text("subject"),
                NuisanceMeasures.of(
                    one ->
                        columns.contains(column.apply(one))
                            ? row.number(column.apply(one))
                            : Double.NaN)));
    NuisanceMeasures none = NuisanceMeasures.of(one -> Double.NaN);
    return subjects.stream().map(subject -> found.getOrDefault(subject, none)).toList();
  }
}
