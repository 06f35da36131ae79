package crosstalk.run.recorded;

import crosstalk.cohort.Cohort;
import crosstalk.cohort.OpenRecording;
import crosstalk.cohort.PreparedRecording;
import crosstalk.cohort.PreparedRecording.Screened;
import crosstalk.cohort.RecordedFiles;
import crosstalk.cohort.SubjectsFolder;
import crosstalk.filesystem.Location;
import crosstalk.forward.Forward;
import crosstalk.forward.ForwardLayout;
import crosstalk.heads.PreparedHead;
import crosstalk.recording.Epoching;
import crosstalk.recording.Recording;
import crosstalk.run.StepContext;
import crosstalk.run.SubjectStep;
import crosstalk.signal.Band;
import crosstalk.workstore.Recipe;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * A step that starts from each subject's {@link PreparedRecording}. This is the one path from a
 * cohort's row to it: find the files, check the headers, open, screen or take the stored screening,
 * and prepare.
 */
public interface RecordingStep<E extends Record, S extends Record>
    extends SubjectStep<RecordedFiles, E, S> {
  SubjectsFolder subjects();

  Regions regions();

  Estimation estimation();

  List<Band> bands();

  /** The part of the recipe that all subjects share. */
  Recipe settings();

  /** How this recording is cut. */
  default Epoching epoching(Recording opened) {
    return estimation().epoching();
  }

  /** Refuses a recording whose header shows that it cannot give the result. */
  default void check(Recording opened) {}

  E estimate(RecordedFiles files, PreparedRecording prepared);

  /** The forward solution with the prepared channels, noise and projectors. */
  default PreparedHead head(RecordedFiles files, PreparedRecording prepared) {
    Forward forward = PreparedHead.sharedForward(files.forward());
    return new PreparedHead(
        files.forward(), forward, prepared.channels(), estimation().inverseFor(forward.layout()));
  }

  @Override
  default RecordedFiles locate(Cohort cohort, Cohort.Member member) {
    RecordedFiles files = RecordedFiles.of(cohort, member, subjects(), estimation().bads());
    regions().files(files); // throws if one is missing
    return files;
  }

  @Override
  default Recipe recipe(RecordedFiles files) {
    return files.cleaning().addTo(settings().with("the bad channels", files.bads()));
  }

  @Override
  default Map<String, Location> files(RecordedFiles files) {
    Map<String, Location> all = files.inputs();
    all.putAll(regions().files(files));
    return all;
  }

  @Override
  default List<Location> recordings(RecordedFiles files) {
    return Stream.concat(files.recording().stream(), files.noise().stream()).toList();
  }

  @Override
  default void inspect(RecordedFiles files, boolean stored) {
    if (!stored) {
      try (OpenRecording open = files.open()) {
        check(open.recording());
        ForwardLayout layout = PreparedHead.sharedLayout(files.forward());
        PreparedRecording.Settings settings = preparation(layout, open.recording());
        settings.inverse().check(layout, files.forward().name());
        PreparedRecording.inspect(files, layout, open.recording(), settings);
      }
    }
  }

  /** The screening. It sees the samples as they are stored, so the skew is no part of its key. */
  @Override
  default Optional<Recipe> sharedRecipe(RecordedFiles files, Recipe own) {
    Recipe screening =
        Recipe.of("screening", Screened.class)
            .with("--channels", estimation().inverse().channels())
            .with("--shrinkage", estimation().shrinkage())
            .with("the bad channels", files.bads())
            .with(
                "the --matrix options", recordings(files).stream().map(Location::reading).toList());
    Set<String> roles = files.inputs().keySet();
    for (Recipe.Ingredient part : own.ingredients()) {
      if (roles.contains(part.name())) {
        screening = screening.with(part.name(), part.value());
      }
    }
    return Optional.of(files.cleaning().addDecisionsTo(screening));
  }

  @Override
  default E compute(RecordedFiles files, StepContext context) {
    return withPrepared(
        files,
        screen -> context.shared(Screened.class, screen),
        prepared -> estimate(files, prepared));
  }

  /** Keeps the recording open while it is used. */
  default <T> T withPrepared(
      RecordedFiles files,
      Function<Supplier<Screened>, Screened> store,
      Function<PreparedRecording, T> use) {
    ForwardLayout layout = PreparedHead.sharedLayout(files.forward());
    try (OpenRecording open = files.open()) {
      Recording opened = open.recording();
      PreparedRecording.Settings settings = preparation(layout, opened);
      return use.apply(new PreparedRecording(files, layout, opened, settings, store));
    }
  }

  private PreparedRecording.Settings preparation(ForwardLayout layout, Recording opened) {
    return new PreparedRecording.Settings(
        estimation().inverseFor(layout), estimation().shrinkage(), epoching(opened), bands());
  }
}
