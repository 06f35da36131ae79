package crosstalk.job.links;

import crosstalk.cohort.Cohort;
import crosstalk.cohort.RecordedFiles;
import crosstalk.cohort.SubjectsFolder;
import crosstalk.connectivity.links.LinkSearch;
import crosstalk.connectivity.links.LinkSettings;
import crosstalk.fault.InputException;
import crosstalk.heads.PreparedHead;
import crosstalk.recording.EpochBlocks;
import crosstalk.recording.Epoching;
import crosstalk.report.Prose;
import crosstalk.report.Report;
import crosstalk.run.Accounts;
import crosstalk.run.Alongside;
import crosstalk.run.AnatomyLookup;
import crosstalk.run.Run;
import crosstalk.run.SubjectStage;
import crosstalk.run.recorded.AmountUsed;
import crosstalk.run.recorded.ChosenAtlas;
import crosstalk.run.recorded.Corrections;
import crosstalk.run.recorded.EpochCounts;
import crosstalk.run.recorded.Estimation;
import crosstalk.run.recorded.Harmony;
import crosstalk.run.recorded.NuisanceTable;
import crosstalk.run.recorded.PersonalBands;
import crosstalk.run.recorded.Skews;
import crosstalk.sensors.SensorType;
import crosstalk.signal.Band;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** From a cohort's recordings to the few connections that pass a test. */
public final class LinksJob {
  private LinksJob() {}

  /**
   * How each recording is searched.
   *
   * @param seconds the most of a recording to use
   * @param blockSeconds the length of the {@link EpochBlocks} behind the strengths that are
   *     compared
   * @param headError in metres; NaN takes what is usual
   */
  public record Search(
      List<Band> bands, double seconds, double blockSeconds, int flips, double headError)
      implements Serializable {
    Search asLongAs(AmountUsed networks) {
      return new Search(
          bands, Math.max(1, networks.seconds()), networks.blockSeconds(), flips, headError);
    }

    Search inBands(List<Band> others) {
      return new Search(others, seconds, blockSeconds, flips, headError);
    }

    LinkSettings settings(boolean onTemplate) {
      LinkSettings own =
          new LinkSettings(
              flips, Double.isNaN(headError) ? LinkSettings.USUAL.headError() : headError, true);
      return onTemplate ? own.onTemplate() : own;
    }
  }

  /**
   * What is asked for, before a cohort and its atlas are at hand.
   *
   * @param atlas empty for the usual one on a cortex, and for none in a volume
   */
  public record Settings(
      Optional<String> atlas,
      Search search,
      List<SensorType> channels,
      Epoching epoching,
      List<String> bads,
      Corrections corrections) {
    public Plan plan(Cohort cohort, AnatomyLookup anatomy) {
      SubjectsFolder subjects = anatomy.subjects(cohort.table());
      String name = atlas.orElse(ChosenAtlas.USUAL);
      ChosenAtlas chosen =
          atlas.isEmpty() && isInVolume(cohort)
              ? ChosenAtlas.NONE
              : ChosenAtlas.read(name, () -> anatomy.template(subjects), all -> List.of());
      Estimation estimation = Estimation.withoutInverse(channels, epoching, bads);
      return new Plan(cohort, subjects, chosen, estimation, search, corrections);
    }
  }

