package crosstalk.agreement;

import crosstalk.linalg.Matrix;
import crosstalk.statistics.Comoments;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * How well one quantity agrees in one view.
 *
 * @param values each subject's global value, a column per run
 * @param regions in the atlas's order; none for a quantity of the whole graph
 */
public record QuantityAgreement(
    ComparedView view,
    String name,
    Matrix values,
    Optional<AgreementRow> global,
    List<AgreementRow> regions) {
  private record OfSubject(int subject, PairedValues values) {}

  /** Takes each subject's values. Goes view by view, in the order in which the quantities came. */
  public static List<QuantityAgreement> of(
      List<ComparedView> views, List<String> labels, List<List<PairedValues>> subjects) {
    Map<Integer, Map<String, List<OfSubject>>> byView = new TreeMap<>();
    for (int subject = 0; subject < subjects.size(); subject++) {
      for (PairedValues own : subjects.get(subject)) {
        byView
            .computeIfAbsent(own.view(), view -> new LinkedHashMap<>())
            .computeIfAbsent(own.name(), name -> new ArrayList<>())
            .add(new OfSubject(subject, own));
      }
    }
    List<QuantityAgreement> all = new ArrayList<>();
    byView.forEach(
        (view, byName) ->
            byName.forEach(
                (name, own) -> all.add(of(views.get(view), name, labels, subjects.size(), own))));
    return all;
  }

  private static QuantityAgreement of(
      ComparedView view, String name, List<String> labels, int subjects, List<OfSubject> found) {
    Matrix values = Matrix.missing(subjects, 2);
    for (OfSubject own : found) {
      for (int side = 0; side < own.values.global().length; side++) {
        values.set(own.subject, side, own.values.global()[side]);
      }
    }
    List<PairedValues> all = found.stream().map(OfSubject::values).toList();
    Comoments pairs = Comoments.of(values.column(0), values.column(1));
    Optional<AgreementRow> global =
        all.stream().anyMatch(own -> own.global().length > 0)
            ? Optional.of(AgreementRow.overSubjects(view, name, AgreementRow.GLOBAL, pairs))
            : Optional.empty();
    return new QuantityAgreement(view, name, values, global, regions(view, name, labels, all));
  }

  /** Over epochs if any epoch has a value, and else over subjects. */
  private static List<AgreementRow> regions(
      ComparedView view, String name, List<String> labels, List<PairedValues> all) {
    List<PairedValues> regional = all.stream().filter(own -> own.regional().rows() > 0).toList();
    List<PairedValues> withEpochs = all.stream().filter(own -> own.moments().rows() > 0).toList();
    boolean overEpochs = withEpochs.stream().anyMatch(PairedValues::hasValueInAnEpoch);
    List<AgreementRow> rows = new ArrayList<>();
    for (String label : regional.isEmpty() ? List.<String>of() : labels) {
      int parcel = rows.size();
      String region = label.equals(AgreementRow.GLOBAL) ? label + " (parcel)" : label;
      if (overEpochs) {
        List<Comoments> each = withEpochs.stream().map(own -> own.overEpochs(parcel)).toList();
        rows.add(AgreementRow.overEpochs(view, name, region, each));
      } else {
        Stream<Comoments> each = regional.stream().map(own -> own.inParcel(parcel));
        rows.add(
            AgreementRow.overSubjects(
                view, name, region, each.reduce(Comoments::plus).orElseThrow()));
      }
    }
    return rows;
  }

  public Stream<AgreementRow> rows() {
    return Stream.concat(global.stream(), regions.stream());
  }

  public boolean isRegional() {
    return !regions.isEmpty();
  }

  public double[] regionalIccs() {
    return regions.stream().mapToDouble(row -> row.consistency().value()).toArray();
  }
}
