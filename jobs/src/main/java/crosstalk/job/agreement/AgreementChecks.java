package crosstalk.job.agreement;

import crosstalk.agreement.AgreementRow;
import crosstalk.agreement.ComparedView;
import crosstalk.agreement.PairedValues;
import crosstalk.agreement.QuantityAgreement;
import crosstalk.agreement.SubjectAgreement;
import crosstalk.fault.InputException;
import crosstalk.job.finished.FinishedRun;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** What keeps two runs from having an ICC, or qualifies it. {@code notes.jte} has the words. */
record AgreementChecks(
    RunPair pair,
    List<SubjectComparison> comparisons,
    List<SubjectAgreement> subjects,
    List<QuantityAgreement> quantities) {
  void requireVariance() {
    if (quantities.stream()
        .flatMap(quantity -> quantity.global().stream())
        .allMatch(row -> Double.isNaN(row.consistency().value()))) {
      throw new InputException(
          "There is no variance between the subjects: in each run all have the same values, so no"
              + " ICC is defined.",
          "Check that the cohort table gives each subject its own recording.");
    }
  }

  boolean atlasFilesDiffer() {
    return pair.runs().stream().map(run -> Set.copyOf(run.atlasFiles().values())).distinct().count()
        > 1;
  }

  /** Those that have one name and other limits. */
  List<String> unequalBands() {
    return pair.views().stream()
        .map(ComparedView::band)
        .distinct()
        .filter(band -> !pair.runs().get(0).limits(band).equals(pair.runs().get(1).limits(band)))
        .toList();
  }

  List<String> runsWithoutEpochs() {
    return pair.runs().stream()
        .filter(run -> !run.keptEpochs())
        .map(run -> run.folder().name())
        .toList();
  }

  List<String> withOtherRecordings() {
    FinishedRun b = pair.runs().get(1);
    return pair.subjects().stream()
        .filter(name -> !pair.runs().get(0).recording(name).equals(b.recording(b.spelling(name))))
        .toList();
  }

  List<String> withoutVariance() {
    return quantities.stream()
        .flatMap(QuantityAgreement::rows)
        .filter(AgreementRow::hasNoVariance)
        .map(row -> row.view().title() + ", " + row.measure() + ", " + row.region())
        .toList();
  }

  List<String> withUnevenParcels() {
    return subjectsThat(subject -> subject.quantities().stream().anyMatch(PairedValues::isUneven));
  }

  List<String> withoutSharedEpochs() {
    return subjectsThat(subject -> subject.epochs() == 0);
  }

  private List<String> subjectsThat(Predicate<SubjectAgreement> test) {
    return IntStream.range(0, subjects.size())
        .filter(i -> test.test(subjects.get(i)))
        .mapToObj(pair.subjects()::get)
        .toList();
  }

  /** The measures that have no value in a single epoch. */
  List<String> overSubjectsOnly() {
    return quantities.stream()
        .filter(quantity -> pair.measures().contains(quantity.name()))
        .filter(quantity -> quantity.regions().get(0).over().equals(AgreementRow.SUBJECTS))
        .map(quantity -> quantity.view().extract() + ", " + quantity.name())
        .distinct()
        .toList();
  }

  List<String> withoutSeries() {
    return pair.views().stream()
        .filter(view -> comparisons.stream().noneMatch(subject -> subject.hasSeries(view)))
        .map(ComparedView::title)
        .toList();
  }
}
