package crosstalk.run.recorded;

import crosstalk.cohort.Cohort;
import crosstalk.cohort.RecordedFiles;
import crosstalk.filesystem.Location;
import crosstalk.rhythms.PeakBand;
import crosstalk.run.StepContext;
import crosstalk.run.SubjectStep;
import crosstalk.workstore.Recipe;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A step that takes each recording in the bands of its person.
 *
 * @param peaks in hertz, by the name of each recording's first file
 */
record StepInOwnBands<E extends Record, S extends Record>(
    RecordingStep<E, S> step,
    PersonalBands.Rebanding<E, S> rebanding,
    List<PeakBand> following,
    Map<String, Double> peaks,
    double medianPeak)
    implements SubjectStep<RecordedFiles, E, S> {
  static String name(RecordedFiles files) {
    return files.recording().get(0).name();
  }

  private RecordingStep<E, S> own(RecordedFiles files) {
    double peak = peaks.getOrDefault(name(files), medianPeak);
    return rebanding.in(PeakBand.moved(step.bands(), following, peak));
  }

  @Override
  public RecordedFiles locate(Cohort cohort, Cohort.Member member) {
    RecordedFiles files = step.locate(cohort, member);
    own(files); // throws if this person's peak leaves nothing of a band
    return files;
  }

  @Override
  public Recipe recipe(RecordedFiles files) {
    return own(files).recipe(files);
  }

  @Override
  public Map<String, Location> files(RecordedFiles files) {
    return step.files(files);
  }

  @Override
  public void inspect(RecordedFiles files, boolean stored) {
    own(files).inspect(files, stored);
  }

  @Override
  public List<Location> recordings(RecordedFiles files) {
    return step.recordings(files);
  }

  @Override
  public Optional<Recipe> sharedRecipe(RecordedFiles files, Recipe own) {
    return step.sharedRecipe(files, own);
  }

  @Override
  public E compute(RecordedFiles files, StepContext context) {
    return own(files).compute(files, context);
  }

  @Override
  public S summarise(E entry) {
    return step.summarise(entry);
  }

  @Override
  public Class<?> declaringClass() {
    return step.declaringClass();
  }
}
