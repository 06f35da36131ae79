import crosstalk.connectivity.estimator.BandPower;
import crosstalk.connectivity.estimator.Connectivity;
import crosstalk.group.Design;
import crosstalk.group.Expectation;
import crosstalk.group.Expectations;
import crosstalk.group.Family;
import crosstalk.group.Finding;
import crosstalk.group.Findings;
import crosstalk.group.Gazetteer;
import crosstalk.group.GroupAnalysis;
import crosstalk.group.Measurements;
import crosstalk.group.PermutationBatches;
import crosstalk.group.Places;
import crosstalk.group.Question;
import crosstalk.group.Roster;
import crosstalk.group.TestSettings;
import crosstalk.linalg.Matrix;
import crosstalk.linalg.Span;
import crosstalk.quantity.Coordinates;
import crosstalk.quantity.Dimension;
import crosstalk.quantity.QuantityType;
import crosstalk.signal.Band;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * ExpectedRates.java STUDIES [DESIGN...]: how often an expectation is significant in generated
 * results that do not differ, and how often it and the exploratory test find a planted effect. A
 * study has power and two networks in five bands, on six parcels. Half of each value's variance is
 * shared within its family.
 */
public final class ExpectedRates {
  private static final List<String> PARCELS =
      List.of(
          "cuneus-lh",
          "cuneus-rh",
          "postcentral-lh",
          "postcentral-rh",
          "precentral-lh",
          "precentral-rh");
  private static final List<String> BANDS = List.of("delta", "theta", "alpha", "beta", "gamma");
  private static final Gazetteer REGIONS =
      new Gazetteer(List.of(Gazetteer.Labelling.withoutMesh(PARCELS)));
  private static final TestSettings SETTINGS = new TestSettings(500, 3, 0.05);
  private static final String TRUE = "power:alpha:occipital:lower";
  private static final List<String> EXPECTED =
      List.of(
          TRUE,
          "power:alpha:occipital:higher",
          "power:alpha:lh/rh:higher",
          "*:alpha:*:lower",
          "power:*:frontal:higher plv:beta:lh~rh:lower power:theta:*:*");

  /**
   * A design, and the noise that it meets.
   *
   * @param first how many people have level a; zero for a score
   * @param second the same for b; zero for pairs
   * @param spread the standard deviation at level a, over that at b
   * @param skewed whether values, and a score, are log-normal with a skewness of 2.9
   */
  private record Case(String name, int first, int second, double spread, boolean skewed) {
    int recordings() {
      return second == 0 ? 2 * first : first + second;
    }

    double noise(double normal) {
      return skewed ? (Math.exp(0.7 * normal) - Math.exp(0.245)) / 1.016 : normal;
    }
  }

  private static final List<Case> CASES =
      List.of(
          new Case("pairs", 20, 0, 1, false),
          new Case("pairs-skewed", 20, 0, 1, true),
          new Case("groups", 18, 18, 1, false),
          new Case("small-skewed", 4, 8, 1, true),
          new Case("unequal-skewed", 8, 28, 1, true),
          new Case("unequal-spread", 8, 28, 3, false),
          new Case("score-skewed", 0, 30, 1, true),
          new Case("spread-skewed", 8, 28, 3, true),
          new Case("pairs-spread-skewed", 20, 0, 3, true));

  private ExpectedRates() {}

  public static void main(String[] arguments) {
    int studies = Integer.parseInt(arguments[0]);
    List<String> chosen = List.of(arguments).subList(1, arguments.length);
    System.out.println("design\t" + String.join("\t", EXPECTED));
    for (Case one : CASES) {
      if (chosen.isEmpty() || chosen.contains(one.name)) {
        int[] found = new int[EXPECTED.size()];
        for (int study = 0; study < studies; study++) {
          Findings findings = study(one, study, 0);
          for (int e = 0; e < found.length; e++) {
            found[e] += expect(EXPECTED.get(e), findings, study).significant().isEmpty() ? 0 : 1;
          }
        }
        System.out.println(one.name + shares(found, studies));
      }
    }
    if (chosen.isEmpty() || chosen.contains("planted")) {
      System.out.println("planted\t" + TRUE + "\t*:alpha:*:lower\texploratory");
      planted(CASES.get(0), studies);
      planted(CASES.get(2), studies);
      planted(CASES.get(4), studies);
    }
  }

