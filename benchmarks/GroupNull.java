import crosstalk.filesystem.Location;
import crosstalk.group.Design;
import crosstalk.group.Edges;
import crosstalk.group.Family;
import crosstalk.group.Finding;
import crosstalk.group.Findings;
import crosstalk.group.GroupAnalysis;
import crosstalk.group.Measurements;
import crosstalk.group.Places;
import crosstalk.group.Question;
import crosstalk.group.Roster;
import crosstalk.group.TestSettings;
import crosstalk.group.TestedFamily;
import crosstalk.job.group.TestedResults;
import crosstalk.linalg.Matrix;
import crosstalk.linalg.Span;
import crosstalk.quantity.Element;
import crosstalk.run.engine.Engine;
import crosstalk.run.terminal.Terminal;
import crosstalk.signal.Band;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.hipparchus.stat.StatUtils;

/**
 * GroupNull.java RESULTS [STUDIES [DESIGN...]]: how often each correction finds something in real
 * networks whose labels were shuffled, and how often it finds a planted subnetwork. RESULTS is a
 * run of connectivity, with 12 parcels or more, in which every person has the conditions 1 and 2.
 * Its band alpha is used.
 */
public final class GroupNull {
  private static final TestSettings SETTINGS = new TestSettings(1000, 3, 0.05);
  private static final int[] PLANTED = {0, 2, 4, 6, 8, 10};

  public static void main(String[] arguments) throws IOException {
    TestedResults results =
        TestedResults.read(Location.of(arguments[0]), Optional.empty(), Optional.empty());
    int studies = arguments.length > 1 ? Integer.parseInt(arguments[1]) : 500;
    List<String> designs =
        arguments.length > 2
            ? List.of(arguments).subList(2, arguments.length)
            : List.of("paired", "groups", "confounded", "score", "planted");
    Design real = Design.of(results.recordings().roster(), Question.compare("condition", "1", "2"));
    Terminal terminal =
        new Terminal(new PrintWriter(System.out), new PrintWriter(System.err), false);
    try (Engine engine = new Engine(Optional.empty(), false, terminal)) {
      Location scratch = Location.of(Files.createTempDirectory("group-null").toString());
      Measurements all = results.measure(engine, scratch, real.recordings());
      List<Family> alpha =
          all.families().stream()
              .filter(one -> one.band().equals("alpha"))
              .map(one -> with(one, one.values()))
              .toList();
      Measurements measured =
          new Measurements(all.parcels(), alpha, all.seconds(), all.crossTalk());
      scratch.delete();
      for (String design : designs) {
        List<Map<String, Double>> rates =
            IntStream.range(0, design.equals("planted") ? studies / 10 : studies)
                .parallel()
                .mapToObj(study -> rates(design, study(design, real, measured, study)))
                .toList();
        System.out.printf("%s, %d studies%n", design, rates.size());
        for (String name : rates.get(0).keySet()) {
          double[] each = rates.stream().mapToDouble(study -> study.get(name)).toArray();
          System.out.printf(
              "  %-34s %5.1f%% +- %.1f%n",
              name,
              100 * StatUtils.mean(each),
              196 * Math.sqrt(StatUtils.variance(each) / each.length));
        }
      }
    }
  }

