package crosstalk.job.connectivity;

import crosstalk.cohort.Cohort;
import crosstalk.cohort.OpenRecording;
import crosstalk.cohort.RecordedChannels;
import crosstalk.cohort.RecordedFiles;
import crosstalk.cohort.SubjectsFolder;
import crosstalk.connectivity.Analysis;
import crosstalk.connectivity.Keeping;
import crosstalk.connectivity.NetworkEstimate;
import crosstalk.connectivity.Networks;
import crosstalk.fault.InputException;
import crosstalk.fault.Words;
import crosstalk.forward.Forward;
import crosstalk.forward.ForwardLayout;
import crosstalk.geometry.Points;
import crosstalk.inverse.Beamformer;
import crosstalk.inverse.InverseOperator;
import crosstalk.inverse.InverseSettings;
import crosstalk.inverse.SourceFilters;
import crosstalk.io.fiff.ForwardFile;
import crosstalk.recording.EpochStream;
import crosstalk.recording.Epoching;
import crosstalk.recording.Recording;
import crosstalk.run.SubjectStep;
import crosstalk.storage.Location;
import crosstalk.store.Recipe;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;

/** One subject, from its files to its networks. */
record NetworkStep<E extends Record & SubjectNetworks>(
    SubjectsFolder subjects,
    Regions regions,
    Estimation estimation,
    Analysis analysis,
    Keeping keeping,
    Class<E> entryType)
    implements SubjectStep<RecordedFiles, E, DataUse> {
  static NetworkStep<?> of(
      SubjectsFolder subjects,
      Regions regions,
      Estimation estimation,
      Analysis analysis,
      Keeping keeping) {
    return keeping == Keeping.MATRICES
        ? new NetworkStep<>(
            subjects, regions, estimation, analysis, keeping, SubjectNetworks.Summed.class)
        : new NetworkStep<>(
            subjects, regions, estimation, analysis, keeping, SubjectNetworks.WithEpochs.class);
  }

  @Override
  public RecordedFiles locate(Cohort cohort, Cohort.Member member) {
    RecordedFiles files = RecordedFiles.of(cohort, member, subjects, estimation.bads());
    regions.files(files);
    return files;
  }

  @Override
  public Recipe settings() {
    Recipe kind =
        keeping == Keeping.MATRICES
            ? Recipe.of("networks-1")
            : Recipe.of("networks-2").with("what is kept", keeping);
    return kind.withContent("the inverse or the epochs", estimation)
        .withContent("the analysis", analysis)
        .with("the atlas", regions.fingerprint());
  }

  @Override
  public Recipe settings(RecordedFiles files) {
    return settings().with("the bad channels", files.bads());
  }

  @Override
  public Map<String, Location> files(RecordedFiles files) {
    Map<String, Location> all = files.inputs();
    all.putAll(regions.files(files));
    return all;
  }

  @Override
  public void inspect(RecordedFiles files, boolean stored) {
    if (!stored) {
      try (OpenRecording open = new OpenRecording(files.recording().get(0))) {
        analysis.check(open.recording(), estimation.epoching().cut(open.recording()));
        ForwardLayout layout = files.forward().read(bytes -> ForwardFile.open(bytes).layout());
        estimation.inverseFor(layout).check(layout, files.forward().name());
      }
    }
  }

  @Override
  public E compute(RecordedFiles files) {
    Forward forward = files.forward().read(bytes -> ForwardFile.open(bytes).read());
    ForwardLayout layout = forward.layout();
    InverseSettings inverse = estimation.inverseFor(layout);
    List<int[]> members = regions.members(files, layout);
    if (members.stream().filter(sources -> sources.length > 0).count() < 2) {
      throw InputException.in(
          files.forward().name(),
          "has sources in fewer than two of the atlas's regions",
          "Check that the atlas is in the template's or MNI space.");
    }
    try (OpenRecording open = new OpenRecording(files.recording().get(0))) {
      Recording recording = open.recording();
      Epoching.Epochs epochs = estimation.epoching().cut(recording);
      List<String> warnings = new ArrayList<>(analysis.check(recording, epochs));
      RecordedChannels channels =
          RecordedChannels.of(
              files,
              layout,
              recording,
              inverse,
              DoubleStream.of(estimation.shrinkage()).filter(Double::isFinite).findAny());
      channels.choice().check(forward.gain(), files.forward().name());
      if (!channels.choice().unmatched().isEmpty()) {
        warnings.add(
            "Channels that the recording or the covariance lacks were left out: "
                + Words.some(channels.choice().unmatched())
                + ".");
      }
      NetworkEstimate estimate =
          new NetworkEstimate(
              analysis,
              new EpochStream(
                  recording,
                  channels.inRecording(),
                  epochs.kept(),
                  analysis.filters(recording.rate())),
              channels.whitener());
      Points normals =
          layout.spaces().stream()
              .map(space -> space.normals().pick(space.vertices()))
              .reduce(Points::followedBy)
              .orElseThrow();
      NetworkEstimate.Found found =
          estimate.run(
              filters(forward, channels, inverse, estimate),
              layout.positions(),
              normals,
              members,
              keeping);
      DataUse use =
          new DataUse(
              channels.inRecording().length,
              channels.whitener().ranks(),
              channels.choice().bad(),
              channels.noise(),
              recording.rate(),
              recording.length() / recording.rate(),
              epochs.length() / recording.rate(),
              epochs.kept().size(),
              epochs.dropped(),
              warnings);
      Networks networks =
          analysis.seeds().length > 0 && regions instanceof Regions.Surface surface
              ? found.networks().morphed(surface.parcels().morph(files, layout))
              : found.networks();
      SubjectEpochs kept =
          new SubjectEpochs(
              epochs.kept().stream()
                  .mapToDouble(epoch -> epoch.from() / recording.rate())
                  .toArray(),
              networks.views().stream()
                  .map(view -> view.positions().map(layout.mriToHead()::apply))
                  .toList(),
              found.epochs());
      return entryType.cast(
          keeping == Keeping.MATRICES
              ? new SubjectNetworks.Summed(use, networks)
              : new SubjectNetworks.WithEpochs(use, networks, kept));
    }
  }

  @Override
  public DataUse summarise(E entry) {
    return entry.use();
  }

  @Override
  public Class<DataUse> summaryType() {
    return DataUse.class;
  }

  private SourceFilters filters(
      Forward forward,
      RecordedChannels channels,
      InverseSettings inverse,
      NetworkEstimate estimate) {
    if (inverse.method().isBeamformer()) {
      return Beamformer.make(
          forward,
          channels.choice(),
          channels.whitener(),
          inverse,
          estimate.dataCovariance(),
          estimation.loading());
    }
    InverseOperator operator =
        InverseOperator.make(forward, channels.choice(), channels.whitener(), inverse);
    return forward.layout().cortex().isPresent() || forward.layout().fixed()
        ? operator.alongNormals()
        : operator.alongMostPower(estimate.dataCovariance());
  }
}
