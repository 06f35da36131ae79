package crosstalk.job.alltoall;

import crosstalk.cohort.ContrastInputs;
import crosstalk.fault.Words;
import crosstalk.pairs.EpochProducts;
import crosstalk.pairs.PairSettings;
import crosstalk.report.Cell;
import crosstalk.report.Part;
import crosstalk.report.Report;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.stat.descriptive.rank.Median;

/** The report's text, tables and glass brains. */
final class AllToAllReport {
  static final String SIGNS =
      "Common filters partly cancel two sources that are coupled without a lag, which often"
          + " reverses a cluster's sign. Confirm a sign with --filters separate.";

  private static final int MOST_DRAWN = 8;
  private static final int MOST_LISTED = 20;
  private static final int MOST_OPEN = 4;
  private static final int MOST_SUBJECTS = 200;

  private AllToAllReport() {}

  static String lead(AllToAllJob.Plan plan, List<Tested> subjects) {
    EpochProducts.Kind kind = plan.reading().kind();
    return Words.format(
        "The voxel pairs whose %s%s differs most between the active and the control condition, in"
            + " %s.",
        kind.coherence() ? "coherence" : "correlation",
        kind.band().stream().map(band -> " in " + band.described()).collect(Collectors.joining()),
        Words.count(subjects.size(), "subject"));
  }

  static List<Report.Section> sections(AllToAllJob.Plan plan, List<Tested> subjects) {
    List<Part> clusters =
        new ArrayList<>(
            List.of(
                new Part.Paragraph(
                    "At red pairs the filters' outputs are coupled more strongly in the active"
                        + " condition, and at blue ones in the control. A line joins a cluster's"
                        + " strongest pair; it is dashed if the permutation test does not support"
                        + " it. The darker the grey, the sharper the filters. Places are head"
                        + " coordinates in millimetres.")));
    for (Tested subject : subjects.subList(0, Math.min(MOST_SUBJECTS, subjects.size()))) {
      if (subjects.size() <= MOST_OPEN || subject.equals(subjects.get(0))) {
        clusters.add(new Part.Heading(subject.member().name()));
        clusters.addAll(parts(subject));
      } else {
        clusters.add(
            new Part.Folded(
                subject.member().name() + ": " + Words.count(subject.rows().size(), "cluster"),
                parts(subject)));
      }
    }
    if (subjects.size() > MOST_SUBJECTS) {
      clusters.add(new Part.Paragraph("The other subjects are in clusters.tsv and maps/."));
    }
    return List.of(
        new Report.Section("Clusters", clusters),
        new Report.Section("Subjects", List.of(overview(subjects))),
        new Report.Section("Method", method(plan, subjects)));
  }

  private static List<Part> parts(Tested subject) {
    List<Tested.Row> rows = subject.rows();
    GlassBrain brain = new GlassBrain(subject.finding().lattice(), subject.finding().fwhm());
    rows.stream()
        .limit(MOST_DRAWN)
        .forEach(
            row ->
                brain.add(row.cluster(), Integer.toString(row.number()), row.p() >= Tested.LEVEL));
    Part figure =
        new Part.Figures(
            List.of(
                brain.figure(
                    rows.size() > MOST_DRAWN
                        ? "The " + MOST_DRAWN + " strongest of " + rows.size() + " clusters"
                        : Words.count(rows.size(), "cluster"))));
    if (rows.isEmpty()) {
      return List.of(
          figure,
          new Part.Paragraph(
              "No pair is left once local leakage is suppressed. A larger --top looks further."));
    }
    return List.of(
        figure,
        new Part.Listing(
            List.of(
                "Cluster", "Peak difference", "Pairs", "One end", "The other", "Apart (mm)", "p"),
            rows.stream()
                .limit(MOST_LISTED)
                .map(
                    row ->
                        List.of(
                            Cell.of(row.number(), 0),
                            Cell.figure(Words.number(row.cluster().peak())),
                            Cell.of(row.cluster().pairs().size(), 0),
                            place(row.end(0)),
                            place(row.end(1)),
                            Cell.of(row.end(0).distance(row.end(1)), 0),
                            Cell.of(row.p(), 3).strongIf(row.p() < Tested.LEVEL)))
                .toList()));
  }

  private static Cell place(Vector3D point) {
    return Cell.figure(
        Words.format(
            "%d, %d, %d",
            Math.round(point.getX()), Math.round(point.getY()), Math.round(point.getZ())));
  }

  private static Part overview(List<Tested> subjects) {
    return new Part.Listing(
        List.of(
            "Subject",
            "Voxels",
            "Channels",
            "Ranks",
            "Epochs",
            "Median FWHM (mm)",
            "Clusters",
            "Least p"),
        subjects.stream()
            .map(
                subject -> {
                  Finding finding = subject.finding();
                  List<ContrastInputs.Use> uses = finding.uses();
                  double least =
                      subject.rows().stream().mapToDouble(Tested.Row::p).min().orElse(Double.NaN);
                  return List.of(
                      Cell.of(subject.member().name()),
                      Cell.of(finding.lattice().size(), 0),
                      Cell.of(finding.channels(), 0),
                      Cell.figure(uses.get(0).rank() + ", " + uses.get(1).rank()),
                      Cell.figure(
                          finding.hasEpochs()
                              ? uses.get(0).epochs() + ", " + uses.get(1).epochs()
                              : "–"),
                      Cell.of(1e3 * new Median().evaluate(finding.fwhm()), 0),
                      Cell.of(finding.clusters().size(), 0),
                      Cell.of(least, 3).strongIf(least < Tested.LEVEL));
                })
            .toList());
  }

  private static List<Part> method(AllToAllJob.Plan plan, List<Tested> subjects) {
    PairSettings pairs = plan.pairs();
    boolean tested = subjects.stream().anyMatch(subject -> subject.largest().length > 0);
    return List.of(
        new Part.Terms(
            List.of(
                Map.entry(
                    "Filters",
                    "LCMV, "
                        + (pairs.filters() == PairSettings.Filters.COMMON
                            ? "common to both conditions"
                            : "one set for each condition")
                        + ", with a loading of "
                        + Words.number(pairs.loading())
                        + "."),
                Map.entry(
                    "Smoothing",
                    pairs.fwhm() == PairSettings.ADAPTIVE
                        ? "Each end of a pair by its own filter's FWHM."
                        : pairs.fwhm() == PairSettings.NONE
                            ? "None."
                            : PairSettings.smoothing(pairs.fwhm()) + " mm FWHM everywhere."),
                Map.entry(
                    "Threshold",
                    "The "
                        + Words.count(pairs.top(), "pair")
                        + " of largest difference, less those that local leakage explains. Some"
                        + " always pass it, even if nothing differs."),
                Map.entry(
                    "p",
                    tested
                        ? "The share of "
                            + Words.count(plan.permutations(), "permutation")
                            + " of the epochs in which any cluster has as large a peak, so it is"
                            + " corrected for all pairs. It says that the conditions differ: a"
                            + " change of power alone can do that, and so can a head that moved"
                            + " between two recordings."
                        : "Not computed: the test needs recordings for both conditions, and"
                            + " --permutations above 0."),
                Map.entry(
                    "Source",
                    "Schoffelen and Gross, Improving the interpretability of all-to-all pairwise"
                        + " source connectivity analysis in MEG with nonhomogeneous smoothing."))));
  }
}
