package crosstalk.job.agreement;

import crosstalk.agreement.AgreementRow;
import crosstalk.agreement.ComparedView;
import crosstalk.agreement.PairedValues;
import crosstalk.agreement.QuantityAgreement;
import crosstalk.agreement.SubjectAgreement;
import crosstalk.fault.InputException;
import crosstalk.fault.Words;
import crosstalk.job.finished.FinishedRun;
import crosstalk.run.Run;
import java.util.List;
import java.util.stream.IntStream;

/** What keeps two runs from having an ICC, or qualifies it. */
record AgreementChecks(
    Run run, RunPair pair, List<SubjectAgreement> subjects, List<QuantityAgreement> quantities) {
  void make(List<SubjectComparison> comparisons) {
    checkVariance();
    noteMissingParcels();
    noteEpochs(comparisons);
  }

  private void checkVariance() {
    List<AgreementRow> global =
        quantities.stream().flatMap(quantity -> quantity.global().stream()).toList();
    if (global.stream().allMatch(row -> Double.isNaN(row.consistency().value()))) {
      throw new InputException(
          "There is no variance between the subjects: in each run all have the same values, so no"
              + " ICC is defined.",
          "Check that the cohort table gives each subject its own recording.");
    }
    List<String> constant =
        quantities.stream()
            .flatMap(QuantityAgreement::rows)
            .filter(AgreementRow::hasNoVariance)
            .map(row -> row.view().title() + ", " + row.measure() + ", " + row.region())
            .toList();
    if (!constant.isEmpty()) {
      run.note(
          "There is no variance in either run, and so no ICC, for " + Words.some(constant) + ".");
    }
  }

  private void noteMissingParcels() {
    List<String> uneven =
        IntStream.range(0, subjects.size())
            .filter(i -> subjects.get(i).quantities().stream().anyMatch(PairedValues::isUneven))
            .mapToObj(pair.subjects()::get)
            .toList();
    if (!uneven.isEmpty()) {
      run.note(
          "For "
              + Words.some(uneven)
              + " a parcel has values in only one run. It is left out of its regional ICCs, but"
              + " counts in that run's global values.");
    }
  }

  private void noteEpochs(List<SubjectComparison> comparisons) {
    if (!pair.keptEpochs()) {
      return;
    }
    List<String> unpaired =
        IntStream.range(0, subjects.size())
            .filter(i -> subjects.get(i).epochs() == 0)
            .mapToObj(pair.subjects()::get)
            .toList();
    if (unpaired.size() == subjects.size()) {
      run.note(
          "Left out: regional ICCs over epochs, and time series, as the runs share no epoch of one"
              + " onset and length. Regional ICCs are over subjects instead.");
      return;
    }
    if (!unpaired.isEmpty()) {
      run.note(
          "The runs share no epoch of "
              + Words.some(unpaired)
              + ", who count in the global ICCs but not in those over epochs.");
    }
    List<String> summed =
        quantities.stream()
            .filter(
                quantity ->
                    pair.measures().contains(quantity.name())
                        && quantity.regions().get(0).over().equals(AgreementRow.SUBJECTS))
            .map(quantity -> quantity.view().extract() + ", " + quantity.name())
            .distinct()
            .toList();
    if (!summed.isEmpty()) {
      run.note(
          "Regional ICCs are over subjects where one epoch has no value: "
              + Words.some(summed)
              + ".");
    }
    List<String> unlike =
        pair.views().stream()
            .filter(view -> comparisons.stream().noneMatch(subject -> subject.hasSeries(view)))
            .map(ComparedView::title)
            .toList();
    if (!unlike.isEmpty() && pair.runs().stream().allMatch(FinishedRun::keptTimeSeries)) {
      run.note(
          "Left out: the time series of "
              + Words.some(unlike)
              + ", as there are none, or the runs have them at different rates.");
    }
  }
}
