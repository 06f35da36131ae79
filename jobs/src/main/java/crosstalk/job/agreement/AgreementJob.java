package crosstalk.job.agreement;

import crosstalk.agreement.ComparedView;
import crosstalk.agreement.ElectrodeAgreement;
import crosstalk.agreement.GroupAgreement;
import crosstalk.agreement.QuantityAgreement;
import crosstalk.agreement.SubjectAgreement;
import crosstalk.job.finished.FinishedRun;
import crosstalk.job.finished.RegionPainter;
import crosstalk.report.Prose;
import crosstalk.run.Cases;
import crosstalk.run.Run;
import crosstalk.run.engine.Engine;
import crosstalk.run.engine.SerialisedList;
import crosstalk.workstore.Recipe;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** How well two {@code connectivity} runs of the same subjects agree, after Douw and others. */
public final class AgreementJob {
  private static final int FORMAT_ONE_BATCH = 4;

  private AgreementJob() {}

  public static void run(Run run, RunPair pair, Optional<RegionPainter> cortex) {
    pair.runs().forEach(side -> side.groupFiles().forEach(run::reads));

    List<SubjectComparison> comparisons = pair.subjects().stream().map(pair::comparison).toList();
    List<SubjectAgreement> subjects = compare(run, pair, comparisons);
    List<QuantityAgreement> quantities =
        new GroupAgreement(pair.views(), pair.labels(), pair.withCohortTables(subjects))
            .quantities();
    List<ElectrodeAgreement> electrodes = ElectrodeAgreement.of(pair.views(), subjects);
    AgreementChecks checks = new AgreementChecks(pair, comparisons, subjects, quantities);
    checks.requireVariance();
    Prose.of("job/agreement/notes", checks).paragraphs().forEach(run::note);
    new AgreementFiles(run, pair, subjects, quantities).write(electrodes);
    int epochs = subjects.stream().mapToInt(SubjectAgreement::epochs).sum();
    Prose report =
        Prose.of(
            "job/agreement/report",
            new AgreementReport(
                pair,
                epochs,
                quantities,
                new ElectrodeSection(pair, quantities, electrodes),
                cortex));
    run.publish("Agreement", report.text(), report.sections());
  }

  /** Each subject has an entry of its own, so that a new one costs only itself. */
  private static List<SubjectAgreement> compare(
      Run run, RunPair pair, List<SubjectComparison> comparisons) {
    Recipe settings =
        Recipe.of("agreement", SubjectAgreement.class)
            .with(
                "the bands and extractions",
                pair.views().stream().map(ComparedView::title).toList())
            .with("the measures", pair.measures())
            .with("the parcels", pair.runs().stream().map(FinishedRun::labels).toList());
    List<String> fingerprints =
        survey(run, "Checking subjects", comparisons, SubjectComparison::fingerprint);
    List<Cases.Series<SubjectAgreement>> cases = new ArrayList<>();
    for (SubjectComparison subject : comparisons) {
      cases.add(
          new Cases.Series<>(
              settings.with("the files", fingerprints.get(cases.size())),
              1,
              1,
              store -> index -> subject.compare()));
    }
    if (cases.stream().noneMatch(one -> one.isBegunIn(run.store(), SubjectAgreement.class))) {
      // A store of format 1 knows the whole cohort by its TSV files, which hold the same numbers.
      List<String> texts =
          survey(
              run,
              "Looking for earlier results",
              comparisons,
              SubjectComparison::fingerprintOfText);
      Cases.Series<SubjectAgreement> earlier =
          new Cases.Series<>(
              settings.with("the files", texts),
              comparisons.size(),
              FORMAT_ONE_BATCH,
              store -> index -> comparisons.get(index).compare());
      if (earlier.isBegunIn(run.store(), SubjectAgreement.class)) {
        cases = List.of(earlier);
      }
    }
    return Cases.run(run, "Subjects", cases, SubjectAgreement.class).stream()
        .flatMap(List::stream)
        .toList();
  }

  private static List<String> survey(
      Run run,
      String title,
      List<SubjectComparison> comparisons,
      Engine.Task<SubjectComparison, String> look) {
    SerialisedList<SubjectComparison> shipped = new SerialisedList<>(comparisons);
    return run.engine()
        .survey(
            title,
            IntStream.range(0, comparisons.size()).boxed().toList(),
            i -> look.apply(shipped.get(i)));
  }
}