  /** Occipital alpha power is lower by 0.7 of a recording's standard deviation. */
  private static void planted(Case one, int studies) {
    int[] found = new int[3];
    for (int study = 0; study < studies; study++) {
      Findings findings = study(one, study, -0.7);
      Family alpha = findings.analysis().measured().families().get(3 * BANDS.indexOf("alpha"));
      for (int e = 0; e < 2; e++) {
        Expectations tested = expect(e == 0 ? TRUE : "*:alpha:*:lower", findings, study);
        found[e] += tested.significant().stream().anyMatch(r -> r.source().equals(alpha)) ? 1 : 0;
      }
      Stream<Finding> explored = findings.with(Finding.Verdict.HOLDS).stream();
      found[2] += explored.anyMatch(finding -> finding.family().equals(alpha)) ? 1 : 0;
    }
    System.out.println(one.name + shares(found, studies));
  }

  private static Findings study(Case one, int seed, double effect) {
    SplittableRandom random = new SplittableRandom(31L * seed + one.name.hashCode());
    Design design = design(one, random);
    boolean[] isA = new boolean[one.recordings()];
    IntStream.range(0, isA.length)
        .forEach(i -> isA[i] = design.recordings().get(i).startsWith("a"));
    List<Family> families = new ArrayList<>();
    for (String band : BANDS) {
      Coordinates at = Coordinates.NONE.with(Dimension.BAND, band);
      families.add(
          family(BandPower.ABSOLUTE, at, one, isA, band.equals("alpha") ? effect : 0, random));
      for (String measure : List.of("plv", "aec")) {
        families.add(
            family(Connectivity.EDGES, at.with(Dimension.MEASURE, measure), one, isA, 0, random));
      }
    }
    double[] seconds = new double[one.recordings()];
    Arrays.fill(seconds, 60);
    Measurements measured = new Measurements(PARCELS, families, seconds, family -> new double[15]);
    return new Findings(
        GroupAnalysis.run(design, measured, SETTINGS, seed, ExpectedRates::draw),
        new Places(PARCELS, () -> new int[0][]),
        name -> new Band(name, 8, 13),
        List.of());
  }

  private static Family family(
      QuantityType type,
      Coordinates at,
      Case one,
      boolean[] isA,
      double effect,
      SplittableRandom random) {
    double[] shared = new double[one.recordings()];
    Arrays.setAll(shared, i -> random.nextGaussian());
    Matrix.Entries value =
        (i, j) -> {
          double noise = one.noise((shared[i] + random.nextGaussian()) / Math.sqrt(2));
          return isA[i] ? one.spread * noise + (j < 2 ? effect : 0) : noise;
        };
    return new Family(type, at, Matrix.of(shared.length, type.element().count(6), value));
  }

  private static Design design(Case one, SplittableRandom random) {
    List<Roster.Row> rows = new ArrayList<>();
    for (int i = 0; i < one.recordings(); i++) {
      String person = "p" + (100 + (one.second == 0 ? i % one.first : i));
      String score = String.valueOf(one.noise(random.nextGaussian()));
      String level = i < one.first ? "a" : "b";
      rows.add(new Roster.Row(level + i, Map.of("person", person, "level", level, "x", score)));
    }
    return Design.of(
        new Roster("cohort.tsv", List.of("person", "level", "x"), rows),
        one.first == 0 ? Question.correlate("x") : Question.compare("level", "a", "b"));
  }

  private static Expectations expect(String words, Findings findings, int seed) {
    List<Expectation> expected = Stream.of(words.split(" ")).map(Expectation::parse).toList();
    return Expectations.test(expected, findings, REGIONS, seed, ExpectedRates::draw);
  }

  private static List<PermutationBatches.Draws> draw(Stream<PermutationBatches> parts) {
    return parts
        .flatMap(part -> part.draw(new Span(0, part.permutations().count())).stream())
        .toList();
  }

  private static String shares(int[] counts, int studies) {
    return IntStream.of(counts)
        .mapToObj(count -> String.format("\t%.1f%%", 100.0 * count / studies))
        .reduce("", String::concat);
  }
}
