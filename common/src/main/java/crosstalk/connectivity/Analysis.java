package crosstalk.connectivity;

import crosstalk.fault.InputException;
import crosstalk.fault.Words;
import crosstalk.linalg.Span;
import crosstalk.measure.Measures;
import crosstalk.measure.Sampling;
import crosstalk.recording.Epoching;
import crosstalk.recording.Recording;
import crosstalk.signal.Band;
import crosstalk.signal.BandPass;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

/**
 * What to compute of each subject.
 *
 * @param measures by name
 * @param seeds the parcels, by their place, whose maps over all sources are wanted
 * @param step analytic signals keep one sample in so many
 * @param seed for the graph measures' shuffles and annealing
 */
public record Analysis(
    List<Band> bands,
    List<Extraction> extractions,
    List<String> measures,
    int[] seeds,
    BandPass.Kind filter,
    boolean adaptive,
    int step,
    long seed)
    implements Serializable {
  /** Under so many cycles an epoch says little about phase. */
  private static final int FEWEST_CYCLES = 5;

  public Analysis {
    if (step < 1) {
      throw new InputException("--decimate is " + step + ".", "Give a whole number from 1.");
    }
    for (String name : measures) {
      if (Measures.named(name).isJoint() && extractions.stream().anyMatch(Extraction::isAfter)) {
        throw new InputException(
            name + " needs one signal for each parcel, and mean-after and max-after give none.",
            "Use aec-pairwise with them, or run the two apart.");
      }
    }
  }

  /**
   * Refuses what a recording's epochs cannot give, and returns warnings about what they give badly.
   */
  public List<String> check(Recording recording, Epoching.Epochs epochs) {
    Sampling sampling = sampling(recording.rate(), epochs.length());
    List<String> warnings = new ArrayList<>();
    for (Band band : bands) {
      if (band.high() >= recording.rate() / 2 / step) {
        throw InputException.in(
            recording.name(),
            Words.format(
                "has a Nyquist frequency of %s Hz%s, and the band %s reaches it",
                Words.number(recording.rate() / 2 / step),
                step > 1 ? " after --decimate" : "",
                band.described()),
            "Lower the band's upper edge.");
      }
      String remedy =
          Words.format(
              "Epochs of %s s would do.",
              Words.number(Math.max(FEWEST_CYCLES / band.low(), 1 / (band.high() - band.low()))));
      if (sampling.bins(band).length() == 0 || sampling.seconds() * band.low() < 1) {
        throw InputException.in(
            recording.name(),
            Words.format(
                "has epochs of %s s, too short to hold a cycle and a frequency bin of %s",
                Words.number(sampling.seconds()), band.described()),
            remedy);
      }
      if (sampling.seconds() * band.low() < FEWEST_CYCLES) {
        warnings.add(
            Words.format(
                "Epochs of %s s hold fewer than %d cycles of %s. %s",
                Words.number(sampling.seconds()), FEWEST_CYCLES, band.described(), remedy));
      }
      double filterSeconds = new BandPass(filter, band, recording.rate()).seconds();
      if (filterSeconds * recording.rate()
          > recording.segments().stream().mapToInt(Span::length).max().orElseThrow()) {
        warnings.add(
            Words.format(
                "The filter for %s lasts %s s, longer than any unbroken stretch, and will distort.",
                band.described(), Words.number(filterSeconds)));
      }
    }
    try {
      measures.forEach(name -> Measures.named(name).check(sampling, epochs.kept().size()));
    } catch (InputException e) {
      throw e.about(recording.name());
    }
    return warnings;
  }

  public List<BandPass> filters(double rate) {
    return bands.stream().map(band -> new BandPass(filter, band, rate)).toList();
  }

  Sampling sampling(double rate, int length) {
    return new Sampling(rate, length, step, adaptive);
  }

  /** Whether the parcels' signals depend on each band's covariance. */
  boolean needsBandCovariance() {
    return extractions.contains(Extraction.PCA)
        || extractions.contains(Extraction.PEAK)
        || measures.stream().anyMatch(name -> Measures.named(name).isJoint());
  }
}
