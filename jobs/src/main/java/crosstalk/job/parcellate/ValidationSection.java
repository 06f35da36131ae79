package crosstalk.job.parcellate;

import crosstalk.fault.Words;
import crosstalk.parcellation.RrMatrix;
import crosstalk.report.Cell;
import crosstalk.report.ColourScale;
import crosstalk.report.CortexFigures;
import crosstalk.report.Part;
import crosstalk.report.Report;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/** The report's section on cross-validation. */
record ValidationSection(CrossValidation validation, CortexFigures cortex) {
  Report.Section section() {
    List<Part> parts = new ArrayList<>();
    parts.add(new Part.Paragraph(design() + verdict()));
    parts.add(means());
    parts.add(
        new Part.Terms(
            List.of(
                Map.entry(
                    "Held out",
                    "The score on subjects that had no part in the fit: what to expect in a new"
                        + " study. An atlas is fitted to nobody, so its two scores differ only"
                        + " with the subjects and their number."),
                Map.entry(
                    "Stability",
                    "The Dice overlap of each parcel with its best match from another fold, on"
                        + " average. 1 would be the same parcels in every fold."
                        + (validation.folds().size() > 2
                            ? " These folds' fits share subjects, which flatters it; with two folds"
                                + " they share none."
                            : "")))));
    for (CrossValidation.Series series : validation.series()) {
      if (series.adaptive()) {
        parts.add(new Part.Heading("Where " + series.name() + " puts parcels"));
        parts.add(cortex.map(covered(series), 0, 1));
        parts.add(
            ColourScale.SEA.legend(
                "never", "always", "how often a vertex is in a parcel, over the folds"));
      }
    }
    parts.add(new Part.Folded("Each fold, on the subjects held out", List.of(eachFold())));
    return new Report.Section("On new subjects", parts);
  }

  private String design() {
    return Words.format(
        "The subjects were dealt into %d folds%s. Parcels were made again without each fold, and"
            + " scored on it.",
        validation.folds().size(),
        validation
            .plan()
            .column()
            .map(name -> ", keeping together those with the same " + Words.quote(name))
            .orElse(""));
  }

  private String verdict() {
    ToDoubleFunction<CrossValidation.Series> heldOut =
        series -> series.mean(trial -> trial.heldOut().rss().distinguishability());
    List<CrossValidation.Series> complete =
        validation.series().stream()
            .filter(
                series ->
                    series.trials().size() == validation.folds().size()
                        && !Double.isNaN(heldOut.applyAsDouble(series)))
            .toList();
    if (complete.size() < 2) {
      return "";
    }
    CrossValidation.Series best = Collections.max(complete, Comparator.comparingDouble(heldOut));
    return Words.format(
        " On those held out, %s leaks least: its distinguishability is %.2f, against %.2f on the"
            + " others.",
        best.name(),
        heldOut.applyAsDouble(best),
        best.mean(trial -> trial.fitted().rss().distinguishability()));
  }

  private Part means() {
    return new Part.Listing(
        List.of(
            "Parcellation",
            "Folds",
            "Parcels",
            "Sensitivity, fitted",
            "Held out",
            "Distinguishability, fitted",
            "Held out",
            "Stability"),
        validation.series().stream()
            .map(
                series ->
                    List.of(
                        Cell.of(series.name()),
                        Cell.of(series.trials().size(), 0),
                        Cell.of(series.mean(trial -> trial.parcels().size()), 0),
                        Cell.of(series.mean(trial -> trial.fitted().rss().sensitivity()), 2),
                        Cell.of(series.mean(trial -> trial.heldOut().rss().sensitivity()), 2),
                        Cell.of(series.mean(trial -> trial.fitted().rss().distinguishability()), 2),
                        Cell.of(
                            series.mean(trial -> trial.heldOut().rss().distinguishability()), 2),
                        Cell.of(series.stability(), 2)))
            .toList());
  }

  private Part eachFold() {
    return new Part.Listing(
        Score.row(List.of("Parcellation", "Fold"), Score.TITLES),
        validation.series().stream()
            .flatMap(series -> series.trials().stream())
            .map(
                trial ->
                    Score.row(
                        List.of(Cell.of(trial.name()), Cell.of(trial.fold(), 0)),
                        trial.heldOut().cells(RrMatrix.Total.RSS, List.of(), validation.grid())))
            .toList());
  }

  private float[] covered(CrossValidation.Series series) {
    float[] shares = new float[validation.grid().size()];
    series.trials().stream()
        .flatMap(trial -> trial.parcels().stream())
        .flatMapToInt(parcel -> Arrays.stream(parcel.vertices()))
        .forEach(vertex -> shares[vertex] += 1f / validation.folds().size());
    return shares;
  }
}
