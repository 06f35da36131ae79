import crosstalk.connectivity.measure.BlockSums;
import crosstalk.connectivity.measure.Measure;
import crosstalk.connectivity.measure.Measures;
import crosstalk.connectivity.measure.Nodes;
import crosstalk.connectivity.measure.Sampling;
import crosstalk.connectivity.measure.Signals;
import crosstalk.filesystem.Location;
import crosstalk.geometry.Points;
import crosstalk.group.Design;
import crosstalk.group.Family;
import crosstalk.group.Finding;
import crosstalk.group.Findings;
import crosstalk.group.Flag;
import crosstalk.group.GroupAnalysis;
import crosstalk.group.Measurements;
import crosstalk.group.Places;
import crosstalk.group.Pooling;
import crosstalk.group.Question;
import crosstalk.group.Roster;
import crosstalk.group.TestSettings;
import crosstalk.job.group.TestedResults;
import crosstalk.linalg.Matrix;
import crosstalk.linalg.Span;
import crosstalk.quantity.Element;
import crosstalk.quantity.Trait;
import crosstalk.recording.EpochBlocks;
import crosstalk.run.engine.Engine;
import crosstalk.run.terminal.Terminal;
import crosstalk.signal.Band;
import crosstalk.signal.Complex;
import crosstalk.statistics.Finite;
import crosstalk.table.ParquetTable;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hipparchus.stat.StatUtils;

/**
 * Amounts.java [RESULTS...]: what blocks do to a comparison. For each study that amounts.py has
 * run, the people are dealt into a group of short and one of long recordings, and the false results
 * are counted. Without any, a coupling is planted in generated signals, and its d is given for each
 * way of using recordings of unequal length.
 */
public final class Amounts {
  private static final int STUDIES = 500;
  private static final int PEOPLE = 36;
  private static final TestSettings SETTINGS = new TestSettings(300, 3, 0.05);

  /** An epoch of 5 s, at the rate to which alpha is thinned. */
  private static final int SAMPLES = 125;

  private static final Measure CIPLV = Measures.named("ciplv");
  private static final Measure.Pairing PAIR =
      Measure.Pairing.among(
          2,
          new Nodes(Matrix.identity(2), Matrix.identity(2), new Points(new double[6])),
          new Band("alpha", 8, 13),
          new Sampling(25, SAMPLES, 1, false));

  public static void main(String[] arguments) throws IOException {
    for (String results : arguments) {
      System.out.println(results);
      falseResults(Location.of(results));
    }
    if (arguments.length == 0) {
      planted("1 to 2 minutes", 12, 24);
      planted("1 to 5 minutes", 12, 60);
      planted("5 minutes", 60, 60);
    }
  }

  private static void falseResults(Location study) throws IOException {
    Location links = Location.of(study.name() + "-links");
    TestedResults results = TestedResults.read(study, Optional.of(links), Optional.empty());
    List<String> names = results.recordings().seconds().keySet().stream().sorted().toList();
    Terminal terminal =
        new Terminal(new PrintWriter(System.out), new PrintWriter(System.err), false);
    try (Engine engine = new Engine(Optional.empty(), false, terminal)) {
      Location scratch = Location.of(Files.createTempDirectory("amounts").toString());
      Measurements all = results.measure(engine, scratch, names);
      Map<String, List<Family>> byMeasure =
          all.families().stream()
              .filter(one -> one.has(Trait.BIASED_BY_AMOUNT_OF_DATA) && all.isPrimary(one))
              .map(one -> part(one, IntStream.range(0, names.size()), columns(one)))
              .collect(Collectors.groupingBy(Family::measure, TreeMap::new, Collectors.toList()));
      scratch.delete();
      Map<String, Set<String>> linked = linked(links.resolve("parquet/links"));
      byMeasure.forEach(
          (measure, families) -> {
            System.out.printf(
                "  %-17s short minus long: %s; false (with those flagged amount):",
                measure, bias(families));
            for (int shorts : new int[] {18, 8, 28}) {
              int significant = 0;
              int unflagged = 0;
              for (int seed = 0; seed < STUDIES; seed++) {
                List<Finding> found = found(all, families, names, linked, shorts, seed);
                significant += found.isEmpty() ? 0 : 1;
                unflagged +=
                    found.stream().allMatch(one -> one.flags().contains(Flag.AMOUNT)) ? 0 : 1;
              }
              System.out.printf(
                  " %d short: %.1f%% (%.1f%%)",
                  shorts, 100.0 * unflagged / STUDIES, 100.0 * significant / STUDIES);
            }
            System.out.println();
          });
    }
  }

