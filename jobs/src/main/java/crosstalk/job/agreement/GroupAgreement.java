package crosstalk.job.agreement;

import crosstalk.linalg.Matrix;
import crosstalk.statistics.Comoments;
import crosstalk.table.WrittenTable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Adds up the subjects' values, in a fixed order, and gives each quantity's agreement. */
final class GroupAgreement {
  private static final Set<String> KEY_COLUMNS = Set.of("subject", "band", "extract", "measure");

  private final RunPair pair;
  private final List<Map<String, Sums>> byView;

  private final class Sums {
    private final Matrix global =
        new Matrix(pair.subjects().size(), 2, EpochTable.missing(2 * pair.subjects().size()));
    private final Comoments[] overSubjects = none();
    private final Comoments[] overEpochs = none();
    private boolean isGlobal;
    private boolean isRegional;

    private Comoments[] none() {
      return Collections.nCopies(pair.labels().size(), Comoments.none(2)).toArray(Comoments[]::new);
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

    QuantityAgreement result(ComparedView view, String name) {
      boolean epochs = Arrays.stream(overEpochs).anyMatch(moments -> moments.count() > 0);
      return new QuantityAgreement(
          view,
          name,
          global,
          isGlobal
              ? Optional.of(
                  AgreementRow.of(
                      view,
                      name,
                      AgreementRow.GLOBAL,
                      AgreementRow.SUBJECTS,
                      Comoments.of(global.column(0), global.column(1))))
              : Optional.empty(),
          IntStream.range(0, isRegional ? overEpochs.length : 0)
              .mapToObj(
                  i ->
                      AgreementRow.of(
                          view,
                          name,
                          region(pair.labels().get(i)),
                          epochs ? AgreementRow.EPOCHS : AgreementRow.SUBJECTS,
                          epochs ? overEpochs[i] : overSubjects[i]))
              .toList());
    }
  }

  private GroupAgreement(RunPair pair) {
    this.pair = pair;
    byView =
        Stream.<Map<String, Sums>>generate(LinkedHashMap::new).limit(pair.views().size()).toList();
  }

  /** View by view: power, each measure with its trees' degrees, and then the graph measures. */
  static List<QuantityAgreement> of(RunPair pair, List<SubjectAgreement> subjects) {
    GroupAgreement group = new GroupAgreement(pair);
    Map<String, Integer> places = new HashMap<>();
    for (int subject = 0; subject < subjects.size(); subject++) {
      places.put(pair.subjects().get(subject), subject);
      for (SubjectAgreement.Quantity quantity : subjects.get(subject).quantities()) {
        group.add(subject, quantity);
      }
    }
    group.addPower(places);
    group.addGraphs(places, 0);
    group.addGraphs(places, 1);
    List<QuantityAgreement> all = new ArrayList<>();
    IntStream.range(0, pair.views().size())
        .forEach(
            view ->
                group
                    .byView
                    .get(view)
                    .forEach((name, sums) -> all.add(sums.result(pair.views().get(view), name))));
    return all;
  }

  private static String region(String label) {
    return label.equals(AgreementRow.GLOBAL) ? label + " (parcel)" : label;
  }

  private Sums sums(int view, String name) {
    return byView.get(view).computeIfAbsent(name, missing -> new Sums());
  }

  private void add(int subject, SubjectAgreement.Quantity quantity) {
    Sums sums = sums(quantity.view(), quantity.name());
    IntStream.range(0, quantity.global().length)
        .forEach(side -> sums.setGlobal(subject, side, quantity.global()[side]));
    if (quantity.regional().rows() > 0) {
      sums.addRegions(quantity.regional().column(0), quantity.regional().column(1));
    }
    if (quantity.moments().rows() > 0) {
      Arrays.setAll(
          sums.overEpochs, parcel -> sums.overEpochs[parcel].plus(quantity.overEpochs(parcel)));
    }
  }

  private void addPower(Map<String, Integer> subjects) {
    List<Matrix> powers = List.of(power(subjects, 0), power(subjects, 1));
    for (int column = 0; column < powers.get(0).columns(); column++) {
      Sums sums = sums(column / subjects.size(), SubjectAgreement.POWER);
      sums.addRegions(powers.get(0).column(column), powers.get(1).column(column));
      for (int side = 0; side < 2; side++) {
        sums.setGlobal(
            column % subjects.size(),
            side,
            SubjectAgreement.mean(Arrays.stream(powers.get(side).column(column))));
      }
    }
  }

  /** A row per parcel, and a column for each view and subject. */
  private Matrix power(Map<String, Integer> subjects, int side) {
    int columns = pair.views().size() * subjects.size();
    Matrix power =
        new Matrix(
            pair.labels().size(), columns, EpochTable.missing(pair.labels().size() * columns));
    ToIntFunction<WrittenTable> parcel = EpochTable.parcelOf(pair.labels());
    WrittenTable.forEachRow(
        pair.runs().get(side).folder().resolve("power.tsv"),
        row -> {
          Integer subject = subjects.get(row.text("subject"));
          int view = ComparedView.place(pair.views(), side, row);
          if (subject != null && view >= 0) {
            power.set(
                parcel.applyAsInt(row),
                view * subjects.size() + subject,
                row.number("relative_power"));
          }
        });
    return power;
  }

  private void addGraphs(Map<String, Integer> subjects, int side) {
    WrittenTable.forEachRow(
        pair.runs().get(side).folder().resolve("graphs.tsv"),
        row -> {
          Integer subject = subjects.get(row.text("subject"));
          int view = ComparedView.place(pair.views(), side, row);
          String measure = row.text("measure");
          if (subject != null && view >= 0 && pair.measures().contains(measure)) {
            row.columns().stream()
                .filter(column -> !KEY_COLUMNS.contains(column))
                .forEach(
                    column ->
                        sums(view, measure + "_" + column)
                            .setGlobal(subject, side, row.number(column)));
          }
        });
  }
}
