package crosstalk.job.alltoall;

import crosstalk.cohort.ContrastInputs;
import crosstalk.connectivity.alltoall.EpochProducts;
import crosstalk.connectivity.alltoall.PairSettings;
import crosstalk.fault.Words;
import crosstalk.report.Cell;
import crosstalk.report.Columns;
import crosstalk.report.Figure;
import crosstalk.report.Part;
import crosstalk.report.Report;
import crosstalk.run.Run;
import crosstalk.workstore.RecordCodec;
import crosstalk.workstore.WorkStore;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import scala.Tuple2;

/** The report's text, tables and glass brains. */
public final class AllToAllReport {
  public static final String SIGNS =
      "Common filters can reverse two sources that are coupled without a lag, so a cluster's sign"
          + " is taken from each condition's own filters.";

  /** Why entries that were stored with common filters do not serve. */
  public static final String SIGNED_SINCE = "common filters no longer decide a cluster's sign";

  private static final int MOST_DRAWN = 8;
  private static final int MOST_LISTED = 20;
  private static final int MOST_OPEN = 4;
  private static final int MOST_SUBJECTS = 50;
  private static final Comparator<TestedClusters> CLEAREST_FIRST =
      Comparator.comparingDouble(TestedClusters::leastP)
          .thenComparingDouble(
              one ->
                  -one.outline().clusters().stream()
                      .mapToDouble(c -> Math.abs(c.peak()))
                      .max()
                      .orElse(0));

  private AllToAllReport() {}

  static String lead(AllToAllJob.Plan plan, List<TestedClusters> subjects) {
    EpochProducts.Kind kind = plan.reading().kind();
    return Words.format(
        "The voxel pairs whose %s%s differs most between the active and the control condition, in"
            + " %s.",
        kind.coherence() ? "coherence" : "correlation",
        kind.band().stream().map(band -> " in " + band.described()).collect(Collectors.joining()),
        Words.count(subjects.size(), "subject"));
  }

  static List<Report.Section> sections(
      Run run, AllToAllJob.Plan plan, List<TestedClusters> subjects) {
    Report.Section clusters =
        new Report.Section("Clusters")
            .paragraph(
                "At red pairs the filters' outputs are coupled more strongly in the active"
                    + " condition, and at blue ones in the control. A line joins a cluster's"
                    + " strongest pair; it is dashed if the permutation test does not support it."
                    + " The darker the grey, the sharper the filters. Places are head coordinates"
                    + " in millimetres."
                    + (plan.pairs().filters() == PairSettings.Filters.COMMON ? " " + SIGNS : ""));
    List<TestedClusters> shown =
        subjects.size() <= MOST_SUBJECTS
            ? subjects
            : subjects.stream().sorted(CLEAREST_FIRST).limit(MOST_SUBJECTS).toList();
    List<Figure> figures = draw(run, shown);
    for (int i = 0; i < shown.size(); i++) {
      TestedClusters subject = shown.get(i);
      if (subjects.size() <= MOST_OPEN || i == 0) {
        clusters.heading(subject.member().name()).addAll(parts(subject, figures.get(i)));
      } else {
        clusters.folded(
            subject.member().name() + ": " + Words.count(subject.rows().size(), "cluster"),
            parts(subject, figures.get(i)));
      }
    }
    if (subjects.size() > MOST_SUBJECTS) {
      clusters.paragraph(
          "Those have the least p or the highest peak. The others are in clusters.tsv and maps/.");
    }
    return List.of(
        clusters, new Report.Section("Subjects", overview(subjects)), method(plan, subjects));
  }

  /** On executors, which read the voxels from the store. */
  private static List<Figure> draw(Run run, List<TestedClusters> subjects) {
    WorkStore store = run.store();
    return run
        .engine()
        .survey(
            "Drawing subjects",
            subjects.stream()
                .map(
                    one ->
                        new Tuple2<>(
                            one.key(),
                            one.rows().stream().mapToDouble(TestedClusters.Row::p).toArray()))
                .toList(),
            order ->
                RecordCodec.toBytes(
                    draw(store.get(order._1(), ContrastStep.Entry.class).finding(), order._2())))
        .stream()
        .map(bytes -> RecordCodec.read(bytes, Figure.class))
        .toList();
  }

