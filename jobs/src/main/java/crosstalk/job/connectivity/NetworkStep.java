package crosstalk.job.connectivity;

import crosstalk.cohort.PreparedRecording;
import crosstalk.cohort.RecordedChannels;
import crosstalk.cohort.RecordedFiles;
import crosstalk.cohort.SubjectsFolder;
import crosstalk.connectivity.Analysis;
import crosstalk.connectivity.Estimates;
import crosstalk.connectivity.Estimator;
import crosstalk.connectivity.Keeping;
import crosstalk.connectivity.NetworkEstimate;
import crosstalk.fault.InputException;
import crosstalk.forward.ForwardLayout;
import crosstalk.heads.PreparedHead;
import crosstalk.inverse.InverseMethod;
import crosstalk.nuisance.NuisanceMeasures;
import crosstalk.nuisance.NuisanceSurvey;
import crosstalk.quantity.QuantityType;
import crosstalk.recording.EpochBlocks;
import crosstalk.recording.Epoching;
import crosstalk.recording.Overlaps;
import crosstalk.recording.Recording;
import crosstalk.recording.interference.Disturbance;
import crosstalk.recording.screening.Account;
import crosstalk.recording.screening.DataRank;
import crosstalk.run.recorded.Estimation;
import crosstalk.run.recorded.RecordingStep;
import crosstalk.run.recorded.Regions;
import crosstalk.signal.Band;
import crosstalk.workstore.Recipe;
import java.util.ArrayList;
import java.util.List;

/** One subject, from its files to its networks. */
record NetworkStep(
    SubjectsFolder subjects,
    Regions regions,
    Estimation estimation,
    Analysis analysis,
    Keeping keeping,
    List<Estimator> estimators)
    implements RecordingStep<SubjectNetworks, DataUse> {

  @Override
  public List<Band> bands() {
    return analysis.bands();
  }

  NetworkStep inBands(List<Band> bands) {
    Analysis other = analysis.with(bands, analysis.seeds());
    return new NetworkStep(subjects, regions, estimation, other, keeping, estimators);
  }

  @Override
  public Recipe settings() {
    Recipe kind =
        keeping == Keeping.MATRICES
            ? Recipe.of("networks", SubjectNetworks.class)
            : Recipe.of("epoch-networks", SubjectNetworks.class).with("what is kept", keeping);
    kind =
        kind.raised("absolute power was added")
            .raised(Account.SINCE)
            .raised(Disturbance.SINCE)
            .raised(DataRank.SINCE)
            .raised("relative power is by Welch's method")
            .raised(Overlaps.SINCE)
            .raised(NuisanceMeasures.SINCE);
    if (estimation.inverse().method() == InverseMethod.LCMV) {
      kind = kind.raised("LCMV now leaves out the direction that MEG hardly sees");
    }
    return kind.raised("results are stored as quantities")
        .raised("which edges are strong or marked is derived, not stored")
        .raised(EpochBlocks.SINCE)
        .with(
            "the quantities",
            Estimator.typesOf(estimators).stream().map(QuantityType::name).toList())
        .with("the inverse or the epochs", estimation)
        .with("the analysis", analysis.inBlocksOf(EpochBlocks.WHOLE))
        .with("--block-length", analysis.blockSeconds())
        .with("the atlas", regions.identity());
  }

  @Override
  public void check(Recording opened) {
    analysis.check(opened, estimation.epoching().cut(opened));
  }

  @Override
  public SubjectNetworks estimate(RecordedFiles files, PreparedRecording prepared) {
    ForwardLayout layout = PreparedHead.sharedLayout(files.forward());
    List<int[]> members = regions.sharedMembers(files, layout, settings().key());
    if (members.stream().filter(sources -> sources.length > 0).count() < 2) {
      throw InputException.in(
          files.forward().name(),
          "has sources in fewer than two of the atlas's regions",
          "Check that the atlas is in the template's or MNI space.");
    }
    Recording recording = prepared.recording();
    List<String> warnings = new ArrayList<>();
    Epoching.Epochs epochs = estimation.first(prepared, analysis.biasedByOverlap(), warnings::add);
    List<Account> accounts = prepared.accounts(epochs.kept());
    warnings.addAll(Account.warnings(accounts));
    warnings.addAll(analysis.check(recording, epochs));
    RecordedChannels channels = prepared.channels();
    PreparedHead head = head(files, prepared);
    warnings.addAll(head.warnings());
    NuisanceSurvey survey =
        new NuisanceSurvey(
            prepared.stream(epochs.kept(), analysis.filters(recording.rate())),
            channels.choice(),
            channels.whitener());
    NetworkEstimate estimate = new NetworkEstimate(analysis, survey.stream(), channels.whitener());
    Estimates found =
        estimate.run(
            estimators,
            head.filters(estimate::dataCovariance, estimation.loading()),
            layout.positions(),
            layout.vertexNormals(),
            members,
            layout.mriToHead(),
            keeping);
    List<String> spare = files.cleaning().losses().spare();
    DataUse use =
        new DataUse(
            channels.inRecording().length,
            channels.whitener().ranks(),
            channels.choice().bad().stream().filter(name -> !spare.contains(name)).toList(),
            channels.noise(),
            recording.rate(),
            recording.length() / recording.rate(),
            epochs.length() / recording.rate(),
            epochs.kept().size(),
            epochs.dropped(),
            estimate.blocks().count(),
            warnings,
            accounts,
            survey.measures());
    Estimates estimates =
        analysis.seeds().length > 0 && regions instanceof Regions.Surface surface
            ? found.morphed(surface.parcels().morph(files, layout))
            : found;
    return new SubjectNetworks(use, estimates);
  }

  @Override
  public DataUse summarise(SubjectNetworks entry) {
    return entry.use();
  }
}
