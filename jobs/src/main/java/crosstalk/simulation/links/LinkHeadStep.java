package crosstalk.simulation.links;

import crosstalk.cohort.Cohort;
import crosstalk.cohort.RecordedChannels;
import crosstalk.cohort.RecordedFiles;
import crosstalk.cohort.SubjectInputs;
import crosstalk.cohort.SubjectsFolder;
import crosstalk.fault.InputException;
import crosstalk.filesystem.Location;
import crosstalk.heads.PreparedHead;
import crosstalk.inverse.InverseSettings;
import crosstalk.parcellation.Atlas;
import crosstalk.run.StepContext;
import crosstalk.run.SubjectStep;
import crosstalk.run.inversion.InversionPlan;
import crosstalk.run.recorded.Regions;
import crosstalk.workstore.Recipe;
import java.util.List;
import java.util.Map;

/** One subject: checks its head, and sorts its sources into the atlas's parcels. */
record LinkHeadStep(
    SubjectsFolder subjects, InverseSettings inverse, Regions regions, Recipe settings)
    implements SubjectStep<RecordedFiles, LinkHeadStep.Entry, LinkHeadStep.Summary> {

  /** What the report says of a head. */
  record Summary(
      int channels, int rank, boolean assumedNoise, boolean fixed, List<String> warnings) {}

  /** With the sources of each parcel that has any. */
  record Entry(Summary summary, List<int[]> members) {}

  static LinkHeadStep of(InversionPlan inversion, Atlas atlas) {
    Regions regions = Regions.of(atlas, inversion.template());
    Recipe recipe =
        Recipe.of("link-bench-head", Entry.class)
            .with("the inverse", inversion.inverse())
            .with("the atlas", regions.identity());
    return new LinkHeadStep(inversion.subjects(), inversion.inverse(), regions, recipe);
  }

  static PreparedHead prepare(RecordedFiles files, InverseSettings inverse) {
    return PreparedHead.of(
        files.forward(),
        PreparedHead.sharedForward(files.forward()),
        files.noise().stream().findFirst(),
        inverse);
  }

  @Override
  public RecordedFiles locate(Cohort cohort, Cohort.Member member) {
    return RecordedFiles.unrecorded(cohort, member, subjects);
  }

  @Override
  public Recipe recipe(RecordedFiles files) {
    return settings;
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
      SubjectInputs.cortex(PreparedHead.sharedLayout(files.forward()), files.forward(), inverse);
    }
  }

  @Override
  public Entry compute(RecordedFiles files, StepContext context) {
    PreparedHead head = prepare(files, inverse);
    List<int[]> members =
        regions.members(files, head.layout()).stream()
            .filter(sources -> sources.length > 0)
            .toList();
    if (members.size() < 2) {
      throw InputException.in(
          files.forward().name(),
          "has sources in fewer than two of the atlas's regions",
          "Give another --atlas.");
    }
    RecordedChannels channels = head.channels();
    return new Entry(
        new Summary(
            channels.choice().rows().length,
            channels.whitener().rank(),
            channels.noise() == RecordedChannels.Noise.ASSUMED,
            head.layout().fixed(),
            head.warnings()),
        members);
  }

  @Override
  public Summary summarise(Entry entry) {
    return entry.summary;
  }
}