  private static Figure draw(SubjectClusters finding, double[] p) {
    GlassBrain brain = new GlassBrain(finding.lattice(), finding.fwhm());
    for (int i = 0; i < Math.min(MOST_DRAWN, p.length); i++) {
      brain.add(finding.clusters().get(i), Integer.toString(i + 1), p[i] >= TestedClusters.LEVEL);
    }
    return brain.figure(
        p.length > MOST_DRAWN
            ? "The " + MOST_DRAWN + " strongest of " + p.length + " clusters"
            : Words.count(p.length, "cluster"));
  }

  private static List<Part> parts(TestedClusters subject, Figure drawn) {
    List<TestedClusters.Row> rows = subject.rows();
    Part figure = new Part.Figures(List.of(drawn));
    if (rows.isEmpty()) {
      return List.of(
          figure,
          new Part.Paragraph(
              "No pair is left once local leakage is suppressed. A larger --top looks further."));
    }
    return List.of(
        figure,
        Columns.of(rows.stream().limit(MOST_LISTED).toList())
            .number("Cluster", 0, row -> row.number())
            .cell("Peak difference", row -> Cell.figure(Words.number(row.cluster().peak())))
            .number("Pairs", 0, row -> row.cluster().pairs())
            .cell("One end", row -> place(row.end(0)))
            .cell("The other", row -> place(row.end(1)))
            .number("Apart (mm)", 0, row -> row.end(0).distance(row.end(1)))
            .cell("p", row -> p(row.p()))
            .listing());
  }

  private static Cell place(Vector3D point) {
    return Cell.figure(
        Words.format(
            "%d, %d, %d",
            Math.round(point.getX()), Math.round(point.getY()), Math.round(point.getZ())));
  }

  private static List<Part> overview(List<TestedClusters> subjects) {
    return Columns.of(subjects)
        .text("Subject", subject -> subject.member().name())
        .number("Voxels", 0, subject -> subject.outline().voxels())
        .number("Channels", 0, subject -> subject.outline().channels())
        .figure("Ranks", subject -> both(subject, ContrastInputs.Use::rank))
        .figure(
            "Epochs",
            subject ->
                subject.outline().hasEpochs() ? both(subject, ContrastInputs.Use::epochs) : "–")
        .number("Median FWHM (mm)", 0, subject -> 1e3 * subject.outline().fwhm())
        .number("Clusters", 0, subject -> subject.outline().clusters().size())
        .cell("Least p", subject -> p(subject.leastP()))
        .abridged(CLEAREST_FIRST, "with the least p or the highest peak", "subjects.tsv");
  }

  private static String both(TestedClusters subject, Function<ContrastInputs.Use, Object> figure) {
    return figure.apply(subject.outline().uses().get(0))
        + ", "
        + figure.apply(subject.outline().uses().get(1));
  }

  private static Cell p(double p) {
    return Cell.of(p, 3).strongIf(p < TestedClusters.LEVEL);
  }

  private static Report.Section method(AllToAllJob.Plan plan, List<TestedClusters> subjects) {
    PairSettings pairs = plan.pairs();
    boolean tested = subjects.stream().anyMatch(subject -> subject.largest().length > 0);
    return new Report.Section("Method")
        .term(
            "Filters",
            "LCMV, "
                + (pairs.filters() == PairSettings.Filters.COMMON
                    ? "common to both conditions"
                    : "one set for each condition")
                + ", with a loading of "
                + Words.number(pairs.loading())
                + ".")
        .term(
            "Smoothing",
            pairs.fwhm() == PairSettings.ADAPTIVE
                ? "Each end of a pair by its own filter's FWHM."
                : pairs.fwhm() == PairSettings.NONE
                    ? "None."
                    : PairSettings.smoothing(pairs.fwhm()) + " mm FWHM everywhere.")
        .term(
            "Threshold",
            "The "
                + Words.count(pairs.top(), "pair")
                + " of largest difference, less those that local leakage explains. Some always pass"
                + " it, even if nothing differs.")
        .term(
            "p",
            tested
                ? "The share of "
                    + Words.count(plan.permutations(), "permutation")
                    + " of the epochs in which any cluster has as large a peak, so it is corrected"
                    + " for all pairs. It says that the conditions differ: a change of power alone"
                    + " can do that, and so can a head that moved between two recordings."
                : "Not computed: the test needs recordings for both conditions, and --permutations"
                    + " above 0.")
        .term(
            "Source",
            "Schoffelen and Gross, Improving the interpretability of all-to-all pairwise source"
                + " connectivity analysis in MEG with nonhomogeneous smoothing.");
  }
}
