package crosstalk.job.forward;

import crosstalk.anatomy.VolumeAtlas;
import crosstalk.cohort.Cohort;
import crosstalk.heads.ForwardSettings;
import crosstalk.heads.HeadFinder;
import crosstalk.report.Prose;
import crosstalk.run.Run;
import crosstalk.run.SubjectStage;
import java.util.List;
import java.util.function.Function;

/** A forward solution for each head, and a cohort table that the other jobs take as it is. */
public final class ForwardJob {
  public static final String TABLE = "cohort.tsv";

  private ForwardJob() {}

  /** What the job gives to later steps. */
  public record Result(Run.Finished finished) {
    /** The subjects that go on, each with its forward solution. */
    public Cohort cohort() {
      return Cohort.read(finished.folder().resolve(TABLE), List.of());
    }
  }

  /**
   * Stops for a row whose head cannot be placed. Where bad subjects are skipped, only if none can.
   */
  public static void check(Run run, Cohort cohort, HeadFinder finder) {
    DistinctHeads heads = new DistinctHeads(run, cohort, finder);
    ForwardSettings settings = (heads.haveEeg() ? finder : finder.forMegAlone()).settings();
    run.badSubjects().rejectAhead(heads.faults(run, settings), cohort.members().size());
  }

  /**
   * Solves each distinct head once.
   *
   * @param share whether subjects with one head have only the first one's files
   */
  public static Result run(Run run, Cohort cohort, HeadFinder asked, boolean share) {
    List<VolumeAtlas.Region> regions = asked.settings().regions();
    DistinctHeads heads = new DistinctHeads(run, cohort, asked);
    heads.sharing().ifPresent(run.terminal()::say);

    HeadFinder finder = heads.haveEeg() ? asked : asked.forMegAlone();
    ForwardSettings settings = finder.settings();
    BemSolutions bems = BemSolutions.prepare(run, settings, heads.heads());
    ForwardStep step = new ForwardStep(heads, settings, bems, run.engine());
    List<SolvedHead> subjects =
        heads.assign(run, SubjectStage.run(run, heads.representatives(), step));

    Function<SolvedHead, String> files = ForwardFiles.write(run, subjects, share);
    new ForwardTables(run, cohort, finder, subjects, files).write(regions);
    run.notes().addEach(subjects, SolvedHead::name, subject -> subject.notes(regions));
    ForwardMethods methods = new ForwardMethods(settings, subjects);
    run.methods(methods.prose());
    ForwardReport report = ForwardReport.of(run, methods);
    report.print(run.terminal());
    Prose prose = Prose.of("job/forward/report", report);
    return new Result(run.publish("Forward solutions", prose.text(), prose.sections()));
  }
}
