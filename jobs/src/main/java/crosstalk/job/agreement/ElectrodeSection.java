package crosstalk.job.agreement;

import crosstalk.agreement.ElectrodeAgreement;
import crosstalk.agreement.QuantityAgreement;
import crosstalk.fault.Words;
import crosstalk.report.Axis;
import crosstalk.report.Cell;
import crosstalk.report.Chart;
import crosstalk.report.Figure;
import crosstalk.report.Part;
import crosstalk.report.Report;
import crosstalk.statistics.Comoments;
import crosstalk.statistics.Percentile;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;

/** The report's section on where the runs take each parcel's signal, and on the signals. */
record ElectrodeSection(
    RunPair pair, List<QuantityAgreement> quantities, List<ElectrodeAgreement> electrodes) {
  Report.Section section() {
    boolean series =
        electrodes.stream()
            .anyMatch(view -> Arrays.stream(view.iccs().data()).anyMatch(Double::isFinite));
    List<String> columns =
        new ArrayList<>(
            List.of(
                "Band, extraction",
                "Distance (mm)",
                "r with the ICC of power",
                "Furthest apart",
                "Closest"));
    if (series) {
      columns.addAll(List.of("Time series' ICC", "in the furthest", "in the closest"));
    }
    Report.Section section =
        new Report.Section("Virtual electrodes")
            .paragraph(
                "The distance, in head coordinates, between the places at which the two runs take a"
                    + " parcel's signal. Each region has its mean over subjects, and the table has"
                    + " the median over regions."
                    + (series
                        ? ""
                        : " Time series are compared if both runs have --keep time-series."))
            .add(
                new Part.Listing(
                    columns,
                    electrodes.stream()
                        .map(view -> row(view).subList(0, columns.size()))
                        .toList()));
    if (electrodes.stream()
        .anyMatch(
            view -> Arrays.stream(view.distances().data()).anyMatch(distance -> distance > 0))) {
      section.figures(spread(), againstPower());
    }
    return section;
  }

  private List<Cell> row(ElectrodeAgreement view) {
    double[] distances = view.byParcel(view::distance);
    List<Integer> order =
        IntStream.range(0, distances.length)
            .filter(i -> Double.isFinite(distances[i]))
            .boxed()
            .sorted(Comparator.comparingDouble(i -> distances[i]))
            .toList();
    boolean differ =
        !order.isEmpty() && distances[order.get(order.size() - 1)] > distances[order.get(0)];
    List<Integer> ends =
        differ ? List.of(order.get(order.size() - 1), order.get(0)) : List.of(-1, -1);
    List<Cell> cells =
        new ArrayList<>(
            List.of(
                Cell.of(view.view().title()),
                Cell.of(Percentile.of(distances, 50), 1),
                Cell.of(Comoments.of(distances, powerIccs(view)).correlation(0, 1), 2)));
    ends.forEach(
        i ->
            cells.add(
                Cell.of(
                    i < 0 ? "–" : Words.format("%s (%.1f)", pair.labels().get(i), distances[i]))));
    cells.add(Cell.share(Percentile.of(view.byParcel(view::seriesIcc), 50)));
    ends.forEach(i -> cells.add(Cell.of(i < 0 ? Double.NaN : view.seriesIcc(i), 2)));
    return cells;
  }

  private Figure spread() {
    List<String> bands = electrodes.stream().map(view -> view.view().band()).distinct().toList();
    List<String> extracts =
        electrodes.stream().map(view -> view.view().extract()).distinct().toList();
    Chart chart = new Chart(Axis.of("band", bands), Axis.linear("distance (mm)").include(0));
    for (ElectrodeAgreement view : electrodes) {
      String extract = view.view().extract();
      double[] x = {
        bands.indexOf(view.view().band())
            + 0.6 * ((extracts.indexOf(extract) + 0.5) / extracts.size() - 0.5)
      };
      double[] distances = view.byParcel(view::distance);
      DoubleFunction<double[]> at = percent -> new double[] {Percentile.of(distances, percent)};
      chart.intervals(extract, x, at.apply(25), at.apply(75)).points(extract, x, at.apply(50));
    }
    return chart.figure("The median and the quartiles over regions");
  }

  private Figure againstPower() {
    String extract = electrodes.get(0).view().extract();
    Chart chart = new Chart(Axis.linear("distance (mm)"), Axis.linear("ICC of power").include(1));
    electrodes.stream()
        .filter(view -> view.view().extract().equals(extract))
        .forEach(
            view ->
                chart.points(view.view().band(), view.byParcel(view::distance), powerIccs(view)));
    return chart.figure("A point per region and band, with " + extract);
  }

  /** Power is the first quantity of each view. */
  private double[] powerIccs(ElectrodeAgreement view) {
    return quantities.stream()
        .filter(quantity -> quantity.view().equals(view.view()))
        .findFirst()
        .orElseThrow()
        .regionalIccs();
  }
}
