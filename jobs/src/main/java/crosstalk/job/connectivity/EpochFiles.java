package crosstalk.job.connectivity;

import crosstalk.connectivity.Analysis;
import crosstalk.connectivity.EpochValues;
import crosstalk.io.numpy.NpyFile;
import crosstalk.linalg.FloatMatrix;
import crosstalk.linalg.Matrix;
import crosstalk.table.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Writes what was kept of a subject's epochs: values, positions and time series. */
record EpochFiles(NetworkWriter out, Analysis analysis, List<String> labels) {
  /** A parcel is given by its index among those that the subject has. */
  private record Row(int view, int epoch, int place) {}

  EpochFiles(NetworkWriter out) {
    this(out, out.analysis(), out.regions().labels());
  }

  void write(SubjectNetworkFiles files, SubjectNetworks kept) {
    if (kept.epochs().isEmpty()) {
      return;
    }
    String subject = files.subject();
    String stem = files.stem();
    int[] parcels = kept.estimates().parcels();
    BiConsumer<String, Table> write =
        (name, table) -> {
          out.write(name + "/" + stem + ".tsv", table::writeTsv);
          out.write(files.parquet(name), table::writeParquet);
        };
    write.accept("epochs", values(rows(subject, parcels, kept.onsets().length), kept));
    Table.Builder<Row> positions = rows(subject, parcels, 1);
    IntStream.range(0, 3)
        .forEach(
            axis ->
                positions.real(
                    "xyz".substring(axis, axis + 1),
                    row ->
                        1000
                            * kept.epochs().get(row.view).positions().coordinate(row.place, axis)));
    write.accept("positions", positions.build());
    for (int view = 0; view < kept.epochs().size(); view++) {
      List<FloatMatrix> series = kept.epochs().get(view).series();
      if (!series.isEmpty()) {
        out.write(
            "time-series/" + stem + "_" + band(view) + "_" + extraction(view) + ".npy",
            stream ->
                NpyFile.write(
                    stream, series.size(), epoch -> overAtlas(series.get(epoch), parcels)));
      }
    }
  }

  /** The sampling rate of each band's time series. */
  Map<String, Double> rates(SubjectNetworks subject) {
    Map<String, Double> rates = new LinkedHashMap<>();
    List<EpochValues> views = subject.epochs();
    IntStream.range(0, views.size())
        .filter(view -> !views.get(view).series().isEmpty())
        .forEach(view -> rates.put(band(view), subject.use().rate() / views.get(view).step()));
    return rates;
  }

  private Table.Builder<Row> rows(String subject, int[] parcels, int epochs) {
    List<Row> rows = new ArrayList<>();
    for (int view = 0; view < analysis.bands().size() * analysis.extractions().size(); view++) {
      for (int at = 0; at < epochs * parcels.length; at++) {
        rows.add(new Row(view, at / parcels.length, at % parcels.length));
      }
    }
    return Table.of(rows)
        .text("subject", row -> subject)
        .text("band", row -> band(row.view))
        .text("extract", row -> extraction(row.view))
        .text("parcel", row -> labels.get(parcels[row.place]));
  }

  private Table values(Table.Builder<Row> table, SubjectNetworks kept) {
    BiConsumer<String, Function<EpochValues, Matrix>> column =
        (name, pick) ->
            table.real(
                name,
                row -> {
                  Matrix values = pick.apply(kept.epochs().get(row.view));
                  return values.columns() == 0 ? Double.NaN : values.get(row.place, row.epoch);
                });
    table.real("onset", row -> kept.onsets()[row.epoch]);
    column.accept("relative_power", EpochValues::relativePower);
    IntStream.range(0, analysis.measures().size())
        .forEach(
            m -> {
              String measure = analysis.measures().get(m);
              column.accept(measure, view -> view.strengths().get(m));
              column.accept(measure + "_mst_degree", view -> view.treeDegrees().get(m));
            });
    return table.build();
  }

  /** With NaN for the parcels that have no source. */
  private FloatMatrix overAtlas(FloatMatrix signals, int[] parcels) {
    FloatMatrix all = FloatMatrix.zeros(signals.rows(), labels.size());
    Arrays.fill(all.data(), Float.NaN);
    IntStream.range(0, parcels.length)
        .forEach(place -> all.setColumns(parcels[place], signals.columnRange(place, place + 1)));
    return all;
  }

  private String band(int view) {
    return analysis.bands().get(view / analysis.extractions().size()).name();
  }

  private String extraction(int view) {
    return analysis.extractions().get(view % analysis.extractions().size()).toString();
  }
}
