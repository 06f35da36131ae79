package crosstalk.job.study;

import crosstalk.cohort.Cohort;
import crosstalk.cohort.RecordedFiles;
import crosstalk.filesystem.Location;
import crosstalk.job.activity.ActivityJob;
import crosstalk.job.clean.CleanJob;
import crosstalk.job.connectivity.ConnectivityJob;
import crosstalk.job.connectivity.NetworkSettings;
import crosstalk.job.forward.ForwardJob;
import crosstalk.job.group.GroupJob;
import crosstalk.job.group.TestedResults;
import crosstalk.job.links.LinksJob;
import crosstalk.job.parcellate.ParcellateJob;
import crosstalk.run.Alongside;
import crosstalk.run.Run;
import crosstalk.run.inversion.InversionPlan;
import crosstalk.run.recorded.AmountUsed;
import crosstalk.run.recorded.Harmony;
import crosstalk.signal.Band;
import java.util.List;
import java.util.Optional;

/** From recordings to a group result. It chains the other jobs, and gathers their reports. */
public record StudyJob(Run run, StudyPlan plan) {

  public static void run(Run run, StudyPlan plan) {
    StudyFolder folder = new StudyFolder(run, plan);
    CheckedStudy checked = CheckedStudy.of(run, plan, folder);
    run.terminal().say(checked.outline());

    run.answers(plan.group().asked(), List.of(Step.GROUP.toString()));
    run.withdraw();
    Cohort found = folder.writeTable(checked.recordings());
    StudyResults results = new StudyJob(run, plan).steps(found, checked.networks());
    folder.retireUnusedSteps(results.finished().keySet(), checked.cohort());

    StudyReport report =
        new StudyReport(plan, checked.recordings(), results, run.notes().takeForSection());
    plan.caveat().ifPresent(run::note);
    report.summarise(run);
    run.publish(report.title(), results.tests().answer().lead(), report.sections());
  }

  private StudyResults steps(Cohort found, NetworkSettings checked) {
    Optional<CleanJob.Result> cleaned =
        plan.cleans(found) ? Optional.of(clean(found)) : Optional.empty();
    Cohort recordings = cleaned.map(CleanJob.Result::cohort).orElse(found);
    Optional<ForwardJob.Result> heads =
        plan.solvesHeads(found) ? Optional.of(forward(recordings)) : Optional.empty();
    Cohort solved = heads.map(ForwardJob.Result::cohort).orElse(recordings);
    Harmony harmony = checked.corrections().harmony(run, solved, checked.estimation());
    Cohort cohort = harmony.cohort();
    NetworkSettings settings = checked.given(harmony);
    Optional<ParcellateJob.Result> parcels =
        plan.isOnCortex() ? Optional.of(parcellate(cohort, settings)) : Optional.empty();
    List<Band> bands = settings.analysis().bands();
    Optional<LinksJob.Plan> search =
        plan.links()
            .map(
                asked ->
                    plan.links(asked, bands, settings.corrections()).plan(cohort, plan.anatomy()));
    ConnectivityJob.Plan onParcels = onParcels(settings, parcels).plan(cohort, plan.anatomy());
    ConnectivityJob.Result networks = connectivity(onParcels, search);
    ActivityJob.Result rhythms = activity(plan.activity(onParcels));
    Optional<LinksJob.Result> links = search.map(asked -> links(asked.asMuchAs(networks.amount())));
    GroupJob.Result tests = group(networks, rhythms, links);
    return new StudyResults(
        found, cohort, bands, cleaned, heads, parcels, networks, rhythms, links, tests);
  }

  private CleanJob.Result clean(Cohort cohort) {
    try (Run step = begin(Step.CLEAN)) {
      return CleanJob.run(step, cohort, plan.cleaning().orElseThrow());
    }
  }

  private ForwardJob.Result forward(Cohort cohort) {
    try (Run step = begin(Step.FORWARD)) {
      return ForwardJob.run(step, cohort, plan.finder(cohort), /* share= */ true);
    }
  }

  /** Fits parcels to the distinct heads, or scores the atlas on them. */
  private ParcellateJob.Result parcellate(Cohort cohort, NetworkSettings settings) {
    try (Run step = begin(Step.PARCELLATE)) {
      InversionPlan inversion =
          InversionPlan.of(
              HeadTable.write(run, settings.plan(cohort, plan.anatomy())),
              plan.anatomy(),
              StudyDefaults.forResolution(settings.estimation().inverse()));
      ParcellateJob.Plan parcellation = plan.parcellation(inversion.templateFiles());
      return ParcellateJob.run(step, inversion, parcellation, Optional.empty());
    }
  }

  private NetworkSettings onParcels(
      NetworkSettings settings, Optional<ParcellateJob.Result> parcels) {
    return plan.fitsParcels()
        ? settings.withAtlas(parcels.orElseThrow().annotation().absolute())
        : settings;
  }

  /** Its tasks estimate the spectra and the links too, so that one reading serves all three. */
  private ConnectivityJob.Result connectivity(
      ConnectivityJob.Plan networks, Optional<LinksJob.Plan> links) {
    Alongside<RecordedFiles, AmountUsed> search =
        links.map(asked -> asked.alongsideNetworks(run.seed())).orElse(Alongside.nothing());
    try (Run step = begin(Step.CONNECTIVITY)) {
      return ConnectivityJob.run(
          step, networks, plan.activity(networks).alongsideNetworks().and(search));
    }
  }

  private ActivityJob.Result activity(ActivityJob.Plan spectra) {
    try (Run step = begin(Step.ACTIVITY)) {
      run.terminal().say("Spectra that were estimated together with the networks count as reused.");
      return ActivityJob.run(step, spectra);
    }
  }

  private LinksJob.Result links(LinksJob.Plan search) {
    try (Run step = begin(Step.LINKS)) {
      run.terminal()
          .say("Links that were searched for together with the networks count as reused.");
      return LinksJob.run(step, search);
    }
  }

  private GroupJob.Result group(
      ConnectivityJob.Result networks,
      ActivityJob.Result rhythms,
      Optional<LinksJob.Result> links) {
    try (Run step = begin(Step.GROUP)) {
      TestedResults results =
          TestedResults.read(
                  networks.finished().folder(),
                  links.map(found -> found.finished().folder()),
                  Optional.empty())
              .withActivity(rhythms.finished().folder());
      Optional<String> subjectsDir = plan.anatomy().subjectsDir().map(Location::name);
      return GroupJob.run(
          step, plan.group().plan(results, subjectsDir, plan.networks().parcels().atlas()));
    }
  }

  /** Only the findings are the study's result, so the other steps print no tables. */
  private Run begin(Step step) {
    run.terminal().say("\n== " + step);
    return run.step(
        step.toString(),
        StudyFolder.absolute(run.out().folder().resolve(step.toString())),
        step == Step.GROUP ? run.terminal() : run.terminal().logOnly());
  }
}
