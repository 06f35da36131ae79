package crosstalk.run.recorded;

import crosstalk.cohort.Cohort;
import crosstalk.cohort.OpenRecording;
import crosstalk.cohort.RecordedFiles;
import crosstalk.cohort.SubjectsFolder;
import crosstalk.fault.Words;
import crosstalk.filesystem.Location;
import crosstalk.recording.Overlaps;
import crosstalk.recording.interference.Disturbance;
import crosstalk.run.Run;
import crosstalk.run.SubjectStage;
import crosstalk.run.SubjectStep;
import crosstalk.signal.Band;
import crosstalk.workstore.Recipe;
import java.util.Comparator;
import java.util.List;
import java.util.Map;

/** Counts each recording's usable epochs and dimensions, with no atlas and no inverse. */
public record EpochCounts(SubjectsFolder subjects, Estimation estimation, List<Band> bands)
    implements SubjectStep<RecordedFiles, EpochCounts.Count, EpochCounts.Count> {
  /** What a recording has. Its epochs are those that do not overlap. */
  public record Count(int epochs, int rank) {}

  private record Bands(List<Band> bands) {}

  public List<SubjectStage.Stored<Count>> run(Run run, Cohort cohort) {
    run.terminal().say("Counting usable epochs");
    return SubjectStage.run(run, cohort, this);
  }

  /** The most that every recording has. */
  public int common(Run run, Cohort cohort) {
    List<SubjectStage.Stored<Count>> counts =
        run(run, cohort).stream()
            .sorted(Comparator.comparingInt(one -> one.summary().epochs))
            .toList();
    int least = counts.get(0).summary().epochs;
    int usual = counts.get(counts.size() / 2).summary().epochs;
    String said =
        Words.format(
            "Every recording gives its first %s, as %s has no more; the median has %d.",
            Words.count(least, "usable epoch"), counts.get(0).name(), usual);
    if (2 * least < usual) {
      run.note(said + " --epochs N with --on-error skip leaves out those with fewer than N.");
    } else {
      run.terminal().say(said);
    }
    return least;
  }

  @Override
  public RecordedFiles locate(Cohort cohort, Cohort.Member member) {
    return RecordedFiles.of(cohort, member, subjects, estimation.bads());
  }

  @Override
  public Recipe settings() {
    return Recipe.of("epoch-count", Count.class)
        .raised(Overlaps.SINCE)
        .raised(Disturbance.SINCE)
        .with("the inverse or the epochs", estimation.withEpochs(0))
        .with("--band", new Bands(bands));
  }

  @Override
  public Recipe settings(RecordedFiles files) {
    return files.cleaning().addTo(settings().with("the bad channels", files.bads()));
  }

  @Override
  public Map<String, Location> files(RecordedFiles files) {
    return files.inputs();
  }

  @Override
  public void inspect(RecordedFiles files, boolean stored) {
    if (!stored) {
      try (OpenRecording open = files.open()) {
        estimation.inspect(files, open.recording(), bands);
      }
    }
  }

  @Override
  public Count compute(RecordedFiles files) {
    return estimation.screen(
        files,
        bands,
        screened ->
            new Count(
                new Overlaps(screened.recording()).apart(screened.epochs().kept()).size(),
                screened.channels().whitener().rank()));
  }

  @Override
  public Count summarise(Count entry) {
    return entry;
  }

  @Override
  public Class<Count> entryType() {
    return Count.class;
  }

  @Override
  public Class<Count> summaryType() {
    return Count.class;
  }
}
