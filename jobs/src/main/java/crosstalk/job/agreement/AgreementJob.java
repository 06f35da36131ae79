package crosstalk.job.agreement;

import com.fasterxml.jackson.databind.node.ObjectNode;
import crosstalk.fault.InputException;
import crosstalk.fault.Words;
import crosstalk.results.Json;
import crosstalk.results.OutputFolder;
import crosstalk.run.Cases;
import crosstalk.run.Run;
import crosstalk.store.Recipe;
import crosstalk.table.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** How well two {@code connectivity} runs of the same subjects agree, after Douw and others. */
public final class AgreementJob {
  private static final int SUBJECTS_A_TASK = 4;

  private record Value(QuantityAgreement quantity, int subject) {}

  private AgreementJob() {}

  /** Gives the exit status. */
  public static int run(Run run, RunPair pair, Optional<RegionPainter> cortex) {
    for (ComparedRun side : pair.runs()) {
      Stream.of(OutputFolder.SUMMARY, "power.tsv", "graphs.tsv")
          .map(side.folder()::resolve)
          .forEach(run::reads);
    }
    pair.notes().forEach(run::note);
    List<SubjectComparison> comparisons =
        pair.subjects().stream()
            .map(
                name ->
                    new SubjectComparison(
                        pair.runs().stream().map(side -> side.files(name)).toList(),
                        pair.views(),
                        pair.measures()))
            .toList();
    List<SubjectAgreement> subjects = compare(run, pair, comparisons);
    List<QuantityAgreement> quantities = GroupAgreement.of(pair, subjects);
    List<ElectrodeAgreement> electrodes = ElectrodeAgreement.of(pair, subjects);
    checkVariance(run, quantities);
    noteMissingParcels(run, pair, subjects);
    noteEpochs(run, pair, comparisons, subjects, quantities);

    run.out()
        .writeTable(
            "agreement",
            AgreementRow.table(quantities.stream().flatMap(QuantityAgreement::rows).toList()));
    run.out().writeTable("values", values(pair, quantities));
    if (!electrodes.isEmpty()) {
      run.out().writeTable("electrodes", ElectrodeAgreement.table(electrodes, pair.labels()));
    }
    summarise(run, pair, subjects, quantities);
    int epochs = subjects.stream().mapToInt(SubjectAgreement::epochs).sum();
    return run.finish(
        "Agreement",
        Words.format(
            "A is %s, and B is %s. They share %s%s, and %d parcels of %s.",
            pair.runs().get(0).folder().name(),
            pair.runs().get(1).folder().name(),
            Words.count(subjects.size(), "subject"),
            epochs > 0 ? " with " + Words.count(epochs, "epoch") : "",
            pair.labels().size(),
            pair.runs().get(0).settings().path("atlas").asText()),
        new AgreementReport(pair, quantities, electrodes, cortex).sections());
  }

  private static List<SubjectAgreement> compare(
      Run run, RunPair pair, List<SubjectComparison> comparisons) {
    List<String> fingerprints =
        run.engine()
            .survey(
                "Checking subjects",
                IntStream.range(0, comparisons.size()).boxed().toList(),
                i -> comparisons.get(i).fingerprint());
    return Cases.run(
        run,
        "Subjects",
        Recipe.of("agreement-1")
            .with(
                "the bands and extractions",
                pair.views().stream().map(ComparedView::title).toList())
            .with("the measures", pair.measures())
            .with("the parcels", pair.runs().stream().map(ComparedRun::labels).toList())
            .with("the files", fingerprints),
        comparisons.size(),
        SUBJECTS_A_TASK,
        SubjectAgreement.class,
        store -> i -> comparisons.get(i).compare());
  }

  private static void checkVariance(Run run, List<QuantityAgreement> quantities) {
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

  private static void noteMissingParcels(Run run, RunPair pair, List<SubjectAgreement> subjects) {
    List<String> uneven =
        IntStream.range(0, subjects.size())
            .filter(
                i ->
                    subjects.get(i).quantities().stream()
                        .anyMatch(SubjectAgreement.Quantity::isUneven))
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

  private static void noteEpochs(
      Run run,
      RunPair pair,
      List<SubjectComparison> comparisons,
      List<SubjectAgreement> subjects,
      List<QuantityAgreement> quantities) {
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
    if (!unlike.isEmpty() && pair.runs().stream().allMatch(ComparedRun::keptTimeSeries)) {
      run.note(
          "Left out: the time series of "
              + Words.some(unlike)
              + ", as there are none, or the runs have them at different rates.");
    }
  }

  private static Table values(RunPair pair, List<QuantityAgreement> quantities) {
    return Table.of(
            quantities.stream()
                .filter(quantity -> quantity.global().isPresent())
                .flatMap(
                    quantity ->
                        IntStream.range(0, pair.subjects().size())
                            .mapToObj(subject -> new Value(quantity, subject)))
                .toList())
        .text("subject", value -> pair.subjects().get(value.subject))
        .text("band", value -> value.quantity.view().band())
        .text("extract", value -> value.quantity.view().extract())
        .text("measure", value -> value.quantity.name())
        .real("a", value -> value.quantity.values().get(value.subject, 0))
        .real("b", value -> value.quantity.values().get(value.subject, 1))
        .build();
  }

  private static void summarise(
      Run run, RunPair pair, List<SubjectAgreement> subjects, List<QuantityAgreement> quantities) {
    run.section("settings")
        .put("a", pair.runs().get(0).folder().absolute())
        .put("b", pair.runs().get(1).folder().absolute());
    IntStream.range(0, subjects.size())
        .forEach(
            i ->
                run.section("subjects")
                    .putObject(pair.subjects().get(i))
                    .put("epochs", subjects.get(i).epochs()));
    run.section("unmatched").set("a", Json.texts(pair.subjectsOnlyIn(0)));
    run.section("unmatched").set("b", Json.texts(pair.subjectsOnlyIn(1)));
    List<List<String>> printed =
        new ArrayList<>(
            List.of(
                List.of(
                    "quantity",
                    "global ICC",
                    "95% interval",
                    "rating",
                    "absolute",
                    "regional median")));
    for (QuantityAgreement quantity : quantities) {
      if (quantity.global().isPresent() && !quantity.regions().isEmpty()) {
        AgreementRow row = quantity.global().get();
        double regional = SubjectAgreement.quantile(quantity.regionalIccs(), 50);
        ObjectNode entry =
            run.section("agreement")
                .putObject(
                    String.join("_", row.view().band(), row.view().extract(), row.measure()));
        entry.set("icc", Json.number(row.consistency().value()));
        entry.set("icc_absolute", Json.number(row.absolute().value()));
        entry.set("regional_median", Json.number(regional));
        printed.add(
            List.of(
                row.view().title() + ", " + row.measure(),
                Words.format("%.3f", row.consistency().value()),
                Words.format("%.2f to %.2f", row.consistency().low(), row.consistency().high()),
                row.rating(row.consistency()),
                Words.format("%.3f", row.absolute().value()),
                Words.format("%.3f", regional)));
      }
    }
    run.terminal().result("");
    run.terminal().table(printed);
  }
}
