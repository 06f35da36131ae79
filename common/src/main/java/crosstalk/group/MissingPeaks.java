package crosstalk.group;

import crosstalk.linalg.Matrix;
import crosstalk.quantity.Element;
import crosstalk.quantity.Trait;
import java.util.Arrays;
import java.util.Optional;

/**
 * How often a parcel's spectrum has no dominant peak. Tests of the peak leave out whoever lacks it,
 * so they cannot show a rhythm that is gone.
 *
 * @param missing of the parcels' {@code spectra} in all recordings
 * @param untested the parcels in which too few people have a peak for a test
 * @param share the design's effect on the share of a recording's parcels that lack a peak
 */
public record MissingPeaks(long missing, long spectra, long untested, Estimate share) {
  /** Empty if every spectrum that was fitted has a peak. */
  public static Optional<MissingPeaks> of(GroupAnalysis analysis) {
    Optional<TestedFamily> fitted = ofParcels(analysis, Trait.MEASURES_TILT);
    Optional<TestedFamily> peaks = ofParcels(analysis, Trait.MEASURES_PEAK_HEIGHT);
    if (fitted.isEmpty()) {
      return Optional.empty();
    }
    Matrix all = fitted.get().family().values();
    Optional<Matrix> found = peaks.map(own -> own.family().values());
    double[] shares = new double[all.rows()];
    long missing = 0;
    long spectra = 0;
    for (int i = 0; i < shares.length; i++) {
      int row = i;
      long own = count(all, row);
      long without = own - found.map(values -> count(values, row)).orElse(0L);
      shares[i] = without / (double) own;
      missing += without;
      spectra += own;
    }
    long untested = tested(fitted.get()) - peaks.map(MissingPeaks::tested).orElse(0L);
    return missing == 0
        ? Optional.empty()
        : Optional.of(
            new MissingPeaks(missing, spectra, untested, analysis.design().estimate(shares)));
  }

  /** Whether the peak is missing more often on one side of the contrast than chance explains. */
  public boolean goesWithTest(GroupAnalysis analysis) {
    return analysis.isSignificant(share.studentP());
  }

  /** Whether a family is missing wherever there is no peak. */
  static boolean affects(Family family) {
    return family.has(Trait.MEASURES_PEAK_FREQUENCY) || family.has(Trait.MEASURES_PEAK_HEIGHT);
  }

  private static Optional<TestedFamily> ofParcels(GroupAnalysis analysis, Trait trait) {
    return analysis.families().stream()
        .filter(one -> one.family().isPer(Element.PARCEL) && one.family().has(trait))
        .findFirst();
  }

  private static long tested(TestedFamily family) {
    return family.tests().stream().filter(test -> test.estimate().freedom() > 0).count();
  }

  private static long count(Matrix values, int row) {
    return Arrays.stream(values.rowRange(row, row + 1).data()).filter(Double::isFinite).count();
  }
}
