package crosstalk.job.regularisation;

import crosstalk.connectivity.Analysis;
import crosstalk.connectivity.Extraction;
import crosstalk.fault.InputException;
import crosstalk.fault.Words;
import crosstalk.recording.Epoching;
import crosstalk.recording.Recording;
import crosstalk.regularisation.RecordedSweep;
import crosstalk.signal.Band;
import crosstalk.signal.BandPass;
import java.io.Serializable;
import java.util.List;

/**
 * How the cohort's own recordings are read.
 *
 * @param bads channels to leave out of every subject
 */
public record Recordings(Epoching epoching, List<String> bads) implements Serializable {

  /** Refuses and warns as {@code connectivity} does for the same bands and measure. */
  static List<String> check(Recording recording, Epoching.Epochs epochs) {
    for (Band band : RecordedSweep.BANDS) {
      if (band.high() >= recording.rate() / 2) {
        throw InputException.in(
            recording.name(),
            Words.format(
                "is sampled at %s Hz, too slowly for %s",
                Words.number(recording.rate()), band.described()),
            "Give the recording at its original rate, or leave out --recordings.");
      }
    }
    return new Analysis(
            RecordedSweep.BANDS,
            List.of(Extraction.CENTROID),
            List.of("blp-gcs"),
            new int[0],
            BandPass.Kind.FIR,
            false,
            1,
            0)
        .check(recording, epochs);
  }
}
