package crosstalk.job.parcellate;

import crosstalk.cohort.TemplateFiles;
import crosstalk.fault.Words;
import crosstalk.parcellation.Algorithm;
import crosstalk.parcellation.CountTrial;
import crosstalk.parcellation.NamedParcellation;
import crosstalk.parcellation.Parcel;
import crosstalk.parcellation.ParcelFacts;
import crosstalk.report.Axis;
import crosstalk.report.Cell;
import crosstalk.report.Chart;
import crosstalk.report.Columns;
import crosstalk.report.Part;
import crosstalk.run.Run;
import crosstalk.table.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/**
 * The tables of whole parcels, and the figures of {@code whole.jte}: why so many, and what each is.
 */
final class WholeParcels {
  /** Smaller shares are left out of a list of regions. */
  private static final double NOTABLE = 0.1;

  final NamedParcellation scored;
  final double tolerance;
  private final List<Row> rows = new ArrayList<>();
  private final boolean hasNetworks;

  private record Row(
      ParcelFacts facts, Map<String, Double> regions, Map<String, Double> networks) {}

  private WholeParcels(NamedParcellation scored, TemplateFiles template, double tolerance) {
    this.scored = scored;
    this.tolerance = tolerance;
    List<Parcel> regions = template.regions("aparc");
    List<Parcel> networks = template.yeoNetworks();
    hasNetworks = !networks.isEmpty();
    for (ParcelFacts facts : ParcelFacts.of(scored.parcellation().maps(), template.whiteGrid())) {
      rows.add(new Row(facts, facts.parcel().sharesIn(regions), facts.parcel().sharesIn(networks)));
    }
  }

  static Optional<WholeParcels> among(
      List<NamedParcellation> results, TemplateFiles template, ParcellateJob.Plan plan) {
    return results.stream()
        .filter(scored -> scored.isMadeBy(Algorithm.WHOLE))
        .findFirst()
        .map(scored -> new WholeParcels(scored, template, plan.rankTolerance()));
  }

  void write(Run run) {
    Table.Builder<Row> table =
        Table.of(rows)
            .text("parcel", row -> row.facts.parcel().label())
            .whole("vertices", row -> row.facts.parcel().size())
            .real("mni_x", row -> row.facts.centre().getX())
            .real("mni_y", row -> row.facts.centre().getY())
            .real("mni_z", row -> row.facts.centre().getZ())
            .text("regions", row -> listed(row.regions))
            .real("sensitivity_rss", row -> row.facts.sensitivity())
            .real("visibility", row -> row.facts.visibility())
            .whole("hardly_seen", row -> row.facts.hardlySeen() ? 1 : 0)
            .text("confused_with", row -> String.join(", ", row.facts.confused()));
    if (hasNetworks) {
      TemplateFiles.YEO_NETWORKS.forEach(
          name -> table.real("yeo_" + name, row -> row.networks.getOrDefault(name, 0.0)));
    }
    run.writeTable("whole-parcels", table);
    run.section("parcellations", scored.name()).put("hardly_seen", hardlySeen());
    if (!scored.curve().isEmpty()) {
      run.writeTable(
          "whole-counts",
          Table.of(scored.curve())
              .whole("parcels", CountTrial::parcels)
              .real("least_singular_value", CountTrial::weakest)
              .real("least_singular_value_rss", CountTrial::weakestRss)
              .real("sensitivity_rss", CountTrial::sensitivity)
              .real("distinguishability_rss", CountTrial::distinguishability));
    }
  }

  Part table() {
    Columns<Row> table =
        Columns.of(rows)
            .cell("Parcel", row -> name(row.facts))
            .number("x", 0, row -> row.facts.centre().getX())
            .number("y", 0, row -> row.facts.centre().getY())
            .number("z", 0, row -> row.facts.centre().getZ())
            .text("Covers", row -> listed(row.regions));
    if (hasNetworks) {
      table.text("Yeo networks", row -> listed(row.networks).replace('_', ' '));
    }
    return table
        .cell("Sensitivity", row -> Cell.share(row.facts.sensitivity()))
        .text("Most confused with", row -> String.join(", ", row.facts.confused()))
        .listing();
  }

  /** The least singular value and the indices, against the counts that were tried. */
  Part curves(String singularCaption, String indexCaption) {
    double[] counts = along(CountTrial::parcels);
    return new Part.Figures(
        List.of(
            new Chart(Axis.linear("parcels"), Axis.linear("least singular value").include(0))
                .line("plain sum", counts, along(CountTrial::weakest))
                .points("plain sum", counts, along(CountTrial::weakest))
                .line("root sum of squares", counts, along(CountTrial::weakestRss))
                .level("full rank", tolerance)
                .mark("chosen", scored.size())
                .figure(singularCaption),
            new Chart(Axis.linear("parcels"), Axis.linear("index").include(0, 1))
                .line("sensitivity", counts, along(CountTrial::sensitivity))
                .line("distinguishability", counts, along(CountTrial::distinguishability))
                .mark("chosen", scored.size())
                .figure(indexCaption)));
  }

  private double[] along(ToDoubleFunction<CountTrial> figure) {
    return scored.curve().stream().mapToDouble(figure).toArray();
  }

  List<String> hardlySeen() {
    return rows.stream()
        .filter(row -> row.facts.hardlySeen())
        .map(row -> row.facts.parcel().label())
        .toList();
  }

  private static Cell name(ParcelFacts facts) {
    String remark = facts.hardlySeen() ? " (hardly seen)" : "";
    return Cell.of(facts.parcel().label() + remark).strongIf(facts.hardlySeen());
  }

  private static String listed(Map<String, Double> shares) {
    return shares.entrySet().stream()
        .filter(share -> share.getValue() >= NOTABLE)
        .map(share -> Words.format("%s %.0f%%", share.getKey(), 100 * share.getValue()))
        .collect(Collectors.joining(", "));
  }
}
