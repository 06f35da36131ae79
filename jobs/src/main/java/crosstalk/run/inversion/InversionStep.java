package crosstalk.run.inversion;

import crosstalk.anatomy.Both;
import crosstalk.anatomy.Grid;
import crosstalk.cohort.SubjectsFolder;
import crosstalk.fault.InputException;
import crosstalk.forward.ForwardLayout;
import crosstalk.geometry.Frame;
import crosstalk.geometry.Mesh;
import crosstalk.geometry.Points;
import crosstalk.heads.PreparedHead;
import crosstalk.inverse.InverseSettings;
import crosstalk.resolution.Registration;
import crosstalk.resolution.Resolution;
import crosstalk.resolution.SubjectResolution;
import crosstalk.workstore.Recipe;
import java.util.Map;

/** For one subject: read, invert, factor the resolution matrix, and register to the template. */
final class InversionStep extends CortexStep<InversionStep.Entry, InversionSummary> {
  private static final long serialVersionUID = 1L;

  /** What the store keeps of a subject. */
  record Entry(InversionSummary summary, SubjectResolution resolution) {}

  InversionStep(SubjectsFolder subjects, InverseSettings inverse, Grid grid) {
    super(
        subjects,
        inverse,
        grid,
        Recipe.of("subject", Entry.class)
            .withEach(inverse, Map.of("megRank", "--rank", "eegRank", "--rank"))
            .with("the template", grid));
  }

  @Override
  protected Entry compute(PreparedHead head, Both<Mesh> spheres, Grid template) {
    Registration registration;
    try {
      registration = Registration.make(head.cortex(), spheres, template);
    } catch (InputException e) {
      throw e.about(head.source().name());
    }

    SubjectResolution subject =
        new SubjectResolution(
            Resolution.of(head.inverse()), registration, positions(head.layout()));
    return new Entry(InversionSummary.of(head.channels(), subject, template), subject);
  }

  private static Points positions(ForwardLayout layout) {
    return layout.frame().equals(Frame.MRI)
        ? layout.positions()
        : layout.positions().map(layout.mriToHead()::apply);
  }

  @Override
  public InversionSummary summarise(Entry entry) {
    return entry.summary;
  }
}
