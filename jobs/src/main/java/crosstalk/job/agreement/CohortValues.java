package crosstalk.job.agreement;

import crosstalk.agreement.GroupAgreement;
import crosstalk.agreement.QuantityAgreement;
import crosstalk.agreement.SubjectAgreement;
import crosstalk.filesystem.Location;
import crosstalk.linalg.Matrix;
import crosstalk.statistics.Finite;
import crosstalk.table.ParquetTable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Reads what each run has in one table for all subjects: power, and the measures of graphs. */
final class CohortValues {
  private static final List<String> KEYS = List.of("subject", "band", "extract", "measure");

  private final RunPair pair;

  private CohortValues(RunPair pair) {
    this.pair = pair;
  }

  /** Of the common subjects, as one run spells them. */
  private Map<String, Integer> places(int side) {
    Map<String, Integer> places = new HashMap<>();
    pair.subjects()
        .forEach(name -> places.put(pair.runs().get(side).spelling(name), places.size()));
    return places;
  }

  /** With those, and the subjects' own comparisons. */
  static List<QuantityAgreement> agreement(RunPair pair, List<SubjectAgreement> subjects) {
    GroupAgreement group = new GroupAgreement(pair.views(), pair.labels(), subjects);
    CohortValues tables = new CohortValues(pair);
    List<Matrix> powers = List.of(tables.power(0), tables.power(1));
    for (int at = 0; at < powers.get(0).columns(); at++) {
      group.addPower(
          at / subjects.size(),
          at % subjects.size(),
          List.of(powers.get(0).column(at), powers.get(1).column(at)));
    }
    tables.addGraphs(group, 0);
    tables.addGraphs(group, 1);
    return group.quantities();
  }

  /** A row per parcel, and a column for each view and subject. */
  private Matrix power(int side) {
    Map<String, Integer> places = places(side);
    int parcels = pair.labels().size();
    int columns = pair.views().size() * places.size();
    Matrix power = new Matrix(parcels, columns, Finite.missing(parcels * columns));
    RowPlaces rows = new RowPlaces(pair.views(), side, pair.labels());
    ParquetTable.forEachRow(
        pair.runs().get(side).table("power"),
        List.of("subject", "band", "extract", "parcel", "relative_power"),
        row -> {
          Integer subject = places.get(row.text("subject"));
          int view = rows.view(row);
          if (subject != null && view >= 0) {
            power.set(
                rows.parcel(row, "parcel"),
                view * places.size() + subject,
                row.number("relative_power"));
          }
        });
    return power;
  }

  private void addGraphs(GroupAgreement group, int side) {
    Map<String, Integer> places = places(side);
    Location table = pair.runs().get(side).table("graphs");
    List<String> figures =
        ParquetTable.columns(table).stream().filter(column -> !KEYS.contains(column)).toList();
    RowPlaces rows = new RowPlaces(pair.views(), side, pair.labels());
    ParquetTable.forEachRow(
        table,
        Stream.concat(KEYS.stream(), figures.stream()).toList(),
        row -> {
          Integer subject = places.get(row.text("subject"));
          int view = rows.view(row);
          String measure = row.text("measure");
          if (subject != null && view >= 0 && pair.measures().contains(measure)) {
            figures.forEach(
                name ->
                    group.setGlobal(view, measure + "_" + name, subject, side, row.number(name)));
          }
        });
  }
}
