package crosstalk.job.agreement;

import crosstalk.agreement.ElectrodeAgreement;
import crosstalk.agreement.QuantityAgreement;
import crosstalk.fault.Words;
import crosstalk.report.Axis;
import crosstalk.report.Cell;
import crosstalk.report.Chart;
import crosstalk.report.Columns;
import crosstalk.report.Part;
import crosstalk.statistics.Comoments;
import crosstalk.statistics.Percentile;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;

/**
 * The report's table and charts on where the runs take each parcel's signal, and on the signals.
 */
record ElectrodeSection(
    RunPair pair, List<QuantityAgreement> quantities, List<ElectrodeAgreement> electrodes) {
  boolean wereKept() {
    return !electrodes.isEmpty();
  }

  boolean hasSeries() {
    return electrodes.stream()
        .anyMatch(view -> Arrays.stream(view.byParcel(view::seriesIcc)).anyMatch(Double::isFinite));
  }

  boolean areApart() {
    return electrodes.stream()
        .anyMatch(view -> Arrays.stream(view.byParcel(view::distance)).anyMatch(mm -> mm > 0));
  }

  Part table() {
    Columns<ElectrodeAgreement> table =
        Columns.of(electrodes)
            .text("Band, extraction", view -> view.view().title())
            .number("Distance (mm)", 1, view -> Percentile.of(view.byParcel(view::distance), 50))
            .number(
                "r with the ICC of power",
                2,
                view ->
                    Comoments.of(view.byParcel(view::distance), powerIccs(view)).correlation(0, 1))
            .text("Furthest apart", view -> place(view, view.furthest()))
            .text("Closest", view -> place(view, view.closest()));
    if (hasSeries()) {
      table
          .cell(
              "Time series' ICC",
              view -> Cell.share(Percentile.of(view.byParcel(view::seriesIcc), 50)))
          .number(
              "in the furthest", 2, view -> view.furthest().map(view::seriesIcc).orElse(Double.NaN))
          .number(
              "in the closest", 2, view -> view.closest().map(view::seriesIcc).orElse(Double.NaN));
    }
    return table.listing();
  }

  private String place(ElectrodeAgreement view, Optional<Integer> parcel) {
    return parcel
        .map(i -> Words.format("%s (%.1f)", pair.labels().get(i), view.distance(i)))
        .orElse("–");
  }

  /** Takes the two captions. */
  Part charts(String spread, String againstPower) {
    return new Part.Figures(List.of(spread().figure(spread), againstPower().figure(againstPower)));
  }

  private Chart spread() {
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
    return chart;
  }

  private Chart againstPower() {
    String extract = electrodes.get(0).view().extract();
    Chart chart = new Chart(Axis.linear("distance (mm)"), Axis.linear("ICC of power").include(1));
    electrodes.stream()
        .filter(view -> view.view().extract().equals(extract))
        .forEach(
            view ->
                chart.points(view.view().band(), view.byParcel(view::distance), powerIccs(view)));
    return chart;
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
