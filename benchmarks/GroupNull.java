import crosstalk.connectivity.estimator.BandPower;
import crosstalk.connectivity.estimator.Connectivity;
import crosstalk.filesystem.Location;
import crosstalk.group.Design;
import crosstalk.group.Edges;
import crosstalk.group.Family;
import crosstalk.group.GroupAnalysis;
import crosstalk.group.Measurements;
import crosstalk.group.Question;
import crosstalk.group.Question.Comparison;
import crosstalk.group.Roster;
import crosstalk.group.SpectralFamilies;
import crosstalk.group.StudyDesign;
import crosstalk.group.TestSettings;
import crosstalk.group.TestedFamily;
import crosstalk.group.TestedTerm;
import crosstalk.job.group.TestedResults;
import crosstalk.linalg.Matrix;
import crosstalk.linalg.Span;
import crosstalk.quantity.Coordinates;
import crosstalk.quantity.Dimension;
import crosstalk.quantity.Element;
import crosstalk.rhythms.RhythmQuantities;
import crosstalk.run.engine.Engine;
import crosstalk.run.terminal.Terminal;
import crosstalk.statistics.Seeds;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.hipparchus.stat.StatUtils;

/**
 * GroupNull.java SOURCE STUDIES PERMUTATIONS [ROW...]: how often a run of group has a p_run of at
 * most 0.05 where nothing differs, before any flag. SOURCE is a number of parcels, for generated
 * values, or the folder of a study in which 36 people have the conditions 1 and 2, which are then
 * dealt at random. Without rows, all that the source allows are run.
 */
public final class GroupNull {
  /**
   * So many people alike.
   *
   * @param times a letter for each recording, which is its level within people
   * @param spread what their deviations from the mean are multiplied by
   */
  record People(int count, String group, String times, double spread) {}

  /**
   * A kind of study.
   *
   * @param tested the columns that are compared, or "score"; "age" is a covariate that goes with
   *     the group x, and moves every value by one standard deviation for each of its own
   * @param shifts what the alpha band gains in some levels, in standard deviations
   */
  record Row(String tested, Map<String, Double> shifts, People... people) {}

  private static final Map<String, Row> ROWS = new LinkedHashMap<>();

  static {
    Map<String, Double> none = Map.of();
    ROWS.put("paired", new Row("time", none, of(36, "x", "ab")));
    ROWS.put("groups", new Row("group", none, of(18, "x", "a"), of(18, "y", "a")));
    ROWS.put("8-28", new Row("group", none, of(8, "x", "a"), of(28, "y", "a")));
    ROWS.put("8-noisy", new Row("group", none, noisy(8, "x", "a"), of(28, "y", "a")));
    ROWS.put("28-noisy", new Row("group", none, of(8, "x", "a"), noisy(28, "y", "a")));
    ROWS.put("runs", new Row("group", none, of(8, "x", "a"), of(28, "y", "aa")));
    ROWS.put("4-4", new Row("group", none, of(4, "x", "a"), of(4, "y", "a")));
    ROWS.put("3-12", new Row("group", none, of(3, "x", "a"), of(12, "y", "a")));
    ROWS.put("3-noisy", new Row("group", none, noisy(3, "x", "a"), of(12, "y", "a")));
    ROWS.put("5-20", new Row("group", Map.of("x", 2.5), of(5, "x", "a"), of(20, "y", "a")));
    ROWS.put("covariate", new Row("group age", none, of(12, "x", "a"), of(24, "y", "a")));
    ROWS.put("score", new Row("score", none, of(36, "x", "a")));
    ROWS.put(
        "partly", new Row("time", none, of(12, "x", "ab"), of(12, "x", "a"), of(12, "x", "b")));
    ROWS.put("dropouts", new Row("time", none, of(24, "x", "ab"), of(12, "x", "a")));
    ROWS.put(
        "interaction",
        new Row("group time", Map.of("x", 1.5, "a", 1.0), of(12, "x", "ab"), of(24, "y", "ab")));
    People[] three = {of(8, "x", "a"), of(12, "y", "a"), of(16, "z", "a")};
    ROWS.put("three", new Row("group", none, three));
    ROWS.put("one-of-three", new Row("group", Map.of("z", 2.0), three));
    ROWS.put("within", new Row("time", none, of(20, "x", "abc")));
    ROWS.put("one-within", new Row("time", Map.of("c", 1.0), of(20, "x", "abc")));
  }

