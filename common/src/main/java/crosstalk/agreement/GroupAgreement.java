package crosstalk.agreement;

import crosstalk.linalg.Matrix;
import crosstalk.statistics.Comoments;
import crosstalk.statistics.Finite;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Adds up the subjects' values, in a fixed order, and gives each quantity's agreement. */
public final class GroupAgreement {

  private final List<ComparedView> views;
  private final List<String> labels;
  private final int subjects;
  private final List<Map<String, Sums>> byView;

  private final class Sums {
    private final Matrix global = new Matrix(subjects, 2, Finite.missing(2 * subjects));
    private final Comoments[] overSubjects = none();
    private final List<PairedValues> withEpochs = new ArrayList<>();
    private boolean isGlobal;
    private boolean isRegional;

    private Comoments[] none() {
      return Collections.nCopies(labels.size(), Comoments.none(2)).toArray(Comoments[]::new);
    }

    void setGlobal(int subject, int side, double value) {
      isGlobal = true;
      global.set(subject, side, value);
    }

    void addRegions(double[] first, double[] second) {
      isRegional = true;
      Arrays.setAll(
          overSubjects,
          i ->
              overSubjects[i].plus(
                  Comoments.of(new double[] {first[i]}, new double[] {second[i]})));
    }

    List<Comoments> overEpochs(int parcel) {
      return withEpochs.stream().map(subject -> subject.overEpochs(parcel)).toList();
    }

    QuantityAgreement result(ComparedView view, String name) {
      boolean epochs =
          IntStream.range(0, labels.size())
              .anyMatch(i -> overEpochs(i).stream().anyMatch(moments -> moments.count() > 0));
      return new QuantityAgreement(
          view,
          name,
          global,
          isGlobal
              ? Optional.of(
                  AgreementRow.overSubjects(
                      view,
                      name,
                      AgreementRow.GLOBAL,
                      Comoments.of(global.column(0), global.column(1))))
              : Optional.empty(),
          IntStream.range(0, isRegional ? labels.size() : 0)
              .mapToObj(
                  i ->
                      epochs
                          ? AgreementRow.overEpochs(
                              view, name, region(labels.get(i)), overEpochs(i))
                          : AgreementRow.overSubjects(
                              view, name, region(labels.get(i)), overSubjects[i]))
              .toList());
    }
  }

  /** Takes each subject's values. */
  public GroupAgreement(
      List<ComparedView> views, List<String> labels, List<List<PairedValues>> all) {
    this.views = views;
    this.labels = labels;
    subjects = all.size();
    byView = Stream.<Map<String, Sums>>generate(LinkedHashMap::new).limit(views.size()).toList();
    for (int subject = 0; subject < subjects; subject++) {
      for (PairedValues quantity : all.get(subject)) {
        add(subject, quantity);
      }
    }
  }

  /** View by view, in the order in which the quantities came. */
  public List<QuantityAgreement> quantities() {
    List<QuantityAgreement> all = new ArrayList<>();
    for (int i = 0; i < views.size(); i++) {
      ComparedView view = views.get(i);
      byView.get(i).forEach((name, sums) -> all.add(sums.result(view, name)));
    }
    return all;
  }

  private static String region(String label) {
    return label.equals(AgreementRow.GLOBAL) ? label + " (parcel)" : label;
  }

  private Sums sums(int view, String name) {
    return byView.get(view).computeIfAbsent(name, missing -> new Sums());
  }

  private void add(int subject, PairedValues quantity) {
    Sums sums = sums(quantity.view(), quantity.name());
    IntStream.range(0, quantity.global().length)
        .forEach(side -> sums.setGlobal(subject, side, quantity.global()[side]));
    if (quantity.regional().rows() > 0) {
      sums.addRegions(quantity.regional().column(0), quantity.regional().column(1));
    }
    if (quantity.moments().rows() > 0) {
      sums.withEpochs.add(quantity);
    }
  }
}
