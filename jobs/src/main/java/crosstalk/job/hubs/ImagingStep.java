package crosstalk.job.hubs;

import crosstalk.anatomy.Grid;
import crosstalk.cohort.Cohort;
import crosstalk.cohort.SubjectFiles;
import crosstalk.cohort.SubjectInputs;
import crosstalk.cohort.SubjectsFolder;
import crosstalk.fault.InputException;
import crosstalk.inverse.InverseOperator;
import crosstalk.inverse.InverseSettings;
import crosstalk.leakage.Study;
import crosstalk.run.SubjectStep;
import crosstalk.simulation.ImagedHead;
import crosstalk.storage.Fingerprint;
import crosstalk.storage.Location;
import crosstalk.store.Recipe;
import crosstalk.store.RecordCodec;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;

/** One subject's forward and inverse operators, as {@code connectivity} makes them. */
final class ImagingStep implements SubjectStep<SubjectFiles, ImagedHead, ImagingStep.Homes> {
  private static final long serialVersionUID = 1L;

  private final transient SubjectsFolder subjects;
  private final InverseSettings inverse;
  private final byte[] grid;

  /** The grid vertices at which a subject has sources, as bits. */
  record Homes(long[] bits) {
    BitSet occupied() {
      return BitSet.valueOf(bits);
    }
  }

  ImagingStep(Study study) {
    subjects = study.subjects();
    inverse = study.inverse();
    grid = RecordCodec.toBytes(study.template().grid());
  }

  @Override
  public SubjectFiles locate(Cohort cohort, Cohort.Member member) {
    SubjectFiles files = SubjectFiles.of(cohort, member, subjects);
    files.requirePresent();
    return files;
  }

  @Override
  public Recipe settings() {
    return Recipe.of("imaged-head-1")
        .withContent("the inverse", inverse)
        .with("the template", Fingerprint.of(grid));
  }

  @Override
  public Map<String, Location> files(SubjectFiles files) {
    return files.inputs();
  }

  @Override
  public void inspect(SubjectFiles files, boolean stored) {
    List<String> problems =
        stored && files.measurements().isEmpty()
            ? List.of()
            : SubjectInputs.inspect(files, inverse).problems();
    if (!problems.isEmpty()) {
      throw new InputException(problems.get(0));
    }
  }

  @Override
  public ImagedHead compute(SubjectFiles files) {
    SubjectInputs inputs = SubjectInputs.read(files, inverse);
    return ImagedHead.of(
        InverseOperator.make(inputs.forward(), inputs.channels(), inputs.whitener(), inverse),
        inputs.forward().layout(),
        inputs.spheres(),
        RecordCodec.read(ByteBuffer.wrap(grid), Grid.class));
  }

  @Override
  public Homes summarise(ImagedHead head) {
    BitSet occupied = new BitSet();
    Arrays.stream(head.homes()).forEach(occupied::set);
    return new Homes(occupied.toLongArray());
  }

  @Override
  public Class<ImagedHead> entryType() {
    return ImagedHead.class;
  }

  @Override
  public Class<Homes> summaryType() {
    return Homes.class;
  }
}