  private static People of(int count, String group, String times) {
    return new People(count, group, times, 1);
  }

  private static People noisy(int count, String group, String times) {
    return new People(count, group, times, 2);
  }

  /** Where values come from. They have a mean of zero and a standard deviation of one. */
  interface Source {
    Measurements measured();

    /** For each family, a row for each recording. Each person has so many. */
    List<Matrix> draw(int[] recordings, SplittableRandom random);
  }

  public static void main(String[] arguments) throws IOException {
    boolean generated = arguments[0].matches("\\d+");
    Source source = generated ? generated(Integer.parseInt(arguments[0])) : real(arguments[0]);
    int studies = Integer.parseInt(arguments[1]);
    TestSettings settings = new TestSettings(Integer.parseInt(arguments[2]), 3, 0.05);
    List<String> names =
        arguments.length > 3
            ? List.of(arguments).subList(3, arguments.length)
            : ROWS.keySet().stream().filter(name -> generated || !name.endsWith("within")).toList();
    for (String name : names) {
      List<boolean[]> results =
          IntStream.range(0, studies)
              .parallel()
              .mapToObj(
                  study ->
                      study(ROWS.get(name), source, settings, 1_000_000L * name.hashCode() + study))
              .toList();
      System.out.printf(
          "%-13s false in %4.1f%% of %d studies%s%n",
          name,
          100.0 * results.stream().filter(one -> one[0]).count() / studies,
          studies,
          ROWS.get(name).shifts.isEmpty()
              ? ""
              : ", true in "
                  + 100 * results.stream().filter(one -> one[1]).count() / studies
                  + "%");
    }
  }

  /** Whether something false holds, and whether something true does. */
  private static boolean[] study(Row row, Source source, TestSettings settings, long seed) {
    SplittableRandom random = Seeds.stream(seed);
    List<Roster.Row> rows = new ArrayList<>();
    List<Integer> recordings = new ArrayList<>();
    List<double[]> spreadAgeShift = new ArrayList<>();
    for (People some : row.people) {
      for (int i = 0; i < some.count; i++) {
        recordings.add(some.times.length());
        double age = (some.group.equals("x") ? 1.27 : 0) + 0.8 * random.nextGaussian();
        String score = String.valueOf(Math.exp(0.5 * random.nextGaussian()));
        for (String time : some.times.split("")) {
          Map<String, String> cells =
              Map.of(
                  "person",
                  "p" + (1000 + recordings.size()),
                  "group",
                  some.group,
                  "time",
                  time,
                  "age",
                  String.valueOf(age),
                  "score",
                  score);
          rows.add(new Roster.Row("s" + (1000 + rows.size()), cells));
          double shift =
              row.shifts.getOrDefault(some.group, 0.0) + row.shifts.getOrDefault(time, 0.0);
          spreadAgeShift.add(
              new double[] {some.spread, row.tested.contains("age") ? age : 0, shift});
        }
      }
    }
    List<Matrix> drawn = source.draw(recordings.stream().mapToInt(n -> n).toArray(), random);
    List<Family> families = new ArrayList<>();
    for (Family family : source.measured().families()) {
      Matrix own = drawn.get(families.size());
      double shifted = isShifted(family) ? 1 : 0;
      Matrix values =
          Matrix.of(
              own.rows(),
              own.columns(),
              (i, j) -> {
                double[] of = spreadAgeShift.get(i);
                return of[0] * own.get(i, j) + of[1] + shifted * of[2];
              });
      families.add(
          new Family(family.type(), family.at(), own.columns(), () -> values, family.links()));
    }
    Roster roster = new Roster("generated", List.copyOf(rows.get(0).cells().keySet()), rows);
    List<TestedTerm> terms =
        TestedTerm.of(
            StudyDesign.of(roster, question(row.tested)),
            source.measured().with(families),
            settings,
            seed,
            parts ->
                parts
                    .flatMap(part -> part.draw(new Span(0, part.permutations().count())).stream())
                    .toList());
    return verdicts(terms, spreadAgeShift.stream().mapToDouble(one -> one[2]).toArray());
  }

