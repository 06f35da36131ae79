package crosstalk.connectivity;

import crosstalk.connectivity.extraction.Extraction;
import crosstalk.connectivity.measure.Nodes;
import crosstalk.connectivity.measure.Sampling;
import crosstalk.geometry.Transform;
import crosstalk.linalg.Matrix;
import crosstalk.recording.EpochBlocks;
import crosstalk.signal.Band;
import java.util.function.Supplier;

/**
 * What an {@link Estimator} is told before the pass: the signals of the parcels that have a source,
 * in one band and by one extraction. An extraction after the measure has the mean signals.
 *
 * @param nodes a filter for each parcel, on the whitened data
 * @param components the same, with several for each parcel where a measure takes several
 * @param basis carries filters on the whitened data to {@link ParcelEpoch#data}
 * @param covariance of the whitened data in the band
 */
public record BandSignals(
    Analysis analysis,
    Band band,
    Extraction extraction,
    Sampling sampling,
    EpochBlocks blocks,
    Nodes nodes,
    Nodes components,
    Matrix basis,
    Supplier<Matrix> covariance,
    SourceLevel sources,
    Transform mriToHead,
    Keeping keeping) {
  /** Whether the values of single epochs are to be added to the results too. */
  public boolean keepsEpochs() {
    return keeping != Keeping.MATRICES;
  }

  public boolean keepsSeries() {
    return keeping == Keeping.TIME_SERIES && !extraction.isAfter();
  }

  public int parcelCount() {
    return nodes.size();
  }
}
