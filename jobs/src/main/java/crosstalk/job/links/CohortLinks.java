package crosstalk.job.links;

import static java.util.Objects.requireNonNull;

import crosstalk.connectivity.links.Link;
import crosstalk.connectivity.links.LinkStrength;
import crosstalk.connectivity.links.ParcelCoupling;
import crosstalk.connectivity.links.Recurrence;
import crosstalk.linalg.FloatMatrix;
import crosstalk.linalg.Matrix;
import crosstalk.linalg.Span;
import crosstalk.run.Run;
import crosstalk.run.SubjectStage;
import crosstalk.run.recorded.BlockUse;
import crosstalk.signal.Band;
import crosstalk.workstore.WorkStore;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The cohort's links, and the pairs of parcels that several people share.
 *
 * @param means for each band, the mean of the subjects' matrices
 * @param strengths by subject: a row for each pair, in {@link LinkStrength#COLUMNS}
 */
record CohortLinks(
    LinksJob.Plan plan,
    List<SubjectStage.Stored<SubjectLinks.Outline>> subjects,
    int people,
    List<Recurrence.Pair> pairs,
    List<Matrices> means,
    NavigableMap<String, Matrix> strengths) {

  /** Subjects in one task of adding up. */
  private static final int BATCH = 32;

  /** The recurring pairs that the findings name. */
  private static final int NAMED = 5;

  /** The parcels' coupling, before and after the links that pass are removed from it. */
  record Matrices(Matrix whole, Matrix left) {}

  /** One band's matrices summed over subjects, and how many subjects have each entry. */
  private record Sum(Matrix whole, Matrix left, Matrix counts) {
    static Sum of(ParcelCoupling one) {
      return new Sum(
          known(one.whole(), value -> value),
          known(one.left(), value -> value),
          known(one.whole(), value -> 1));
    }

    void add(Sum more) {
      whole.add(1, more.whole);
      left.add(1, more.left);
      counts.add(1, more.counts);
    }

    Matrices mean() {
      return new Matrices(mean(whole), mean(left));
    }

    private Matrix mean(Matrix sum) {
      return Matrix.of(sum.rows(), sum.columns(), (i, j) -> sum.get(i, j) / counts.get(i, j));
    }
  }

  private record Sums(List<Sum> bands, List<Matrix> strengths) {}

  private record Batch(List<String> keys, List<Recurrence.Pair> pairs) {}

  static CohortLinks of(
      Run run, LinksJob.Plan plan, List<SubjectStage.Stored<SubjectLinks.Outline>> subjects) {
    // By name, so that the table's order changes no permutation and no sum.
    List<SubjectStage.Stored<SubjectLinks.Outline>> sorted =
        subjects.stream().sorted(Comparator.comparing(SubjectStage.Stored::name)).toList();
    Map<String, Integer> persons = new HashMap<>();
    List<Recurrence.PersonLink> personLinks = new ArrayList<>();
    for (SubjectStage.Stored<SubjectLinks.Outline> subject : sorted) {
      persons.putIfAbsent(subject.member().person(), persons.size());
      int person = requireNonNull(persons.get(subject.member().person()));
      for (int band = 0; band < plan.search().bands().size(); band++) {
        for (SubjectLinks.Placed one : subject.summary().bands().get(band).claimed()) {
          personLinks.add(
              new Recurrence.PersonLink(
                  person, band, one.link(), one.a().metres(), one.b().metres()));
        }
      }
    }
    List<Recurrence.Pair> pairs = Recurrence.find(personLinks, plan.labels().size(), run.seed());
    WorkStore store = run.store();
    List<Batch> batches = new ArrayList<>();
    for (Span span : Span.cut(sorted.size(), BATCH)) {
      batches.add(
          new Batch(span.of(sorted).stream().map(SubjectStage.Stored::key).toList(), pairs));
    }
    List<Sum> totals = new ArrayList<>();
    NavigableMap<String, Matrix> strengths = new TreeMap<>();
    for (Sums sums : run.engine().mapFiles("Adding up", batches, batch -> sum(store, batch))) {
      add(totals, sums.bands);
      sums.strengths.forEach(own -> strengths.put(sorted.get(strengths.size()).name(), own));
    }
    List<Matrices> means = totals.stream().map(Sum::mean).toList();
    return new CohortLinks(plan, subjects, persons.size(), pairs, means, strengths);
  }

  BlockUse blocks() {
    return BlockUse.of(plan.search().blockSeconds(), subjects, SubjectLinks.Outline::blocks);
  }

  List<Band> bands() {
    return plan.search().bands();
  }

  String bandName(int band) {
    return bands().get(band).name();
  }

  List<SubjectLinks.Placed> claimed(int band) {
    return subjects.stream()
        .flatMap(subject -> subject.summary().bands().get(band).claimed().stream())
        .toList();
  }

  /** How many recordings have a link in a band. */
  long linked(int band) {
    return subjects.stream()
        .filter(subject -> !subject.summary().bands().get(band).claimed().isEmpty())
        .count();
  }

  /** How many recordings have a link in any band. */
  long linked() {
    return subjects.stream().filter(subject -> subject.summary().links() > 0).count();
  }

  /** As in "3 in alpha, 0 in beta". */
  String linkedByBand() {
    return IntStream.range(0, bands().size())
        .mapToObj(band -> linked(band) + " in " + bandName(band))
        .collect(Collectors.joining(", "));
  }

  double linkedByChance() {
    return Link.LEVEL * subjects.size();
  }

  int links() {
    return subjects.stream().mapToInt(subject -> subject.summary().links()).sum();
  }

  long onTemplate() {
    return subjects.stream().filter(subject -> subject.summary().onTemplate()).count();
  }

  boolean couldRecur() {
    return links() > 0 && people > 1 && !plan.labels().isEmpty();
  }

  List<Recurrence.Pair> recurring() {
    return pairs.stream().filter(Recurrence.Pair::recurs).toList();
  }

  List<Recurrence.Pair> clearestRecurring() {
    return recurring().stream()
        .sorted(
            Comparator.comparingDouble(Recurrence.Pair::p).thenComparingInt(pair -> -pair.people()))
        .limit(NAMED)
        .toList();
  }

  private static Sums sum(WorkStore store, Batch batch) {
    List<Sum> totals = new ArrayList<>();
    List<Matrix> strengths = new ArrayList<>();
    for (String key : batch.keys) {
      SubjectLinks subject = store.get(key, SubjectLinks.class);
      add(totals, subject.couplings().stream().map(Sum::of).toList());
      Matrix own = Matrix.zeros(batch.pairs.size(), LinkStrength.COLUMNS.size());
      for (int row = 0; row < own.rows(); row++) {
        Recurrence.Pair pair = batch.pairs.get(row);
        LinkStrength strength = subject.strengths().get(pair.band());
        own.set(row, 0, strength.coupling().get(pair.a(), pair.b()));
        own.set(row, 1, strength.loudness()[pair.a()]);
        own.set(row, 2, strength.loudness()[pair.b()]);
      }
      strengths.add(own);
    }
    return new Sums(totals, strengths);
  }

  /** Zero where an entry is missing. */
  private static Matrix known(FloatMatrix values, DoubleUnaryOperator term) {
    return Matrix.of(
        values.rows(),
        values.columns(),
        (i, j) -> Float.isFinite(values.get(i, j)) ? term.applyAsDouble(values.get(i, j)) : 0);
  }

  private static void add(List<Sum> totals, List<Sum> more) {
    if (totals.isEmpty()) {
      totals.addAll(more);
    } else {
      IntStream.range(0, more.size()).forEach(at -> totals.get(at).add(more.get(at)));
    }
  }
}