  private static Question question(String tested) {
    List<String> columns = List.of(tested.split(" "));
    return new Question(
        columns.stream()
            .filter(column -> column.matches("group|time"))
            .map(column -> new Comparison(column, List.of()))
            .toList(),
        columns.stream().filter("score"::equals).findFirst(),
        columns.stream().filter("age"::equals).toList(),
        List.of());
  }

  private static boolean isShifted(Family family) {
    return family.band().equals("alpha");
  }

  private static boolean[] verdicts(List<TestedTerm> terms, double[] shifts) {
    boolean[] falseAndTrue = new boolean[2];
    for (TestedTerm term : terms) {
      Map<GroupAnalysis, Boolean> differs = new IdentityHashMap<>();
      term.contrasts()
          .forEach(
              one -> differs.put(one, Math.abs(one.design().estimate(shifts).effect()) > 1e-9));
      term.omnibus().ifPresent(f -> differs.put(f.analysis(), differs.containsValue(true)));
      differs.forEach(
          (analysis, truly) -> {
            for (TestedFamily tested : analysis.primary()) {
              falseAndTrue[truly && isShifted(tested.family()) ? 1 : 0] |=
                  tested.tests().stream().anyMatch(test -> test.pRun() <= 0.05)
                      || tested.components().stream().anyMatch(one -> one.pRun() <= 0.05);
            }
          });
    }
    return falseAndTrue;
  }

  /** Power and two measures in five bands, and the fit of the spectrum. */
  private static Source generated(int parcels) {
    Edges edges = new Edges(parcels);
    List<Family> families = new ArrayList<>();
    for (String band : List.of("delta", "theta", "alpha", "beta", "gamma")) {
      Coordinates at =
          Coordinates.NONE.with(Dimension.BAND, band).with(Dimension.EXTRACTION, "mean");
      families.add(new Family(BandPower.ABSOLUTE, at, Matrix.zeros(0, parcels)));
      for (String measure : List.of("ciplv", "aec-pairwise")) {
        families.add(
            new Family(
                Connectivity.EDGES,
                at.with(Dimension.MEASURE, measure),
                Matrix.zeros(0, edges.count())));
      }
    }
    RhythmQuantities.ALL.forEach(
        type -> families.add(new Family(type, Coordinates.NONE, Matrix.zeros(0, parcels))));
    Measurements measured =
        new Measurements(
            IntStream.range(0, parcels).mapToObj(i -> "parcel" + i).toList(),
            families,
            new double[0],
            family -> new double[edges.count()]);
    return new Source() {
      @Override
      public Measurements measured() {
        return measured;
      }

      /**
       * Parcels share 70% of their variance, half of it with the other families, and correlate at
       * 0.9 within a person. Edges share 30% and correlate at 0.3. The skewness is that of
       * Arithmetic: 1.1 for ciplv, and 0.3 for the rest.
       */
      @Override
      public List<Matrix> draw(int[] recordings, SplittableRandom random) {
        Matrix gains = normal(recordings, 1, 0.9, random);
        List<Matrix> all = new ArrayList<>();
        for (Family family : families) {
          boolean ofEdges = family.isPer(Element.EDGE);
          double within = ofEdges ? 0.3 : 0.9;
          Matrix shared = normal(recordings, 1 + parcels, within, random);
          Matrix own = normal(recordings, family.columns(), within, random);
          double s = family.measure().equals("ciplv") ? 0.34 : 0.1;
          double mean = Math.exp(s * s / 2);
          double deviation = mean * Math.sqrt(Math.expm1(s * s));
          all.add(
              Matrix.of(
                  own.rows(),
                  own.columns(),
                  (i, j) -> {
                    double z =
                        ofEdges
                            ? Math.sqrt(0.1)
                                    * (shared.get(i, parcels)
                                        + shared.get(i, edges.first(j))
                                        + shared.get(i, edges.second(j)))
                                + Math.sqrt(0.7) * own.get(i, j)
                            : Math.sqrt(0.35) * (gains.get(i, 0) + shared.get(i, parcels))
                                + Math.sqrt(0.3) * own.get(i, j);
                    return (Math.exp(s * z) - mean) / deviation;
                  }));
        }
        return all;
      }
    };
  }

