package crosstalk.simulation.regularisation;

import crosstalk.cohort.OpenRecording;
import crosstalk.cohort.PreparedRecording;
import crosstalk.cohort.RecordedFiles;
import crosstalk.connectivity.Analysis;
import crosstalk.connectivity.extraction.Extraction;
import crosstalk.connectivity.graph.GraphMeasures;
import crosstalk.fault.InputException;
import crosstalk.fault.Words;
import crosstalk.forward.ForwardLayout;
import crosstalk.heads.PreparedHead;
import crosstalk.inverse.InverseSettings;
import crosstalk.recording.Epoch;
import crosstalk.recording.Epoching;
import crosstalk.recording.Overlaps;
import crosstalk.recording.Recording;
import crosstalk.run.Accounts;
import crosstalk.signal.Band;
import crosstalk.signal.BandPass;
import crosstalk.simulation.regularisation.science.RecordedSweep;
import java.io.Serializable;
import java.util.List;

/**
 * How the cohort's own recordings are read.
 *
 * @param bads channels to leave out of every subject
 */
public record RecordingSettings(Epoching epoching, List<String> bads) implements Serializable {

  PreparedRecording screen(
      RecordedFiles files, ForwardLayout layout, Recording opened, InverseSettings inverse) {
    return new PreparedRecording(files, layout, opened, settings(inverse));
  }

  PreparedRecording.Settings settings(InverseSettings inverse) {
    return new PreparedRecording.Settings(inverse, Double.NaN, epoching, RecordedSweep.BANDS);
  }

  /** The account of a subject, for an executor to make. */
  Accounts.Screen account(RecordedFiles files, InverseSettings inverse) {
    return () -> {
      try (OpenRecording open = files.open()) {
        PreparedRecording screened =
            screen(files, PreparedHead.readLayout(files.forward()), open.recording(), inverse);
        return screened.accounts(epochs(screened).kept());
      }
    };
  }

  /** The epochs, cut anew where they overlap, so that each sample counts once. */
  static Epoching.Epochs epochs(PreparedRecording screened) {
    return new Epoching.Epochs(
        new Overlaps(screened.recording())
            .recut(screened.epochs().kept()).stream().map(Epoch::unlabelled).toList(),
        screened.epochs().dropped());
  }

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
            GraphMeasures.ANNEALINGS,
            0)
        .check(recording, epochs);
  }
}
