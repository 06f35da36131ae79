package crosstalk.job.regularisation;

import crosstalk.anatomy.Both;
import crosstalk.anatomy.Grid;
import crosstalk.anatomy.Hemisphere;
import crosstalk.anatomy.SourceSpace;
import crosstalk.cohort.Cohort;
import crosstalk.cohort.OpenRecording;
import crosstalk.cohort.RecordedChannels;
import crosstalk.cohort.RecordedFiles;
import crosstalk.cohort.SubjectsFolder;
import crosstalk.fault.Words;
import crosstalk.forward.Forward;
import crosstalk.forward.ForwardLayout;
import crosstalk.geometry.Points;
import crosstalk.inverse.ChannelChoice;
import crosstalk.inverse.InverseSettings;
import crosstalk.inverse.InverseSweep;
import crosstalk.inverse.NoiseModel;
import crosstalk.inverse.Whitener;
import crosstalk.io.fiff.CovarianceFile;
import crosstalk.io.fiff.ForwardFile;
import crosstalk.recording.Epoching;
import crosstalk.recording.Recording;
import crosstalk.regularisation.RecordedSweep;
import crosstalk.regularisation.SweptHead;
import crosstalk.run.SubjectStep;
import crosstalk.sensors.Covariance;
import crosstalk.statistics.Seeds;
import crosstalk.storage.Fingerprint;
import crosstalk.storage.Location;
import crosstalk.store.Recipe;
import crosstalk.store.RecordCodec;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.jspecify.annotations.Nullable;

