package crosstalk.job.study;

import crosstalk.cohort.Cohort;
import crosstalk.cohort.OpenRecording;
import crosstalk.cohort.SameRun;
import crosstalk.connectivity.Analysis;
import crosstalk.fault.InputException;
import crosstalk.filesystem.Location;
import crosstalk.recording.CommonBand;
import crosstalk.recording.Epoching;
import crosstalk.recording.Recording;
import crosstalk.recording.UsualBands;
import crosstalk.run.Attempts;
import crosstalk.run.Run;
import crosstalk.run.recorded.Corrections;
import crosstalk.signal.Band;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads every recording's header before the long work, to choose the bands and to find faults. */
record RecordingSurvey(Run run, Cohort cohort, Epoching epoching) {
  /** The usual bands that every readable recording can give. The others get a note. */
  List<Band> usualBands(Corrections corrections) {
    List<String> reasons = new ArrayList<>();
    Map<String, UsualBands.Bandwidth> headers = read(null);
    Map<String, CommonBand.Filters> filters = new LinkedHashMap<>();
    headers.forEach(
        (name, own) -> filters.put(name, new CommonBand.Filters(own.passed(), own.rate())));
    List<Band> bands = UsualBands.suiting(headers, corrections.band(filters), reasons::add);
    if (bands.isEmpty()) {
      throw new InputException(
          "None of the usual bands suits every recording. " + String.join(" ", reasons),
          "Name your own with --band, as in --band alpha=8:13.");
    }
    reasons.forEach(run::note);
    return bands;
  }

  /** Stops for a recording that cannot give this analysis, or has another's forward solution. */
  void check(Analysis analysis) {
    read(analysis);
    if (!run.badSubjects().areSkipped() && cohort.allHave("forward")) {
      Attempts<?> parts =
          Attempts.toLocate(run, cohort, member -> SameRun.parts(cohort, member, "recording"));
      run.badSubjects().reject(parts.problems());
    }
  }

  /** Checks each recording against the analysis too, if there is one. */
  private Map<String, UsualBands.Bandwidth> read(@Nullable Analysis analysis) {
    Map<String, Location> files = new LinkedHashMap<>();
    cohort.members().forEach(member -> files.put(member.name(), cohort.file(member, "recording")));
    Epoching shipped = epoching;
    Attempts<UsualBands.Bandwidth> headers =
        Attempts.toRead(run, "Reading headers", files, file -> read(file, shipped, analysis));

    run.badSubjects().rejectAhead(headers.problems(), files.size());
    return headers.results();
  }

  private static UsualBands.Bandwidth read(
      Location file, Epoching epoching, @Nullable Analysis analysis) {
    try (OpenRecording open = new OpenRecording(file)) {
      Recording recording = open.recording();
      Epoching.Epochs epochs = epoching.cut(recording);
      if (analysis != null) {
        analysis.check(recording, epochs);
      }
      double rate = recording.rate();
      return new UsualBands.Bandwidth(rate, recording.passBand(), epochs.length() / rate);
    }
  }
}
