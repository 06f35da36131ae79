package crosstalk.job.parcellate;

import crosstalk.parcellation.FoldScores;
import crosstalk.parcellation.RrMatrix;
import crosstalk.report.Columns;
import crosstalk.report.CortexFigures;
import crosstalk.report.Part;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/** The tables and maps of {@code validation.jte}. */
record CrossValidationReport(CrossValidation validation, CortexFigures cortex, int gridSize) {
  int folds() {
    return validation.folds().size();
  }

  /** The best on the subjects held out, if two or more have a score in every fold. */
  Optional<FoldScores> best() {
    ToDoubleFunction<FoldScores> heldOut = one -> one.heldOut(RrMatrix.Indices::distinguishability);
    List<FoldScores> complete =
        validation.scores().stream()
            .filter(
                one -> one.folds().size() == folds() && !Double.isNaN(heldOut.applyAsDouble(one)))
            .toList();
    return complete.size() < 2
        ? Optional.empty()
        : complete.stream().max(Comparator.comparingDouble(heldOut));
  }

  Part means() {
    return Columns.of(validation.scores())
        .text("Parcellation", one -> one.name())
        .number("Folds", 0, one -> one.folds().size())
        .number("Parcels", 0, one -> one.mean(fold -> fold.parcels().size()))
        .number("Sensitivity, fitted", 2, one -> one.fitted(RrMatrix.Indices::sensitivity))
        .number("Held out", 2, one -> one.heldOut(RrMatrix.Indices::sensitivity))
        .number(
            "Distinguishability, fitted",
            2,
            one -> one.fitted(RrMatrix.Indices::distinguishability))
        .number("Held out", 2, one -> one.heldOut(RrMatrix.Indices::distinguishability))
        .number("Stability", 2, one -> one.stability())
        .listing();
  }

  Part eachFold() {
    List<Map.Entry<String, FoldScores.Fold>> rows = new ArrayList<>();
    for (FoldScores one : validation.scores()) {
      one.folds().forEach(fold -> rows.add(Map.entry(one.name(), fold)));
    }
    return ScoreTables.listing(
        Columns.of(rows)
            .text("Parcellation", Map.Entry::getKey)
            .number("Fold", 0, row -> row.getValue().number()),
        row -> row.getValue().heldOut(),
        RrMatrix.Total.RSS,
        List.of(),
        gridSize);
  }
}