  /**
   * Pairs swap their conditions at random. The other designs take condition 1, and deal the people
   * into groups of a third and two thirds. The confounding age correlates with the group by 0.6,
   * and moves every value by one standard deviation for each of its own.
   */
  private static GroupAnalysis study(String kind, Design real, Measurements measured, int study) {
    Random random = new Random(new SplittableRandom(study).nextLong());
    boolean paired = kind.equals("paired") || kind.equals("planted");
    List<Design.Person> people = new ArrayList<>(real.people());
    Collections.shuffle(people, random);
    List<Roster.Row> rows = new ArrayList<>();
    double[] ages = new double[real.recordings().size()];
    boolean[] first = new boolean[ages.length];
    for (int i = 0; i < people.size(); i++) {
      Design.Person person = people.get(i);
      boolean side = paired ? random.nextBoolean() : i % 3 == 0;
      for (int recording :
          paired
              ? new int[] {person.recordings().get(0)[0], person.recordings().get(1)[0]}
              : person.recordings().get(0)) {
        first[recording] = side == (recording == person.recordings().get(0)[0]);
        ages[recording] = (side ? 1.27 : 0) + 0.8 * random.nextGaussian();
        rows.add(
            new Roster.Row(
                real.recordings().get(recording),
                Map.of(
                    "person", person.name(),
                    "label", first[recording] ? "a" : "b",
                    "age", String.valueOf(ages[recording]),
                    "score", String.valueOf(Math.exp(random.nextGaussian())))));
      }
    }
    Design design =
        Design.of(
            new Roster("shuffled", List.of("person", "label", "age", "score"), rows),
            switch (kind) {
              case "confounded" -> Question.compare("label", "a", "b", "age");
              case "score" -> Question.correlate("score");
              default -> Question.compare("label", "a", "b");
            });
    int[] used = design.recordings().stream().mapToInt(real.recordings()::indexOf).toArray();
    Edges edges = new Edges(measured.parcels().size());
    List<Family> families = new ArrayList<>();
    for (Family family : measured.families()) {
      Matrix values =
          family.values().pick(used, IntStream.range(0, family.values().columns()).toArray());
      for (int j = 0; j < values.columns(); j++) {
        boolean planted = kind.equals("planted") && isTarget(family) && isPlanted(edges, j);
        double spread =
            kind.equals("confounded") || planted
                ? Math.sqrt(StatUtils.variance(values.column(j)))
                : 0;
        for (int i = 0; i < used.length; i++) {
          values.set(
              i,
              j,
              values.get(i, j) + spread * (planted ? (first[used[i]] ? 1 : 0) : ages[used[i]]));
        }
      }
      families.add(with(family, values));
    }
    double[] seconds = Arrays.stream(used).mapToDouble(i -> measured.seconds()[i]).toArray();
    return GroupAnalysis.run(
        design,
        new Measurements(
            measured.parcels(), families, seconds, family -> new double[edges.count()]),
        SETTINGS,
        study,
        parts ->
            parts
                .flatMap(part -> part.draw(new Span(0, part.permutations().count())).stream())
                .toList());
  }

  private static Family with(Family family, Matrix values) {
    return new Family(family.type(), family.at(), values.columns(), () -> values, family.links());
  }

  private static Map<String, Double> rates(String kind, GroupAnalysis test) {
    Map<String, Double> rates = new LinkedHashMap<>();
    if (kind.equals("planted")) {
      List<Finding> found =
          new Findings(
                  test,
                  new Places(test.measured().parcels(), () -> new int[0][]),
                  band -> new Band(band, 8, 13),
                  List.of())
              .all().stream()
                  .filter(one -> one.connected() && isTarget(one.family()))
                  .filter(
                      one ->
                          Arrays.stream(one.columns())
                                  .filter(edge -> isPlanted(test.edges(), edge))
                                  .count()
                              >= 8)
                  .toList();
      rates.put("most of its 15 edges, in the family", found.isEmpty() ? 0.0 : 1);
      rates.put("a finding, over the run", found.stream().anyMatch(one -> one.holds()) ? 1.0 : 0);
      return rates;
    }
    List<TestedFamily> all = test.families();
    List<TestedFamily> power =
        all.stream().filter(one -> one.family().isPer(Element.PARCEL)).toList();
    List<TestedFamily> networks =
        all.stream().filter(one -> one.family().isPer(Element.EDGE)).toList();
    rates.put(
        "p, of all tests",
        share(all.stream().flatMap(one -> one.tests().stream()).toList(), one -> one.p() <= 0.05));
    rates.put(
        "p_fwe, of families of power", share(power, one -> any(one, own -> own.pFwe() <= 0.05)));
    rates.put(
        "p_fwe, of families of edges", share(networks, one -> any(one, own -> own.pFwe() <= 0.05)));
    rates.put("q, of families of power", share(power, one -> any(one, own -> own.q() <= 0.05)));
    rates.put("q, of families of edges", share(networks, one -> any(one, own -> own.q() <= 0.05)));
    rates.put(
        "components, of networks",
        share(networks, one -> one.components().stream().anyMatch(own -> own.p() <= 0.05)));
    boolean overRun =
        test.primary().stream()
            .anyMatch(
                one ->
                    any(one, own -> own.pRun() <= 0.05)
                        || one.components().stream().anyMatch(own -> own.pRun() <= 0.05));
    rates.put("p_run, of studies", overRun ? 1.0 : 0);
    return rates;
  }

  private static boolean isTarget(Family family) {
    return family.isPer(Element.EDGE) && family.band().equals("alpha");
  }

  private static boolean isPlanted(Edges edges, int edge) {
    return edges
        .ends(new int[] {edge})
        .allMatch(parcel -> Arrays.binarySearch(PLANTED, parcel) >= 0);
  }

  private static boolean any(TestedFamily family, Predicate<TestedFamily.Test> found) {
    return family.tests().stream().anyMatch(found);
  }

  private static <T> double share(List<T> items, Predicate<T> found) {
    return items.stream().filter(found).count() / (double) items.size();
  }
}