  /** Each person's rows follow each other, and the long recording's comes first. */
  private static String bias(List<Family> families) {
    List<double[]> means =
        families.stream().map(one -> one.meanOver(columns(one).toArray())).toList();
    double[] mean = new double[means.get(0).length];
    Arrays.setAll(mean, row -> Finite.mean(means.stream().mapToDouble(own -> own[row])));
    int each = mean.length / PEOPLE;
    double[] differences =
        IntStream.range(0, PEOPLE)
            .map(person -> each * person)
            .mapToDouble(
                first -> Finite.mean(Arrays.stream(mean, first + 1, first + each)) - mean[first])
            .filter(Double::isFinite)
            .toArray();
    return String.format(
        "%+.4f +- %.4f, of %.4f",
        StatUtils.mean(differences),
        2 * Math.sqrt(StatUtils.variance(differences) / differences.length),
        Finite.mean(Arrays.stream(mean)));
  }

  /** For each band and pair of parcels, the recordings that have a link that may lie there. */
  private static Map<String, Set<String>> linked(Location table) {
    Map<String, Set<String>> linked = new HashMap<>();
    ParquetTable.forEachRow(
        table,
        List.of("subject", "band", "p", "may_lie_in_a", "may_lie_in_b"),
        row -> {
          for (String a : row.text("may_lie_in_a").split(";")) {
            for (String b : row.text("may_lie_in_b").split(";")) {
              for (String pair :
                  row.number("p") <= 0.05 ? List.of(a + b, b + a) : List.<String>of()) {
                linked
                    .computeIfAbsent(row.text("band") + pair, none -> new HashSet<>())
                    .add(row.text("subject"));
              }
            }
          }
        });
    return linked;
  }

  /** Pairs of parcels are chosen again, from the links of the recordings that were dealt. */
  private static List<Finding> found(
      Measurements all,
      List<Family> families,
      List<String> names,
      Map<String, Set<String>> linked,
      int shorts,
      int seed) {
    List<Integer> people = new ArrayList<>(IntStream.range(0, PEOPLE).boxed().toList());
    Random random = new Random(new SplittableRandom(seed).nextLong());
    Collections.shuffle(people, random);
    int each = names.size() / PEOPLE;
    List<Roster.Row> rows = new ArrayList<>();
    for (int person : people) {
      int side = rows.size() < shorts ? 1 : 0;
      int row = each * person + side * random.nextInt(1, each);
      rows.add(new Roster.Row(names.get(row), Map.of("side", "s" + side)));
    }
    Design design =
        Design.of(new Roster("dealt", List.of("side"), rows), Question.compare("side", "s1", "s0"));
    int[] used = design.recordings().stream().mapToInt(names::indexOf).toArray();
    List<Family> dealt = new ArrayList<>();
    for (Family family : families) {
      IntStream chosen =
          columns(family)
              .filter(
                  column -> {
                    if (!family.isPer(Element.PAIR)) {
                      return true;
                    }
                    Family.Pair pair = family.links().get(column);
                    Set<String> with = linked.get(family.band() + pair.a() + pair.b());
                    return 4 * design.recordings().stream().filter(with::contains).count()
                        >= people.size();
                  });
      dealt.add(part(family, Arrays.stream(used), chosen));
    }
    dealt.removeIf(family -> family.columns() == 0);
    if (dealt.isEmpty()) {
      return List.of();
    }
    UnaryOperator<double[]> pick =
        values -> Arrays.stream(used).mapToDouble(row -> values[row]).toArray();
    Pooling pooling = new Pooling(all.pooling().seconds().andThen(pick), List.of());
    GroupAnalysis analysis =
        GroupAnalysis.run(
            design,
            new Measurements(
                all.parcels(),
                dealt,
                pick.apply(all.seconds()),
                all.crossTalk(),
                Optional.empty(),
                pooling),
            SETTINGS,
            seed,
            parts ->
                parts
                    .flatMap(one -> one.draw(new Span(0, one.permutations().count())).stream())
                    .toList());
    Places places = new Places(all.parcels(), () -> new int[0][]);
    return new Findings(analysis, places, band -> new Band(band, 8, 13), List.of())
        .all().stream().filter(one -> one.pRun() <= 0.05).toList();
  }