  /** Standard normal values that correlate by so much between a person's recordings. */
  private static Matrix normal(
      int[] recordings, int columns, double within, SplittableRandom random) {
    Matrix values = Matrix.zeros(IntStream.of(recordings).sum(), columns);
    for (int j = 0; j < columns; j++) {
      int row = 0;
      for (int count : recordings) {
        double own = Math.sqrt(within) * random.nextGaussian();
        for (int k = 0; k < count; k++) {
          values.set(row++, j, own + Math.sqrt(1 - within) * random.nextGaussian());
        }
      }
    }
    return values;
  }

  /**
   * All primary families of a real study. Its people are shuffled, and so are their two recordings.
   */
  private static Source real(String folder) throws IOException {
    TestedResults results =
        TestedResults.read(Location.of(folder), Optional.empty(), Optional.empty());
    Design real = Design.of(results.recordings().roster(), Question.compare("condition", "1", "2"));
    Terminal terminal =
        new Terminal(new PrintWriter(System.out), new PrintWriter(System.err), false);
    Location scratch = Location.of(Files.createTempDirectory("group-null").toString());
    try (Engine engine = new Engine(Optional.empty(), false, terminal)) {
      Measurements all =
          SpectralFamilies.added(results.measure(engine, scratch, real.recordings()));
      Measurements measured = all.with(all.families().stream().filter(all::isPrimary).toList());
      List<Matrix> standard =
          measured.families().stream().map(one -> standardised(one.values())).toList();
      return new Source() {
        @Override
        public Measurements measured() {
          return measured;
        }

        @Override
        public List<Matrix> draw(int[] recordings, SplittableRandom random) {
          List<Design.Person> people = new ArrayList<>(real.people());
          Collections.shuffle(people, new Random(random.nextLong()));
          IntStream.Builder rows = IntStream.builder();
          for (int i = 0; i < recordings.length; i++) {
            int first = random.nextInt(2);
            for (int k = 0; k < recordings[i]; k++) {
              rows.add(people.get(i).recordings().get(first ^ k)[0]);
            }
          }
          int[] used = rows.build().toArray();
          return standard.stream().map(values -> values.pickRows(used)).toList();
        }
      };
    } finally {
      scratch.delete();
    }
  }

  private static Matrix standardised(Matrix values) {
    Matrix standard = Matrix.zeros(values.rows(), values.columns());
    for (int j = 0; j < values.columns(); j++) {
      double[] known = Arrays.stream(values.column(j)).filter(Double::isFinite).toArray();
      double mean = StatUtils.mean(known);
      double deviation = Math.sqrt(StatUtils.variance(known));
      for (int i = 0; i < values.rows(); i++) {
        standard.set(i, j, (values.get(i, j) - mean) / deviation);
      }
    }
    return standard;
  }
}