  /**
   * What to do.
   *
   * @param atlas names the ends, and does not confine them
   */
  public record Plan(
      Cohort cohort,
      SubjectsFolder subjects,
      ChosenAtlas atlas,
      Estimation estimation,
      Search search,
      Corrections corrections) {
    /** Takes as much of each recording as the networks did, in blocks as long as theirs. */
    public Plan asMuchAs(AmountUsed networks) {
      Estimation longer = networks.lengthenEpochs(estimation);
      return new Plan(cohort, subjects, atlas, longer, search.asLongAs(networks), corrections);
    }

    /**
     * Stores each recording's links in the task that estimates its networks, for the job to find.
     */
    public Alongside<RecordedFiles, AmountUsed> alongsideNetworks(long seed) {
      if (!corrections.following().isEmpty()) {
        return Alongside.nothing(); // the people's peaks are not known yet
      }
      LinkStep step = step(seed);
      return (fingerprints, subject, files, key, networks) ->
          SubjectStage.fill(fingerprints, subject, files, step.asMuchAs(networks));
    }

    private Plan with(PersonalBands own) {
      Search typical = search.inBands(own.typical(search.bands));
      return new Plan(cohort, subjects, atlas, estimation, typical, corrections);
    }

    /** Counts the recordings' epochs, unless the blocks' length is given. */
    private Plan withBlocks(Run run, Cohort counted) {
      if (!Double.isNaN(search.blockSeconds)) {
        return this;
      }
      double block =
          new EpochCounts(subjects, estimation, search.bands, LinkSearch.EPOCH_SECONDS, false)
              .blockSeconds(run, counted, search.seconds);
      Search chosen =
          new Search(search.bands, search.seconds, block, search.flips, search.headError);
      return new Plan(cohort, subjects, atlas, estimation, chosen, corrections);
    }

    private LinkStep step(long seed) {
      double[] template =
          atlas
              .surface()
              .map(own -> own.template().whiteGrid())
              .map(grid -> grid.first(grid.size() / 2).xyz())
              .orElse(new double[0]);
      return new LinkStep(subjects, atlas.regions(), template, estimation, search, seed);
    }

    List<String> labels() {
      return atlas.regions().labels();
    }

    /** Empty for an end outside the atlas. */
    String label(int parcel) {
      return parcel < 0 ? "" : labels().get(parcel);
    }
  }

  /**
   * What the job gives to later steps.
   *
   * @param overview the report's account of the whole cohort
   */
  public record Result(Run.Finished finished, Plan plan, Report.Section overview) {}

  public static Result run(Run run, Plan given) {
    given.atlas.files().forEach(run::reads);
    Harmony harmony = given.corrections.harmony(run, given.cohort, given.estimation);
    harmony.state(run, List.of());
    Skews skews =
        Skews.measure(run, harmony.cohort(), List.of("recording"), given.corrections.undoSkew());
    PersonalBands own =
        PersonalBands.measure(
            run, harmony.cohort(), given.subjects, given.estimation, given.corrections.following());
    Plan plan = given.with(own).withBlocks(run, harmony.cohort());
    LinkStep step = plan.step(run.seed());
    List<SubjectStage.Stored<SubjectLinks.Outline>> subjects =
        allowingForSharedCortices(
            plan, SubjectStage.run(run, skews.cohort(), own.each(step, step::inBands)));
    run.notes()
        .addEach(subjects, SubjectStage.Stored::name, subject -> subject.summary().warnings());

    NuisanceTable.write(run, subjects, SubjectLinks.Outline::nuisance);
    CohortLinks cohort = CohortLinks.of(run, plan, subjects);
    Prose report = Prose.of("job/links/report", new LinkReport(cohort, run.store()));
    new LinkFiles(run, cohort).write(report.text());
    List<Report.Section> sections = new ArrayList<>(report.sections());
    sections.addAll(skews.write(run));
    sections.addAll(own.write(run));
    sections.addAll(Accounts.of(subjects, subject -> subject.summary().accounts()).write(run));
    return new Result(run.publish("Links", report.text(), sections), plan, sections.get(0));
  }

  /** By the first forward solution that can be read. The others' faults are the job's to report. */
  private static boolean isInVolume(Cohort table) {
    for (Cohort.Member member : table.members()) {
      try {
        return PreparedHead.sharedLayout(table.file(member, "forward")).cortex().isEmpty();
      } catch (InputException e) {
        // The next one may be readable.
      }
    }
    return false;
  }

  /** Only the radii change, so that a subject's entry does not depend on the other rows. */
  private static List<SubjectStage.Stored<SubjectLinks.Outline>> allowingForSharedCortices(
      Plan plan, List<SubjectStage.Stored<SubjectLinks.Outline>> subjects) {
    Set<String> shared = SharedCortices.shared(plan.cohort);
    List<SubjectStage.Stored<SubjectLinks.Outline>> all = new ArrayList<>();
    for (SubjectStage.Stored<SubjectLinks.Outline> subject : subjects) {
      SubjectLinks.Outline links = subject.summary();
      if (!links.onTemplate() && shared.contains(subject.member().anatomy())) {
        links = links.onSharedCortex(plan.search.settings(false));
      }
      all.add(new SubjectStage.Stored<>(subject.member(), subject.key(), links));
    }
    return all;
  }
}