  private static IntStream columns(Family family) {
    return IntStream.range(0, family.columns());
  }

  private static Family part(Family family, IntStream rows, IntStream columns) {
    int[] chosen = columns.toArray();
    Matrix values = family.values().pick(rows.toArray(), chosen);
    List<Family.Pair> pairs =
        family.links().isEmpty()
            ? List.of()
            : Arrays.stream(chosen)
                .mapToObj(family.links()::get)
                .map(pair -> new Family.Pair(pair.a(), pair.b(), List.of()))
                .toList();
    return new Family(family.type(), family.at(), chosen.length, () -> values, pairs);
  }

  /** Each group has 1,000 recordings, of from so many to so many epochs. */
  private static void planted(String lengths, int fewest, int most) {
    System.out.println("Recordings of " + lengths + ": d of ciplv");
    String[] ways = {"cut to the shortest", "cut to 25 s", "blocks of auto", "blocks of 20 s"};
    for (double coupling : new double[] {0.06, 0.12}) {
      SplittableRandom random = new SplittableRandom(1);
      Matrix[] groups = {Matrix.zeros(1000, ways.length), Matrix.zeros(1000, ways.length)};
      for (int row = 0; row < 2000; row++) {
        List<Signals> epochs =
            recording(random.nextInt(fewest, most + 1), row % 2 * coupling, random);
        double[] values = {
          ciplv(epochs.subList(0, fewest), fewest),
          ciplv(epochs.subList(0, 5), 5),
          ciplv(epochs, fewest),
          ciplv(epochs, 4)
        };
        groups[row % 2].setRows(row / 2, new Matrix(1, values.length, values));
      }
      System.out.printf("  coherence %.2f:", coupling);
      for (int way = 0; way < ways.length; way++) {
        double[] without = groups[0].column(way);
        double[] with = groups[1].column(way);
        double spread = Math.sqrt((StatUtils.variance(without) + StatUtils.variance(with)) / 2);
        System.out.printf(
            " %s %.2f;", ways[way], (StatUtils.mean(with) - StatUtils.mean(without)) / spread);
      }
      System.out.println();
    }
  }

  /**
   * Two analytic signals, of which one follows the other by a quarter of a cycle. People differ in
   * the width of their rhythm, and by 30% in their coupling.
   */
  private static List<Signals> recording(int epochs, double coupling, SplittableRandom random) {
    double pole = random.nextDouble(0.5, 0.8);
    double own = coupling * (1 + 0.3 * random.nextGaussian());
    double[] state = new double[4];
    List<Signals> all = new ArrayList<>();
    while (all.size() < epochs) {
      Complex epoch = Complex.zeros(SAMPLES, 2);
      for (int t = 0; t < SAMPLES; t++) {
        Arrays.setAll(state, k -> pole * state[k] + random.nextGaussian());
        epoch.real().set(t, 0, state[0]);
        epoch.imaginary().set(t, 0, state[1]);
        epoch.real().set(t, 1, state[2] + own * state[1]);
        epoch.imaginary().set(t, 1, state[3] - own * state[0]);
      }
      all.add(Signals.of(PAIR.sampling(), PAIR.band(), epoch::real, () -> epoch));
    }
    return all;
  }

  private static double ciplv(List<Signals> epochs, int inBlock) {
    BlockSums sums =
        new BlockSums(List.of(CIPLV), PAIR, EpochBlocks.consecutive(epochs.size(), inBlock));
    epochs.forEach(sums::add);
    return sums.result(CIPLV).get(0, 1);
  }
}
