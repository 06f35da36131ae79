package crosstalk.leakage;

import crosstalk.anatomy.Grid;
import crosstalk.cohort.Cohort;
import crosstalk.cohort.SubjectFiles;
import crosstalk.cohort.SubjectInputs;
import crosstalk.cohort.SubjectsFolder;
import crosstalk.fault.InputException;
import crosstalk.forward.ForwardLayout;
import crosstalk.geometry.Frame;
import crosstalk.geometry.Points;
import crosstalk.inverse.InverseOperator;
import crosstalk.inverse.InverseSettings;
import crosstalk.resolution.Registration;
import crosstalk.resolution.Resolution;
import crosstalk.resolution.SubjectResolution;
import crosstalk.run.SubjectStep;
import crosstalk.storage.Location;
import crosstalk.store.Recipe;
import crosstalk.store.RecordCodec;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;

/**
 * Stage one for a subject: read, invert, factor the resolution matrix, and register to the
 * template.
 */
final class Inversion implements SubjectStep<SubjectFiles, Inversion.Entry, SubjectSummary> {
  private static final long serialVersionUID = 1L;

  private final transient SubjectsFolder subjects;
  private final InverseSettings inverse;
  private final Recipe recipe;
  private final byte[] grid;

  /** What the store keeps of a subject. */
  record Entry(SubjectSummary summary, SubjectResolution resolution) {}

  Inversion(SubjectsFolder subjects, InverseSettings inverse, Grid grid) {
    this.subjects = subjects;
    this.inverse = inverse;
    this.grid = RecordCodec.toBytes(grid);
    recipe =
        Recipe.of("subject-1")
            .with("--method", inverse.method())
            .with("--snr", inverse.snr())
            .with("--loose", inverse.loose())
            .with("--depth", inverse.depth())
            .with("--channels", inverse.channels())
            .with("--rank", inverse.megRank() + " " + inverse.eegRank())
            .withContent("the template", grid);
  }

  @Override
  public SubjectFiles locate(Cohort cohort, Cohort.Member member) {
    SubjectFiles files = SubjectFiles.of(cohort, member, subjects);
    files.requirePresent();
    return files;
  }

  @Override
  public Recipe settings() {
    return recipe;
  }

  @Override
  public Map<String, Location> files(SubjectFiles files) {
    return files.inputs();
  }

  @Override
  public void inspect(SubjectFiles files, boolean stored) {
    if (!stored
        || !files
            .measurements()
            .isEmpty()) { // measurements are checked, but are no part of the key
      List<String> problems = SubjectInputs.inspect(files, inverse).problems();
      if (!problems.isEmpty()) {
        throw new InputException(problems.get(0));
      }
    }
  }

  @Override
  public Entry compute(SubjectFiles files) {
    Grid template = RecordCodec.read(ByteBuffer.wrap(grid), Grid.class);
    SubjectInputs inputs = SubjectInputs.read(files, inverse);
    Registration registration;
    try {
      registration = Registration.make(inputs.cortex(), inputs.spheres(), template);
    } catch (InputException e) {
      throw e.about(files.forward().name());
    }
    Resolution resolution =
        Resolution.of(
            InverseOperator.make(inputs.forward(), inputs.channels(), inputs.whitener(), inverse));
    SubjectResolution subject =
        new SubjectResolution(resolution, registration, positions(inputs.forward().layout()));
    return new Entry(SubjectSummary.of(inputs, subject, template), subject);
  }

  private static Points positions(ForwardLayout layout) {
    return layout.frame().equals(Frame.MRI)
        ? layout.positions()
        : layout.positions().map(layout.mriToHead()::apply);
  }

  @Override
  public SubjectSummary summarise(Entry entry) {
    return entry.summary;
  }

  @Override
  public Class<Entry> entryType() {
    return Entry.class;
  }

  @Override
  public Class<SubjectSummary> summaryType() {
    return SubjectSummary.class;
  }
}
