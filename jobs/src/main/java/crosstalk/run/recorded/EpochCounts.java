package crosstalk.run.recorded;

import crosstalk.cohort.Cohort;
import crosstalk.cohort.PreparedRecording;
import crosstalk.cohort.RecordedFiles;
import crosstalk.cohort.SubjectsFolder;
import crosstalk.fault.Words;
import crosstalk.inverse.ChannelChoice;
import crosstalk.linalg.Span;
import crosstalk.recording.EpochBlocks;
import crosstalk.recording.Epoching;
import crosstalk.recording.Overlaps;
import crosstalk.recording.Recording;
import crosstalk.recording.interference.Disturbance;
import crosstalk.recording.screening.DataRank;
import crosstalk.run.Alongside;
import crosstalk.run.Run;
import crosstalk.run.SubjectStage;
import crosstalk.sensors.Covariance;
import crosstalk.signal.Band;
import crosstalk.workstore.Recipe;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/**
 * Counts each recording's usable epochs and dimensions, with no atlas and no inverse.
 *
 * @param usualSeconds an epoch's length where none is given; 0 for that of {@link Epoching}
 * @param surveysSkew whether a later stage will want each recording's {@link Skews}
 */
public record EpochCounts(
    SubjectsFolder subjects,
    Estimation estimation,
    List<Band> bands,
    double usualSeconds,
    boolean surveysSkew)
    implements RecordingStep<EpochCounts.Entry, EpochCounts.Count> {
  /**
   * What a recording has. Its epochs are those that do not overlap.
   *
   * @param seconds the longest block that it suits
   */
  public record Count(int epochs, double seconds, int rank) {}

  /**
   * What the store keeps.
   *
   * @param noise on the channels in use, with their projectors; all other channels are bad
   */
  public record Entry(Count count, Covariance noise) {}

  private record Bands(List<Band> bands) {}

  public List<SubjectStage.Stored<Count>> run(Run run, Cohort cohort) {
    run.terminal().say("Counting usable epochs");
    return SubjectStage.run(
        run,
        cohort,
        this,
        surveysSkew
            ? (fingerprints, subject, files, key, count) ->
                Skews.survey(fingerprints, files.recording().get(0))
            : Alongside.nothing());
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

  /** The length of block that suits the recordings, of which at most so many seconds are used. */
  public double blockSeconds(Run run, Cohort cohort, double most) {
    return EpochBlocks.suiting(
        run(run, cohort).stream()
            .mapToDouble(one -> Math.min(most, one.summary().seconds))
            .toArray());
  }

  @Override
  public Epoching epoching(Recording opened) {
    return estimation.epoching().byDefault(usualSeconds, opened);
  }

  @Override
  public Regions regions() {
    return new Regions.None();
  }

  @Override
  public Recipe settings() {
    return Recipe.of("epoch-count", Entry.class)
        .raised(Overlaps.SINCE)
        .raised(Disturbance.SINCE)
        .raised(DataRank.SINCE)
        .raised("the count now keeps the channels' noise too")
        .raised(EpochBlocks.SINCE)
        .with("the inverse or the epochs", estimation.withEpochs(0))
        .with("the usual length of an epoch", usualSeconds)
        .with("--band", new Bands(bands));
  }

  @Override
  public Entry estimate(RecordedFiles files, PreparedRecording prepared) {
    ChannelChoice choice = prepared.channels().choice();
    // Parcels are fitted with this noise, and one person's eyes must not shape everybody's.
    Covariance noise = choice.withoutRestored().noise();
    List<Span> epochs = prepared.epochs().kept();
    return new Entry(
        new Count(
            new Overlaps(prepared.recording()).apart(epochs).size(),
            EpochBlocks.longest(prepared.recording(), epochs),
            prepared.channels().whitener().rank()),
        new Covariance(
            noise.channels(),
            noise.values(),
            Stream.concat(choice.bad().stream(), choice.unmatched().stream()).toList(),
            noise.projections(),
            noise.degreesOfFreedom()));
  }

  @Override
  public Count summarise(Entry entry) {
    return entry.count;
  }
}
