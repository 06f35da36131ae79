package crosstalk.job.alltoall;

import crosstalk.connectivity.alltoall.EpochProducts;
import crosstalk.connectivity.alltoall.SensorContrast.Use;
import crosstalk.fault.Words;
import crosstalk.report.Cell;
import crosstalk.report.Columns;
import crosstalk.report.Figure;
import crosstalk.report.Part;
import crosstalk.run.Run;
import crosstalk.workstore.WorkStore;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/** The tables and glass brains of {@code report.jte}. */
record AllToAllReport(Run run, AllToAllJob.Plan plan, List<TestedClusters> subjects) {

  private static final int MOST_DRAWN = 8;
  private static final int MOST_LISTED = 20;
  private static final int MOST_OPEN = 4;
  static final int MOST_SUBJECTS = 50;
  private static final Comparator<TestedClusters> CLEAREST_FIRST =
      Comparator.comparingDouble(TestedClusters::leastP)
          .thenComparingDouble(one -> -one.highestPeak());

  /**
   * A subject that the report shows.
   *
   * @param open false if it is folded away
   */
  record Drawn(TestedClusters tested, Part figure, boolean open) {
    String title() {
      return tested.member().name() + ": " + Words.count(tested.rows().size(), "cluster");
    }

    Part table() {
      return Columns.of(tested.rows().stream().limit(MOST_LISTED).toList())
          .number("Cluster", 0, row -> row.number())
          .cell("Peak difference", row -> Cell.figure(Words.number(row.cluster().peak())))
          .number("Pairs", 0, row -> row.cluster().pairs())
          .cell("One end", row -> place(row.end(0)))
          .cell("The other", row -> place(row.end(1)))
          .number("Apart (mm)", 0, row -> row.end(0).distance(row.end(1)))
          .cell("p", row -> p(row.p()))
          .listing();
    }
  }

  /** What an executor needs to draw a subject: its entry's key, and each cluster's p. */
  private record Order(String key, double[] p) {
    static Order of(TestedClusters subject) {
      return new Order(
          subject.key(), subject.rows().stream().mapToDouble(TestedClusters.Row::p).toArray());
    }
  }

  EpochProducts.Kind kind() {
    return plan.reading().kind();
  }

  boolean isTested() {
    return subjects.stream().anyMatch(TestedClusters::isTested);
  }

  List<Drawn> draw() {
    List<TestedClusters> shown =
        subjects.size() <= MOST_SUBJECTS
            ? subjects
            : subjects.stream().sorted(CLEAREST_FIRST).limit(MOST_SUBJECTS).toList();
    WorkStore store = run.store();
    List<Order> orders = shown.stream().map(Order::of).toList();
    List<Figure> figures =
        run.engine().mapFiles("Drawing subjects", orders, one -> glassBrain(store, one));
    List<Drawn> drawn = new ArrayList<>();
    for (int i = 0; i < shown.size(); i++) {
      Part figure = new Part.Figures(List.of(figures.get(i)));
      drawn.add(new Drawn(shown.get(i), figure, i == 0 || subjects.size() <= MOST_OPEN));
    }
    return drawn;
  }

  /** On an executor, which reads the voxels from the store. */
  private static Figure glassBrain(WorkStore store, Order order) {
    SubjectClusters found = store.get(order.key, ContrastStep.Entry.class).finding();
    double[] p = order.p;
    GlassBrain brain = new GlassBrain(found.lattice(), found.fwhm());
    for (int i = 0; i < Math.min(MOST_DRAWN, p.length); i++) {
      brain.add(found.clusters().get(i), Integer.toString(i + 1), p[i] >= TestedClusters.LEVEL);
    }
    return brain.figure(
        p.length > MOST_DRAWN
            ? "The " + MOST_DRAWN + " strongest of " + p.length + " clusters"
            : Words.count(p.length, "cluster"));
  }

  private static Cell place(Vector3D point) {
    long[] rounded = Arrays.stream(point.toArray()).mapToLong(Math::round).toArray();
    return Cell.figure(rounded[0] + ", " + rounded[1] + ", " + rounded[2]);
  }

  List<Part> overview() {
    return Columns.of(subjects)
        .text("Subject", subject -> subject.member().name())
        .number("Voxels", 0, subject -> subject.summary().voxels())
        .number("Channels", 0, subject -> subject.summary().channels())
        .figure("Ranks", subject -> both(subject, Use::rank))
        .figure("Epochs", one -> one.summary().hasEpochs() ? both(one, Use::epochs) : "–")
        .number("Median FWHM (mm)", 0, subject -> 1e3 * subject.summary().fwhm())
        .number("Clusters", 0, subject -> subject.summary().clusters().size())
        .cell("Least p", subject -> p(subject.leastP()))
        .abridged(CLEAREST_FIRST, "with the least p or the highest peak", "subjects.tsv");
  }

  private static String both(TestedClusters subject, Function<Use, Object> figure) {
    List<Use> uses = subject.summary().uses();
    return figure.apply(uses.get(0)) + ", " + figure.apply(uses.get(1));
  }

  private static Cell p(double p) {
    return Cell.of(p, 3).strongIf(p < TestedClusters.LEVEL);
  }
}