/** One subject: the one decomposition of its inverse, and the sweep of its recording if asked. */
final class SweptHeadStep
    implements SubjectStep<RecordedFiles, SweptHeadStep.Entry, SweptHeadStep.Summary> {
  private static final long serialVersionUID = 1L;

  private final transient SubjectsFolder subjects;
  private final InverseSettings inverse;
  private final @Nullable Recordings recordings;
  private final Recipe recipe;
  private final byte[] grid;
  private final byte[] sweep;

  /**
   * What the driver needs.
   *
   * @param spacing of the sources, in metres
   * @param recorded one, if the recording was swept
   */
  record Summary(
      int channels,
      int rank,
      int sources,
      double spacing,
      boolean assumedNoise,
      List<String> warnings,
      List<RecordedSweep> recorded) {}

  /** What the store keeps, with the subject's nearest source to each vertex of the grid. */
  record Entry(Summary summary, SweptHead head, int[] nearest) {}

  SweptHeadStep(RegularisationJob.Plan plan) {
    subjects = plan.subjects();
    inverse = plan.inverse();
    recordings = plan.recordings().orElse(null);
    grid = RecordCodec.toBytes(plan.template().template().grid());
    sweep = RecordCodec.toBytes(plan.sweep());
    Recipe head =
        Recipe.of("swept-head-1")
            .withContent("the inverse", inverse)
            .with("the template", Fingerprint.of(grid));
    recipe =
        recordings == null
            ? head
            : head.withContent("the epochs", recordings.epoching())
                .with("the sweep", Fingerprint.of(sweep));
  }

  @Override
  public RecordedFiles locate(Cohort cohort, Cohort.Member member) {
    RecordedFiles files =
        recordings != null
            ? RecordedFiles.of(cohort, member, subjects, recordings.bads())
            : new RecordedFiles(
                cohort.file(member, "forward"),
                List.of(),
                cohort.find(member, "covariance").stream().toList(),
                List.of(),
                subjects,
                member.anatomy());
    files.inputs().values().forEach(Location::requireFile);
    Arrays.stream(Hemisphere.values()).map(spheres(files)::get).forEach(SubjectsFolder::required);
    return files;
  }

  @Override
  public Recipe settings() {
    return recipe;
  }

  @Override
  public Recipe settings(RecordedFiles files) {
    return recipe.with("the bad channels", files.bads());
  }

  @Override
  public Map<String, Location> files(RecordedFiles files) {
    Map<String, Location> all = files.inputs();
    Arrays.stream(Hemisphere.values())
        .forEach(side -> all.put(side.tag() + ".sphere.reg", spheres(files).get(side)));
    return all;
  }

  @Override
  public void inspect(RecordedFiles files, boolean stored) {
    if (stored) {
      return;
    }
    ForwardLayout layout = files.forward().read(bytes -> ForwardFile.open(bytes).layout());
    files.spheres(layout.requireCortex(files.forward().name()));
    inverse.check(layout, files.forward().name());
    if (recordings == null) {
      unrecorded(files, layout);
    } else {
      try (OpenRecording open = new OpenRecording(files.recording().get(0))) {
        Recordings.check(open.recording(), recordings.epoching().cut(open.recording()));
      }
    }
  }

  @Override
  public Entry compute(RecordedFiles files) {
    Forward forward = files.forward().read(bytes -> ForwardFile.open(bytes).read());
    Both<Points> directions =
        files.directions(forward.layout().requireCortex(files.forward().name()));
    int[] nearest =
        Grid.nearest(directions, RecordCodec.read(ByteBuffer.wrap(grid), Grid.class).spheres());
    if (recordings == null) {
      RecordedChannels channels = unrecorded(files, forward.layout());
      SweptHead head = head(forward, channels, files);
      return new Entry(summary(forward, channels, List.of(), List.of()), head, nearest);
    }
    try (OpenRecording open = new OpenRecording(files.recording().get(0))) {
      Recording recording = open.recording();
      Epoching.Epochs epochs = recordings.epoching().cut(recording);
      RecordedChannels channels =
          RecordedChannels.of(files, forward.layout(), recording, inverse, OptionalDouble.empty());
      SweptHead head = head(forward, channels, files);
      SweepSettings settings = RecordCodec.read(ByteBuffer.wrap(sweep), SweepSettings.class);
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
      return new Entry(
          summary(forward, channels, Recordings.check(recording, epochs), List.of(swept)),
          head,
          nearest);
    }
  }

  @Override
  public Summary summarise(Entry entry) {
    return entry.summary;
  }

  @Override
  public Class<Entry> entryType() {
    return Entry.class;
  }

  @Override
  public Class<Summary> summaryType() {
    return Summary.class;
  }

  private static Both<Location> spheres(RecordedFiles files) {
    return files.subjects().surfaces(files.anatomy(), "sphere.reg");
  }

  private SweptHead head(Forward forward, RecordedChannels channels, RecordedFiles files) {
    channels.choice().check(forward.gain(), files.forward().name());
    return SweptHead.make(forward, channels.choice(), channels.whitener(), inverse);
  }

  /** The channels of a subject whose recording is not read. */
  private RecordedChannels unrecorded(RecordedFiles files, ForwardLayout layout) {
    boolean assumed = files.noise().isEmpty();
    Location file = assumed ? files.forward() : files.noise().get(0);
    Covariance noise =
        assumed
            ? NoiseModel.assumed(
                layout.sensors().channels().stream()
                    .filter(channel -> channel.type().isPresent())
                    .toList())
            : file.read(CovarianceFile::read);
    ChannelChoice choice =
        ChannelChoice.make(
            layout.sensors(), files.forward().name(), noise, file.name(), inverse.channels());
    return new RecordedChannels(
        choice,
        new int[0],
        Whitener.make(choice, inverse, file.name()),
        assumed ? RecordedChannels.Noise.ASSUMED : RecordedChannels.Noise.FILE);
  }

  private static Summary summary(
      Forward forward,
      RecordedChannels channels,
      List<String> warnings,
      List<RecordedSweep> recorded) {
    List<String> unmatched = channels.choice().unmatched();
    return new Summary(
        channels.choice().rows().length,
        channels.whitener().rank(),
        forward.layout().sourceCount(),
        spacing(forward.layout()),
        channels.noise() == RecordedChannels.Noise.ASSUMED,
        Stream.concat(
                warnings.stream(),
                unmatched.isEmpty()
                    ? Stream.empty()
                    : Stream.of(
                        "Channels that the recording or the covariance lacks were left out: "
                            + Words.some(unmatched)
                            + "."))
            .toList(),
        recorded);
  }

  /** The side of a square with each source's share of the cortex. */
  private static double spacing(ForwardLayout layout) {
    double area = 0;
    for (SourceSpace space : layout.spaces()) {
      Points points = space.mesh().points();
      int[] corners = space.mesh().triangles();
      for (int at = 0; at < corners.length; at += 3) {
        Vector3D first = points.get(corners[at]);
        area +=
            points
                    .get(corners[at + 1])
                    .subtract(first)
                    .crossProduct(points.get(corners[at + 2]).subtract(first))
                    .getNorm()
                / 2;
      }
    }
    return Math.sqrt(area / layout.sourceCount());
  }
}
