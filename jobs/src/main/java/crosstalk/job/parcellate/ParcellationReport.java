package crosstalk.job.parcellate;

import static java.util.Objects.requireNonNull;

import crosstalk.anatomy.Template;
import crosstalk.fault.Words;
import crosstalk.parcellation.NamedParcellation;
import crosstalk.parcellation.Overlap;
import crosstalk.parcellation.ParcellationScore;
import crosstalk.parcellation.RrMatrix;
import crosstalk.report.Cell;
import crosstalk.report.Columns;
import crosstalk.report.CortexFigures;
import crosstalk.report.Part;
import crosstalk.report.Prose;
import crosstalk.report.Report;
import crosstalk.run.inversion.InvertedCohort;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The figures of {@code report.jte}, the report of {@code parcellate} and {@code evaluate}. */
final class ParcellationReport {
  final InvertedCohort cohort;
  final ParcellateJob.Plan plan;
  final List<NamedParcellation> results;
  final Optional<CrossValidationReport> validation;

  /** This and the leakage are drawn once, since a study's report shows them too. */
  final Optional<Report.Section> whole;

  private final Map<String, List<Part>> leakage = new HashMap<>();
  private final int gridSize;

  ParcellationReport(
      InvertedCohort cohort,
      ParcellateJob.Plan plan,
      List<NamedParcellation> results,
      Optional<WholeParcels> whole,
      Optional<CrossValidation> validation) {
    Template template = cohort.inversion().template();
    CortexFigures cortex = cohort.inversion().figures();
    this.cohort = cohort;
    this.plan = plan;
    this.results = results;
    gridSize = template.grid().size();
    this.validation = validation.map(done -> new CrossValidationReport(done, cortex, gridSize));
    this.whole = whole.map(made -> Prose.of("job/parcellate/whole", made).sections().get(0));
    for (NamedParcellation scored : results) {
      LeakageFigures figures = new LeakageFigures(scored, atlasBefore(scored), template, cortex);
      leakage.put(scored.name(), Prose.of("job/parcellate/leakage", figures).parts());
    }
  }

  List<Part> leakageOf(NamedParcellation scored) {
    return requireNonNull(leakage.get(scored.name()));
  }

  List<Part> partsForStudy(NamedParcellation scored) {
    List<Part> parts = new ArrayList<>(leakageOf(scored));
    whole.ifPresent(section -> parts.add(new Part.Folded(section.title(), section.parts())));
    return parts;
  }

  /** Those that have a distinguishability, the best first. */
  List<NamedParcellation> ranked() {
    return results.stream()
        .filter(scored -> !Double.isNaN(scored.distinguishability()))
        .sorted(Comparator.comparingDouble(scored -> -scored.distinguishability()))
        .toList();
  }

  List<NamedParcellation> rankedAtlases() {
    return ranked().stream().filter(scored -> !scored.isAdaptive()).toList();
  }

  /** The adaptive parcellation that covers most cortex, if it covers more than this one. */
  Optional<NamedParcellation> widerThan(NamedParcellation best) {
    return ranked().stream()
        .filter(other -> other.isAdaptive() && other.score().coverage() > best.score().coverage())
        .max(Comparator.comparingInt(other -> other.score().coverage()));
  }

  /** The names of those with more parcels than some subject has independent signals. */
  List<String> tooFine() {
    return results.stream()
        .filter(scored -> scored.size() > cohort.leastRank())
        .map(NamedParcellation::name)
        .toList();
  }

  String coverage(NamedParcellation scored) {
    return Words.percent((double) scored.score().coverage() / gridSize);
  }

  Part indices(RrMatrix.Total total) {
    Columns<NamedParcellation> table = Columns.of(results).text("Parcellation", row -> row.name());
    List<ParcellationScore> scores = results.stream().map(NamedParcellation::score).toList();
    return ScoreTables.listing(table, NamedParcellation::score, total, scores, gridSize);
  }

  Part overlap() {
    Columns<NamedParcellation> table = Columns.of(results).text("Parcels of", row -> row.name());
    for (NamedParcellation column : results) {
      table.cell(
          "in " + column.name(),
          row ->
              Cell.share(
                  row.name().equals(column.name())
                      ? Double.NaN
                      : Overlap.meanBestShare(row.parcels(), column.parcels(), gridSize)));
    }
    return table.listing();
  }

  /** For adaptive parcels, the atlas that they started from, or else the first. */
  private Optional<NamedParcellation> atlasBefore(NamedParcellation scored) {
    return results.stream()
        .filter(atlas -> scored.isAdaptive() && !atlas.isAdaptive())
        .filter(atlas -> scored.start().map(atlas.name()::equals).orElse(true))
        .findFirst();
  }
}
