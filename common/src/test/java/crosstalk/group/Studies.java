package crosstalk.group;

import crosstalk.linalg.Matrix;
import crosstalk.linalg.Span;
import crosstalk.quantity.Coordinates;
import crosstalk.quantity.Dimension;
import crosstalk.quantity.QuantityType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Small studies for tests. */
final class Studies {
  private Studies() {}

  /** Takes a header and rows of cells between spaces. Subjects are numbered in the rows' order. */
  static Roster roster(String header, List<String> lines) {
    List<String> columns = List.of(header.split(" "));
    List<Roster.Row> rows = new ArrayList<>();
    for (String line : lines) {
      Map<String, String> cells = new HashMap<>();
      String[] words = line.split(" ", -1);
      IntStream.range(0, words.length).forEach(j -> cells.put(columns.get(j), words[j]));
      rows.add(new Roster.Row("s" + (1000 + rows.size()), cells));
    }
    return new Roster("cohort.tsv", columns, rows);
  }

  static Roster roster(String header, String... lines) {
    return roster(header, List.of(lines));
  }

  /** So many people, whose even recordings are of condition a and odd ones of b. */
  static Design pairs(int people) {
    return Design.of(
        roster(
            "person condition",
            IntStream.range(0, 2 * people)
                .mapToObj(i -> (100 + i / 2) + (i % 2 == 0 ? " a" : " b"))
                .toList()),
        Question.compare("condition", "a", "b"));
  }

  static Family family(QuantityType type, Matrix values) {
    return new Family(type, at(type, "alpha"), values);
  }

  static Coordinates at(QuantityType type, String band) {
    Coordinates signals =
        Coordinates.NONE.with(Dimension.BAND, band).with(Dimension.EXTRACTION, "mean");
    return type.dimensions().contains(Dimension.MEASURE)
        ? signals.with(Dimension.MEASURE, "plv")
        : signals;
  }

  /** With a minute of each recording, and no cross-talk. */
  static Measurements measured(int parcels, Family... families) {
    double[] seconds = new double[families[0].values().rows()];
    Arrays.fill(seconds, 60);
    return new Measurements(
        IntStream.range(0, parcels).mapToObj(i -> "p" + i).toList(),
        List.of(families),
        seconds,
        family -> new double[new Edges(parcels).count()]);
  }

  static GroupAnalysis test(Design design, Measurements measured, int permutations, long seed) {
    return GroupAnalysis.run(
        design,
        measured,
        new TestSettings(permutations, 3, 0.05),
        seed,
        parts ->
            parts
                .flatMap(part -> part.draw(new Span(0, part.permutations().count())).stream())
                .toList());
  }
}
