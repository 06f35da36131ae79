package crosstalk.simulation.regularisation;

import crosstalk.anatomy.Both;
import crosstalk.anatomy.Grid;
import crosstalk.cohort.Cohort;
import crosstalk.cohort.OpenRecording;
import crosstalk.cohort.PreparedRecording;
import crosstalk.cohort.RecordedChannels;
import crosstalk.cohort.RecordedFiles;
import crosstalk.cohort.SubjectInputs;
import crosstalk.cohort.SubjectsFolder;
import crosstalk.filesystem.Location;
import crosstalk.forward.Forward;
import crosstalk.forward.ForwardLayout;
import crosstalk.geometry.Points;
import crosstalk.heads.PreparedHead;
import crosstalk.inverse.InverseSettings;
import crosstalk.recording.Epoching;
import crosstalk.recording.Overlaps;
import crosstalk.recording.Recording;
import crosstalk.recording.interference.Disturbance;
import crosstalk.recording.screening.Account;
import crosstalk.run.Accounts;
import crosstalk.run.StepContext;
import crosstalk.run.SubjectStep;
import crosstalk.run.engine.Encoded;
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
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One subject: the one decomposition of its inverse, and the sweep of its recording if asked. */
final class SweptHeadStep implements SubjectStep<RecordedFiles, SweptHeadStep.Entry, SweptSummary> {
  private static final long serialVersionUID = 1L;

  private final transient SubjectsFolder subjects;
  private final InverseSettings inverse;
  private final @Nullable RecordingSettings recordings;
  private final Recipe recipe;
  private final Encoded<Grid> grid;
  private final Encoded<SweepSettings> sweep;

  /** What the store keeps, with the subject's nearest source to each vertex of the grid. */
  record Entry(SweptSummary summary, SweptHead head, int[] nearest) {}

  SweptHeadStep(RegularisationJob.Plan plan) {
    subjects = plan.inversion().subjects();
    inverse = plan.inverse();
    recordings = plan.recordings().orElse(null);
    grid = Encoded.of(plan.inversion().template().grid());
    sweep = Encoded.of(plan.sweep());
    Recipe head =
        Recipe.of("swept-head", Entry.class)
            .with("the inverse", inverse)
            .with("the template", plan.inversion().template().grid());
    recipe =
        recordings == null
            ? head
            : head.raised(Account.SINCE)
                .raised(Overlaps.SINCE)
                .raised(Disturbance.SINCE)
                .with("the epochs", recordings.epoching())
                .with("the sweep", plan.sweep());
  }

  @Override
  public RecordedFiles locate(Cohort cohort, Cohort.Member member) {
    return recordings != null
        ? RecordedFiles.of(cohort, member, subjects, recordings.bads())
        : RecordedFiles.unrecorded(cohort, member, subjects);
  }

  @Override
  public Recipe recipe(RecordedFiles files) {
    return files.cleaning().addTo(recipe.with("the bad channels", files.bads()));
  }

  @Override
  public Map<String, Location> files(RecordedFiles files) {
    Map<String, Location> all = files.inputs();
    all.putAll(files.sphereInputs());
    return all;
  }

  @Override
  public void inspect(RecordedFiles files, boolean stored) {
    if (stored) {
      return;
    }
    ForwardLayout layout = PreparedHead.readLayout(files.forward());
    files.spheres(SubjectInputs.cortex(layout, files.forward(), inverse));
    if (recordings == null) {
      RecordedChannels.unrecorded(
          layout.sensors(), files.forward(), files.noise().stream().findFirst(), inverse);
    } else {
      try (OpenRecording open = files.open()) {
        RecordingSettings.check(open.recording(), recordings.epoching().cut(open.recording()));
        PreparedRecording.inspect(files, layout, open.recording(), recordings.settings(inverse));
      }
    }
  }

  @Override
  public Entry compute(RecordedFiles files, StepContext context) {
    Forward forward = PreparedHead.readForward(files.forward());
    Both<Points> directions =
        files.directions(forward.layout().requireCortex(files.forward().name()));
    int[] nearest = Grid.nearest(directions, grid.decode().spheres());
    if (recordings == null) {
      PreparedHead prepared =
          PreparedHead.of(files.forward(), forward, files.noise().stream().findFirst(), inverse);
      return new Entry(summary(prepared, List.of(), List.of()), decomposed(prepared), nearest);
    }
    try (OpenRecording open = files.open()) {
      PreparedRecording screened =
          recordings.screen(files, forward.layout(), open.recording(), inverse);
      Recording recording = screened.recording();
      Epoching.Epochs epochs = RecordingSettings.epochs(screened);
      RecordedChannels channels = screened.channels();
      List<String> warnings = new ArrayList<>(Account.warnings(screened.accounts(epochs.kept())));
      warnings.addAll(RecordingSettings.check(recording, epochs));
      PreparedHead prepared = new PreparedHead(files.forward(), forward, channels, inverse);
      SweptHead head = decomposed(prepared);
      SweepSettings settings = sweep.decode();
      RecordedSweep swept =
          RecordedSweep.run(
              head,
              new InverseSweep(head.spectrum(), settings.snrs()),
              settings.networks().networks().stream()
                  .map(network -> network.sources(nearest))
                  .toList(),
              recording,
              channels.inRecording(),
              epochs.kept(),
              settings.components(),
              Seeds.stream(settings.seed()));
      return new Entry(summary(prepared, warnings, List.of(swept)), head, nearest);
    }
  }

  @Override
  public SweptSummary summarise(Entry entry) {
    return entry.summary;
  }

  /** What screening finds in a subject's recording, for an executor to work out. */
  Accounts.Screen account(Cohort cohort, Cohort.Member member) {
    return Objects.requireNonNull(recordings).account(locate(cohort, member), inverse);
  }

  private static SweptHead decomposed(PreparedHead head) {
    return SweptHead.make(
        head.forward(), head.channels().choice(), head.channels().whitener(), head.settings());
  }

  private static SweptSummary summary(
      PreparedHead head, List<String> warnings, List<RecordedSweep> recorded) {
    RecordedChannels channels = head.channels();
    return new SweptSummary(
        channels.choice().rows().length,
        channels.whitener().rank(),
        head.layout().sourceCount(),
        SweptSummary.spacingOf(head.layout()),
        channels.noise() == RecordedChannels.Noise.ASSUMED,
        Stream.concat(warnings.stream(), head.warnings().stream()).toList(),
        recorded);
  }
}
