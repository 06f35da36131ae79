package crosstalk.simulation.links.science;

import crosstalk.connectivity.Analysis;
import crosstalk.connectivity.extraction.Extraction;
import crosstalk.connectivity.measure.Measures;
import crosstalk.connectivity.measure.Sampling;
import crosstalk.fault.InputException;
import crosstalk.fault.Setting;
import crosstalk.fault.Words;
import crosstalk.inverse.InverseMethod;
import crosstalk.inverse.InverseSettings;
import crosstalk.linalg.Span;
import crosstalk.recording.EpochBlocks;
import crosstalk.signal.Band;
import crosstalk.signal.BandPass;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

/**
 * The ways to a matrix that are compared: every inverse with every extraction and measure.
 *
 * @param inverses they differ in their method alone
 * @param loading the beamformers' regularisation
 * @param epochSeconds for the matrices
 */
public record Pipelines(
    List<InverseSettings> inverses,
    double loading,
    List<Extraction> extractions,
    List<String> measures,
    double epochSeconds)
    implements Serializable {
  /** One way from a recording to a matrix. */
  public record Pipeline(InverseMethod inverse, Extraction extraction, String measure) {
    public String title() {
      return inverse + ", " + extraction + ", " + measure;
    }
  }

  /** In the order of a case's scores. */
  public List<Pipeline> all() {
    List<Pipeline> all = new ArrayList<>();
    for (InverseSettings inverse : inverses) {
      for (Extraction extraction : extractions) {
        measures.forEach(measure -> all.add(new Pipeline(inverse.method(), extraction, measure)));
      }
    }
    return all;
  }

  /** Refuses what the design's epochs cannot give. */
  public void check(LinkDesign design) {
    for (Extraction extraction : extractions) {
      if (extraction.isAfter()) {
        throw new InputException(
            extraction + " takes minutes for each case.",
            "Give any of mean, pca, peak and centroid.");
      }
    }
    Band band = design.band();
    List<Span> epochs = design.epochs(epochSeconds);
    if (epochs.size() < 2 || epochSeconds * Math.min(band.low(), band.high() - band.low()) < 1) {
      throw new InputException(
          Words.format(
              "Epochs of %s s do not suit the band %s in recordings of %d s.",
              Words.number(epochSeconds), band.described(), design.seconds()),
          "Give a "
              + Setting.EPOCH_LENGTH
              + " that holds a cycle and a frequency bin, and fits the recording twice.");
    }
    Sampling sampling = new Sampling(design.rate(), epochs.get(0).length(), 1, false);
    measures.forEach(name -> Measures.named(name).check(band, sampling, epochs.size()));
  }

  Analysis analysis(Band band) {
    return new Analysis(
        List.of(band),
        extractions,
        measures,
        new int[0],
        BandPass.Kind.FIR,
        false,
        Analysis.AS_BANDS_ALLOW,
        EpochBlocks.WHOLE,
        1,
        0);
  }
}
