package crosstalk.job.connectivity;

import crosstalk.connectivity.Analysis;
import crosstalk.connectivity.MapComparison;
import crosstalk.linalg.Matrix;
import crosstalk.statistics.AverageLinkage;
import crosstalk.statistics.Comoments;
import java.util.ArrayList;
import java.util.List;

/**
 * How alike one band's maps are. They are numbered as in {@link MapComparison}.
 *
 * @param cortex their mean correlation, with all parcels' maps laid end to end
 * @param parcels the same for each seed
 * @param ranges for each seed, the lowest, median and highest t of each contrast
 */
record ComparedBand(
    String band, Analysis analysis, Matrix cortex, List<Matrix> parcels, List<Matrix> ranges) {
  static ComparedBand of(String band, Analysis analysis, List<ExtractionTasks.Compared> parcels) {
    List<Comoments> endToEnd = new ArrayList<>(parcels.get(0).subjects());
    for (ExtractionTasks.Compared parcel : parcels.subList(1, parcels.size())) {
      for (int i = 0; i < endToEnd.size(); i++) {
        endToEnd.set(i, endToEnd.get(i).plus(parcel.subjects().get(i)));
      }
    }
    return new ComparedBand(
        band,
        analysis,
        MapComparison.meanCorrelation(endToEnd),
        parcels.stream().map(parcel -> MapComparison.meanCorrelation(parcel.subjects())).toList(),
        parcels.stream().map(ExtractionTasks.Compared::ranges).toList());
  }

  static AverageLinkage tree(Matrix correlations) {
    return AverageLinkage.of(
        Matrix.of(correlations.rows(), correlations.rows(), (i, j) -> 1 - correlations.get(i, j)));
  }

  int mapCount() {
    return cortex.rows();
  }

  String extraction(int map) {
    return analysis.extractions().get(map % analysis.extractions().size()).toString();
  }

  String measure(int map) {
    return analysis.measures().get(map / analysis.extractions().size());
  }

  String name(int map) {
    return extraction(map) + " " + measure(map);
  }

  List<MapComparison.Contrast> contrasts() {
    return MapComparison.contrasts(analysis.measures().size(), analysis.extractions().size());
  }

  /** Each pair of extractions, with one measure. */
  List<MapComparison.Contrast> pairs(String measure) {
    return contrasts().stream()
        .filter(pair -> !pair.scaled() && measure(pair.first()).equals(measure))
        .toList();
  }

  /** For each seed, 1 − r as the mean over those pairs. */
  double[] distances(String measure) {
    List<MapComparison.Contrast> pairs = pairs(measure);
    return parcels.stream()
        .map(r -> pairs.stream().mapToDouble(pair -> 1 - r.get(pair.first(), pair.second())))
        .mapToDouble(distances -> distances.average().orElseThrow())
        .toArray();
  }
}
