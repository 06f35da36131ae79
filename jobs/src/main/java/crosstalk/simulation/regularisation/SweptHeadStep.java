package crosstalk.simulation.regularisation;

import crosstalk.anatomy.Both;
import crosstalk.anatomy.Grid;
import crosstalk.cohort.Cohort;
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
import crosstalk.run.StepContext;
import crosstalk.run.SubjectStep;
import crosstalk.run.engine.Encoded;
import crosstalk.run.inversion.InversionPlan;
import crosstalk.simulation.regularisation.science.RecordedSweep;
import crosstalk.simulation.regularisation.science.SweptHead;
import crosstalk.simulation.regularisation.science.SweptSummary;
import crosstalk.workstore.Recipe;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * One subject without a recording: the one decomposition of its inverse.
 *
 * @param grid the template's
 */
record SweptHeadStep(
    SubjectsFolder subjects, InverseSettings inverse, Encoded<Grid> grid, Recipe settings)
    implements SubjectStep<RecordedFiles, SweptHeadStep.Entry, SweptSummary> {

  /** What the store keeps, with the subject's nearest source to each vertex of the grid. */
  record Entry(SweptSummary summary, SweptHead head, int[] nearest) {}

  static SweptHeadStep of(InversionPlan inversion) {
    Grid grid = inversion.template().grid();
    Recipe recipe =
        Recipe.of("swept-head", Entry.class)
            .with("the inverse", inversion.inverse())
            .with("the template", grid);
    return new SweptHeadStep(inversion.subjects(), inversion.inverse(), Encoded.of(grid), recipe);
  }

  @Override
  public RecordedFiles locate(Cohort cohort, Cohort.Member member) {
    return RecordedFiles.unrecorded(cohort, member, subjects);
  }

  @Override
  public Recipe recipe(RecordedFiles files) {
    return files.cleaning().addTo(settings.with("the bad channels", files.bads()));
  }

  @Override
  public Map<String, Location> files(RecordedFiles files) {
    Map<String, Location> all = files.inputs();
    all.putAll(files.sphereInputs());
    return all;
  }

  @Override
  public void inspect(RecordedFiles files, boolean stored) {
    if (!stored) {
      ForwardLayout layout = PreparedHead.readLayout(files.forward());
      files.spheres(SubjectInputs.cortex(layout, files.forward(), inverse));
      RecordedChannels.unrecorded(
          layout.sensors(), files.forward(), files.noise().stream().findFirst(), inverse);
    }
  }

  @Override
  public Entry compute(RecordedFiles files, StepContext context) {
    Forward forward = PreparedHead.readForward(files.forward());
    PreparedHead head =
        PreparedHead.of(files.forward(), forward, files.noise().stream().findFirst(), inverse);
    return new Entry(summary(head, List.of(), List.of()), decomposed(head), nearest(files, head));
  }

  @Override
  public SweptSummary summarise(Entry entry) {
    return entry.summary;
  }

  int[] nearest(RecordedFiles files, PreparedHead head) {
    Both<Points> directions = files.directions(head.layout().requireCortex(files.forward().name()));
    return Grid.nearest(directions, grid.decode().spheres());
  }

  static SweptHead decomposed(PreparedHead head) {
    return SweptHead.make(
        head.forward(), head.channels().choice(), head.channels().whitener(), head.settings());
  }

  static SweptSummary summary(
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
