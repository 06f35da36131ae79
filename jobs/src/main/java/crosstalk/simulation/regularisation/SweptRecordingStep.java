package crosstalk.simulation.regularisation;

import crosstalk.cohort.PreparedRecording;
import crosstalk.cohort.RecordedFiles;
import crosstalk.cohort.SubjectInputs;
import crosstalk.cohort.SubjectsFolder;
import crosstalk.filesystem.Location;
import crosstalk.forward.ForwardLayout;
import crosstalk.heads.PreparedHead;
import crosstalk.linalg.Span;
import crosstalk.recording.Epoch;
import crosstalk.recording.Epoching;
import crosstalk.recording.Overlaps;
import crosstalk.recording.Recording;
import crosstalk.recording.interference.Disturbance;
import crosstalk.recording.screening.Account;
import crosstalk.recording.screening.DataRank;
import crosstalk.run.Accounts;
import crosstalk.run.engine.Encoded;
import crosstalk.run.recorded.Estimation;
import crosstalk.run.recorded.RecordingStep;
import crosstalk.run.recorded.Regions;
import crosstalk.signal.Band;
import crosstalk.simulation.regularisation.science.InverseSweep;
import crosstalk.simulation.regularisation.science.RecordedSweep;
import crosstalk.simulation.regularisation.science.SweepSettings;
import crosstalk.simulation.regularisation.science.SweptHead;
import crosstalk.simulation.regularisation.science.SweptSummary;
import crosstalk.statistics.Seeds;
import crosstalk.workstore.Recipe;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/**
 * One subject with a recording: its head as {@link SweptHeadStep} makes it, and the recording's
 * sweep.
 */
record SweptRecordingStep(
    SweptHeadStep heads, Estimation estimation, Encoded<SweepSettings> sweep, Recipe settings)
    implements RecordingStep<SweptHeadStep.Entry, SweptSummary> {

  static SweptRecordingStep of(SweptHeadStep heads, Estimation estimation, SweepSettings sweep) {
    Recipe recipe =
        heads
            .settings()
            .raised(Account.SINCE)
            .raised(Overlaps.SINCE)
            .raised(Disturbance.SINCE)
            .raised(DataRank.SINCE)
            .with("the epochs", estimation.epoching())
            .with("the sweep", sweep);
    return new SweptRecordingStep(heads, estimation, Encoded.of(sweep), recipe);
  }

  @Override
  public SubjectsFolder subjects() {
    return heads.subjects();
  }

  @Override
  public Regions regions() {
    return new Regions.None();
  }

  @Override
  public List<Band> bands() {
    return RecordedSweep.BANDS;
  }

  @Override
  public Map<String, Location> files(RecordedFiles files) {
    return heads.files(files);
  }

  @Override
  public void inspect(RecordedFiles files, boolean stored) {
    if (!stored) {
      ForwardLayout layout = PreparedHead.sharedLayout(files.forward());
      files.spheres(SubjectInputs.cortex(layout, files.forward(), estimation.inverse()));
    }
    RecordingStep.super.inspect(files, stored);
  }

  @Override
  public void check(Recording opened) {
    RecordedSweep.check(opened, estimation.epoching().cut(opened));
  }

  @Override
  public SweptHeadStep.Entry estimate(RecordedFiles files, PreparedRecording prepared) {
    Epoching.Epochs epochs = epochs(prepared);
    List<String> warnings = new ArrayList<>(Account.warnings(prepared.accounts(epochs.kept())));
    warnings.addAll(RecordedSweep.check(prepared.recording(), epochs));
    PreparedHead head = head(files, prepared);
    SweptHead decomposed = SweptHeadStep.decomposed(head);
    int[] nearest = heads.nearest(files, head);
    SweepSettings plan = sweep.decode();
    RecordedSweep swept =
        RecordedSweep.run(
            decomposed,
            new InverseSweep(decomposed.spectrum(), plan.snrs()),
            plan.networks().networks().stream().map(network -> network.sources(nearest)).toList(),
            prepared.recording(),
            prepared.channels().inRecording(),
            epochs.kept(),
            plan.components(),
            Seeds.stream(plan.seed()));
    return new SweptHeadStep.Entry(
        SweptHeadStep.summary(head, warnings, List.of(swept)), decomposed, nearest);
  }

  @Override
  public SweptSummary summarise(SweptHeadStep.Entry entry) {
    return entry.summary();
  }

  /** What screening finds in a subject's recording, for an executor to work out. */
  Accounts.Screen account(RecordedFiles files) {
    return () ->
        withPrepared(files, Supplier::get, prepared -> prepared.accounts(epochs(prepared).kept()));
  }

  /** The epochs, cut anew where they overlap, so that each sample counts once. */
  private static Epoching.Epochs epochs(PreparedRecording prepared) {
    List<Span> cut = new Overlaps(prepared.recording()).recut(prepared.epochs().kept());
    return new Epoching.Epochs(
        cut.stream().map(Epoch::unlabelled).toList(), prepared.epochs().dropped());
  }
}
