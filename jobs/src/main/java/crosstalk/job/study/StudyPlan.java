package crosstalk.job.study;

import crosstalk.cohort.Cohort;
import crosstalk.cohort.TemplateFiles;
import crosstalk.cohort.draft.RecordingDraft;
import crosstalk.filesystem.Location;
import crosstalk.heads.ForwardSettings;
import crosstalk.heads.HeadFinder;
import crosstalk.job.activity.ActivityJob;
import crosstalk.job.clean.CleanJob;
import crosstalk.job.connectivity.ConnectivityJob;
import crosstalk.job.connectivity.NetworkSettings;
import crosstalk.job.group.GroupRequest;
import crosstalk.job.links.LinksJob;
import crosstalk.job.parcellate.ParcellateJob;
import crosstalk.rhythms.FitRange;
import crosstalk.run.AnatomyLookup;
import crosstalk.run.recorded.ChosenAtlas;
import crosstalk.run.recorded.Corrections;
import crosstalk.run.recorded.Estimation;
import crosstalk.signal.Band;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * What to study, and the settings of each step.
 *
 * @param data the folder or table that the user named
 * @param found the recordings in it
 * @param cleaning empty to take the recordings as they are
 * @param parcels how many to fit; 0 for as many as the sensors can tell apart
 * @param usualBands whether those of {@link UsualBands} that suit the recordings replace the
 *     networks' bands
 * @param fitRange of the spectra; empty for as much of the usual one as the recordings pass
 * @param links empty for no search; its bands, seconds and blocks will be those of the networks
 * @param caveat what the report must say before all else
 * @param typed the options that the user gave each step, for {@link StepCommands} to print
 */
public record StudyPlan(
    Location data,
    RecordingDraft found,
    AnatomyLookup anatomy,
    Optional<CleanJob.Settings> cleaning,
    ForwardSettings forward,
    int parcels,
    NetworkSettings networks,
    boolean usualBands,
    Optional<FitRange> fitRange,
    Optional<LinksJob.Search> links,
    GroupRequest group,
    Optional<String> caveat,
    Map<Step, Map<String, List<String>>> typed) {
  /** Options that name parcels mean those of the usual atlas. */
  public boolean fitsParcels() {
    return networks.parcels().isOpen() && !forward.isVolume();
  }

  /** Resolution is measured for parcels on the cortex only. */
  boolean isOnCortex() {
    return !ChosenAtlas.isVolume(networks.parcels().atlasOrUsual()) && !forward.isVolume();
  }

  /** Whether the recordings are to be cleaned, and their table does not say that they have been. */
  boolean cleans(Cohort cohort) {
    return cleaning.isPresent() && !cohort.allHave("cleaning");
  }

  boolean solvesHeads(Cohort cohort) {
    return !cohort.allHave("forward");
  }

  /** An MRI without a transform gives way to the template, and MEG alone takes one layer. */
  HeadFinder finder(Cohort cohort) {
    return anatomy.finder(cohort, forward, /* adapts= */ true);
  }

  ParcellateJob.Plan parcellation(TemplateFiles template) {
    return fitsParcels()
        ? ParcellateJob.Plan.of(List.of(), Set.of(StudyDefaults.PARCELS), parcels)
        : ParcellateJob.Plan.of(
            List.of(template.atlas(networks.parcels().atlasOrUsual())), Set.of(), 0);
  }

  /** Spectra take the parcels, the inverse and the events of the networks. */
  ActivityJob.Plan activity(ConnectivityJob.Plan like) {
    return new ActivityJob.Plan(
        like.cohort(),
        like.subjects(),
        like.atlas(),
        like.estimation(),
        fitRange,
        like.corrections());
  }

  /** Links take the bands, channels and events of the networks. */
  LinksJob.Settings links(LinksJob.Search search, List<Band> bands, Corrections corrections) {
    Estimation estimation = networks.estimation();
    return new LinksJob.Settings(
        networks.parcels().atlas(),
        new LinksJob.Search(
            bands, search.seconds(), search.blockSeconds(), search.flips(), search.headError()),
        estimation.inverse().channels(),
        estimation.epoching(),
        estimation.bads(),
        corrections);
  }
}
