package crosstalk.run.recorded;

import crosstalk.cohort.PreparedRecording;
import crosstalk.cohort.RecordedFiles;
import crosstalk.cohort.SubjectsFolder;
import crosstalk.linalg.Span;
import crosstalk.recording.Epoching;
import crosstalk.recording.Recording;
import crosstalk.rhythms.Cospectra;
import crosstalk.rhythms.FitRange;
import crosstalk.rhythms.PowerSpectra;
import crosstalk.sensors.Covariance;
import crosstalk.sensors.Projection;
import crosstalk.signal.Band;
import crosstalk.workstore.Recipe;
import java.util.List;

/**
 * A recording's mean spectrum at the sensors. It needs no atlas and no inverse, so every job finds
 * the same alpha peak in it.
 */
record SensorSpectrumStep(SubjectsFolder subjects, Estimation estimation)
    implements RecordingStep<SensorSpectrumStep.Entry, SensorSpectrumStep.Entry> {
  /** The {@link PowerSpectra#mean} over the sensors, and the range that it can be fitted in. */
  record Entry(double[] power, FitRange range) {}

  /** With a job's channels, and all of each recording whatever the job's epochs. */
  static SensorSpectrumStep like(SubjectsFolder subjects, Estimation job) {
    Epoching whole = new Epoching(0, List.of(), 0, job.epoching().keptLines());
    return new SensorSpectrumStep(
        subjects, Estimation.withoutInverse(job.inverse().channels(), whole, job.bads()));
  }

  @Override
  public Regions regions() {
    return new Regions.None();
  }

  @Override
  public List<Band> bands() {
    return List.of();
  }

  @Override
  public Recipe settings() {
    return Recipe.of("sensor-spectrum", Entry.class).with("the channels", estimation);
  }

  @Override
  public Entry estimate(RecordedFiles files, PreparedRecording prepared) {
    Recording recording = prepared.recording();
    List<Span> epochs = prepared.epochs().kept();
    List<Span> windows = Cospectra.windows(recording, epochs);
    Covariance noise = prepared.channels().choice().noise();
    PowerSpectra sensors =
        Cospectra.of(
                prepared.stream(windows, List.of()),
                Projection.projector(noise.projections(), noise.channels()))
            .ofSignals();
    double seconds = windows.get(0).length() / recording.rate();
    return new Entry(
        sensors.resolved(seconds, prepared.accounts(epochs).get(0).removedLines()).mean(),
        FitRange.within(Cospectra.passed(recording, seconds))
            .upTo(FitRange.cutOff(sensors.hertz(), sensors.mean())));
  }

  @Override
  public Entry summarise(Entry entry) {
    return entry;
  }
}
