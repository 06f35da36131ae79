package crosstalk.job.activity;

import crosstalk.cohort.PreparedRecording;
import crosstalk.cohort.RecordedChannels;
import crosstalk.cohort.RecordedFiles;
import crosstalk.cohort.SubjectsFolder;
import crosstalk.fault.InputException;
import crosstalk.forward.ForwardLayout;
import crosstalk.heads.PreparedHead;
import crosstalk.inverse.SourceFilters;
import crosstalk.linalg.Matrix;
import crosstalk.linalg.Span;
import crosstalk.nuisance.NuisanceSurvey;
import crosstalk.recording.CovarianceSum;
import crosstalk.recording.Recording;
import crosstalk.recording.screening.Account;
import crosstalk.rhythms.Cospectra;
import crosstalk.rhythms.FitRange;
import crosstalk.rhythms.PowerSpectra;
import crosstalk.run.recorded.Estimation;
import crosstalk.run.recorded.RecordingStep;
import crosstalk.run.recorded.Regions;
import crosstalk.sensors.Covariance;
import crosstalk.sensors.Projection;
import crosstalk.signal.Band;
import crosstalk.workstore.Recipe;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** One subject, from its files to its spectra. */
record SpectraStep(SubjectsFolder subjects, Regions regions, Estimation estimation)
    implements RecordingStep<SubjectSpectra, SubjectSpectra.Outline> {
  @Override
  public List<Band> bands() {
    return List.of();
  }

  @Override
  public Recipe settings() {
    return Recipe.of("power-spectra", SubjectSpectra.class)
        .with("the inverse or the epochs", estimation)
        .with("the atlas", regions.identity());
  }

  @Override
  public SubjectSpectra estimate(RecordedFiles files, PreparedRecording prepared) {
    List<int[]> members = members(files);
    List<String> warnings = new ArrayList<>();
    List<Span> epochs = estimation.first(prepared, Optional.empty(), warnings::add).kept();
    Recording recording = prepared.recording();
    RecordedChannels channels = prepared.channels();
    PreparedHead head = head(files, prepared);
    Matrix whitener = channels.whitener().matrix();
    Supplier<Matrix> covariance =
        () -> {
          CovarianceSum sum = new CovarianceSum(whitener.rows());
          prepared.stream(epochs, List.of())
              .forEach(whitener.transpose(), one -> sum.add(one.raw()));
          return sum.covariance();
        };
    SourceFilters sources = head.filters(covariance, estimation.loading());
    Matrix filters =
        estimation.inverse().method().isBeamformer()
            ? sources.atUnitNoiseGain()
            : sources.filters();

    Covariance noise = channels.choice().noise();
    List<Span> windows = Cospectra.windows(recording, epochs);
    NuisanceSurvey survey =
        new NuisanceSurvey(
            prepared.stream(windows, List.of()), channels.choice(), channels.whitener());
    Cospectra cospectra =
        Cospectra.of(survey.stream(), Projection.projector(noise.projections(), noise.channels()));
    PowerSpectra parcels = cospectra.ofParcels(whitener, filters, members);
    PowerSpectra sensors = cospectra.ofSignals();

    List<Account> accounts = prepared.accounts(epochs);
    warnings.addAll(Account.warnings(accounts));
    warnings.addAll(head.warnings());
    double windowSeconds = windows.get(0).length() / recording.rate();
    return new SubjectSpectra(
        new SubjectSpectra.Outline(
            recording.names(channels.inRecording()),
            channels.whitener().rank(),
            channels.noise(),
            Math.round(accounts.get(0).secondsUsed() * recording.rate()) / recording.rate(),
            windowSeconds,
            Cospectra.passed(recording, windowSeconds),
            FitRange.cutOff(sensors.hertz(), sensors.mean()),
            parcels.mean(),
            warnings,
            accounts,
            survey.measures()),
        parcels,
        sensors);
  }

  private List<int[]> members(RecordedFiles files) {
    ForwardLayout layout = PreparedHead.sharedLayout(files.forward());
    List<int[]> members = regions.sharedMembers(files, layout, settings().key());
    if (members.stream().allMatch(sources -> sources.length == 0)) {
      throw InputException.in(
          files.forward().name(),
          "has no source in any of the atlas's regions",
          "Check that the atlas is in the template's or MNI space.");
    }
    return members;
  }

  @Override
  public SubjectSpectra.Outline summarise(SubjectSpectra entry) {
    return entry.outline();
  }
}
