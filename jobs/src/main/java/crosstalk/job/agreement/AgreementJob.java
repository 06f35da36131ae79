package crosstalk.job.agreement;

import crosstalk.agreement.ComparedView;
import crosstalk.agreement.ElectrodeAgreement;
import crosstalk.agreement.QuantityAgreement;
import crosstalk.agreement.SubjectAgreement;
import crosstalk.job.finished.FinishedRun;
import crosstalk.job.finished.RegionPainter;
import crosstalk.report.Prose;
import crosstalk.run.Cases;
import crosstalk.run.Run;
import crosstalk.run.engine.SerialisedList;
import crosstalk.workstore.Recipe;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** How well two {@code connectivity} runs of the same subjects agree, after Douw and others. */
public final class AgreementJob {
  private AgreementJob() {}

  public static void run(Run run, RunPair pair, Optional<RegionPainter> cortex) {
    pair.runs().forEach(side -> side.groupFiles().forEach(run::reads));
    List<SubjectComparison> comparisons = pair.subjects().stream().map(pair::comparison).toList();
    List<SubjectAgreement> subjects = compare(run, pair, comparisons);
    List<QuantityAgreement> quantities =
        QuantityAgreement.of(pair.views(), pair.labels(), pair.withCohortTables(subjects));
    List<ElectrodeAgreement> electrodes = ElectrodeAgreement.of(pair.views(), subjects);
    AgreementChecks checks = new AgreementChecks(pair, comparisons, subjects, quantities);
    checks.requireVariance();
    Prose.of("job/agreement/notes", checks).paragraphs().forEach(run::note);
    new AgreementFiles(run, pair, subjects, quantities).write(electrodes);
    int epochs = subjects.stream().mapToInt(SubjectAgreement::epochs).sum();
    ElectrodeSection section = new ElectrodeSection(pair, quantities, electrodes);
    AgreementReport model = new AgreementReport(pair, epochs, quantities, section, cortex);
    Prose report = Prose.of("job/agreement/report", model);
    run.publish("Agreement", report.text(), report.sections());
  }

  /** Each subject has an entry of its own, so that a new one costs only itself. */
  private static List<SubjectAgreement> compare(
      Run run, RunPair pair, List<SubjectComparison> comparisons) {
    Recipe settings =
        Recipe.of("agreement", SubjectAgreement.class)
            .raised("each quantity's values over epochs are stored apart")
            .with(
                "the bands and extractions",
                pair.views().stream().map(ComparedView::title).toList())
            .with("the measures", pair.measures())
            .with("the parcels", pair.runs().stream().map(FinishedRun::labels).toList());
    SerialisedList<SubjectComparison> shipped = new SerialisedList<>(comparisons);
    List<Integer> numbers = IntStream.range(0, comparisons.size()).boxed().toList();
    List<String> fingerprints =
        run.engine().mapFiles("Checking subjects", numbers, i -> shipped.get(i).fingerprint());
    List<Cases.Series<SubjectAgreement>> cases = new ArrayList<>();
    for (SubjectComparison subject : comparisons) {
      Recipe own = settings.with("the files", fingerprints.get(cases.size()));
      cases.add(new Cases.Series<>(own, 1, 1, store -> index -> subject.compare()));
    }
    return Cases.run(run, "Subjects", cases, SubjectAgreement.class).stream()
        .flatMap(List::stream)
        .toList();
  }
}
