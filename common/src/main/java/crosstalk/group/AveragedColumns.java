package crosstalk.group;

import crosstalk.fault.InputException;
import crosstalk.fault.Setting;
import crosstalk.fault.Words;
import crosstalk.group.Design.Person;
import crosstalk.group.Roster.Row;
import crosstalk.statistics.Percentile;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.hipparchus.stat.StatUtils;

/**
 * Finds the columns over which a person's recordings would be averaged, and whose values go with
 * what is tested. If only the patients have a second task, the test would compare tasks.
 *
 * @param roster the rows that the people's recordings are numbered in
 */
record AveragedColumns(Roster roster, List<Person> people, DesignCells cells, Question question) {
  /**
   * The plain names of columns that number repetitions, or that describe a recording and not what
   * was recorded: the cohort table's, and those that results add.
   */
  private static final Pattern DESCRIBING =
      Pattern.compile(
          "(run|rep|repeat|repetition|split|chunk|segment|part|block)(s|id|no|nr|number|index)?"
              + "|(run)?(channels|badchannels|rank|noise|rate|seconds(used)?|epochs(dropped)?|blocks"
              + "|links|owncortex|poorfits)|bads|matrix.*|duration|format");

  /** A column with more values holds identifiers or measurements. */
  private static final int MOST_VALUES = 50;

  /** Two sides are unlike if a value's share of their people differs by more than this. */
  private static final double UNLIKE = 1.0 / 3;

  /** Or if its share of their recordings differs by so many standard errors: p is 0.001. */
  private static final double BEYOND_CHANCE = 3.3;

  /** A value of a column on one side: for each of its people, the share of their recordings. */
  private record Share(String side, double[] ofEach) {
    long people() {
      return Arrays.stream(ofEach).filter(share -> share > 0).count();
    }

    double ofPeople() {
      return people() / (double) ofEach.length;
    }

    double squaredError() {
      return StatUtils.variance(ofEach) / ofEach.length;
    }

    /** One person who missed a task does not make two sides unlike, however small they are. */
    boolean exceeds(Share other) {
      double ofRecordings = StatUtils.mean(ofEach) - StatUtils.mean(other.ofEach);
      double ofPeople = ofPeople() - other.ofPeople();
      double error = Math.sqrt(squaredError() + other.squaredError());
      return people() > 1
          && ((ofPeople > UNLIKE + 1e-9 && ofPeople * other.ofEach.length > 1.5)
              || ofRecordings > BEYOND_CHANCE * error + 1e-9);
    }

    String described() {
      return Words.format(
          "%s of the recordings with %s (in %,d of %s)",
          Words.percent(StatUtils.mean(ofEach)),
          side,
          people(),
          Words.count(ofEach.length, "person", "people"));
    }
  }

  /**
   * Gives a note for each such column that the user has named as one to average over.
   *
   * @throws InputException for any other
   */
  List<String> check() {
    Map<String, List<List<Row>>> sides = sides();
    List<String> notes = new ArrayList<>();
    for (String column : roster.columns()) {
      if (DESCRIBING.matcher(Roster.plain(column)).matches()
          || question.score().equals(Optional.of(column))
          || question.covariates().contains(column)) {
        continue;
      }
      Levels levels = new Levels(roster, column);
      Optional<String> imbalance = imbalance(levels, sides);
      String name = Words.quote(column);
      if (imbalance.isPresent() && !question.averaged().contains(column)) {
        String typed = Words.forShell(column);
        throw InputException.in(
            roster.source(),
            Words.format(
                "would have each person's recordings averaged over %s, which goes with what is"
                    + " tested: %s",
                name, imbalance.get()),
            Words.format(
                "Choose one of %s with %s %s=VALUE, compare them with %s %s, or give %s %s if the"
                    + " average is meant.",
                Roster.listed(levels.names()),
                Setting.WHERE,
                typed,
                Setting.COMPARE,
                typed,
                Setting.AVERAGE,
                typed));
      }
      imbalance.ifPresent(
          how ->
              notes.add(
                  Words.format(
                      "Recordings were averaged over %s, as asked, and a difference may be one of"
                          + " that column: %s.",
                      name, how)));
    }
    return notes;
  }

  /** What is averaged for each person, by cell. A score splits each cell at its median. */
  private Map<String, List<List<Row>>> sides() {
    double median = Percentile.median(people.stream().mapToDouble(Person::score).toArray());
    boolean medianIsLargest = people.stream().noneMatch(one -> one.score() > median);
    Map<String, List<List<Row>>> sides = new TreeMap<>();
    for (Person person : people) {
      boolean high = medianIsLargest ? person.score() == median : person.score() > median;
      for (int cell : cells.all().toArray()) {
        List<String> name = new ArrayList<>();
        if (!cells.factors().isEmpty()) {
          name.add(Words.quote(cells.described(cell)));
        }
        question
            .score()
            .ifPresent(one -> name.add((high ? "a high " : "a low ") + Words.quote(one)));
        List<Row> rows =
            IntStream.of(person.recordings().get(cell)).mapToObj(roster.rows()::get).toList();
        if (!rows.isEmpty()) {
          sides.computeIfAbsent(String.join(" and ", name), none -> new ArrayList<>()).add(rows);
        }
      }
    }
    return sides;
  }

  /** In words, for the value that some side has least of; empty if nothing unlike is averaged. */
  private static Optional<String> imbalance(Levels levels, Map<String, List<List<Row>>> sides) {
    boolean averaged =
        sides.values().stream()
            .flatMap(List::stream)
            .anyMatch(rows -> rows.stream().map(levels::of).distinct().count() > 1);
    if (!averaged || levels.names().size() > MOST_VALUES) {
      return Optional.empty();
    }
    for (String value :
        levels.names().stream().sorted(Comparator.comparing(levels::people)).toList()) {
      List<Share> shares = new ArrayList<>();
      sides.forEach(
          (side, each) ->
              shares.add(
                  new Share(
                      side,
                      each.stream().mapToDouble(rows -> share(rows, levels, value)).toArray())));
      for (Share more : shares) {
        for (Share fewer : shares) {
          if (more.exceeds(fewer)) {
            return Optional.of(
                Words.quote(value)
                    + " makes up "
                    + more.described()
                    + ", and "
                    + fewer.described());
          }
        }
      }
    }
    return Optional.empty();
  }

  private static double share(List<Row> rows, Levels levels, String value) {
    return Collections.frequency(rows.stream().map(levels::of).toList(), value)
        / (double) rows.size();
  }
}
