package crosstalk.job.group;

import crosstalk.cohort.Cohort;
import crosstalk.fault.InputException;
import crosstalk.fault.Words;
import crosstalk.group.Expectation;
import crosstalk.group.Gazetteer;
import crosstalk.group.Question;
import crosstalk.group.Roster;
import crosstalk.group.StudyDesign;
import crosstalk.group.TestSettings;
import crosstalk.job.finished.RegionPainter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * What is asked of a cohort, and how it is tested.
 *
 * @param question empty if the cohort is only to be described
 * @param where conditions of the form COLUMN=VALUE, which choose the recordings
 */
public record GroupRequest(
    Optional<Question> question,
    List<String> where,
    TestSettings settings,
    List<Expectation> expected) {
  /**
   * Chooses the recordings among those that have results, and finds the cortex to draw on.
   *
   * @param subjectsDir with the atlas, where to look instead of where {@code connectivity} did
   */
  public GroupJob.Plan plan(
      TestedResults results, Optional<String> subjectsDir, Optional<String> atlas) {
    Roster roster = select(results.recordings().roster());
    Optional<StudyDesign> design = design(roster);
    Optional<RegionPainter> cortex =
        results
            .withParcels()
            .flatMap(run -> RegionPainter.find(List.of(run), run.labels(), subjectsDir, atlas));
    Gazetteer regions = ExpectedScope.of(expected, results, cortex, subjectsDir);
    return new GroupJob.Plan(
        results, where, roster, question, design, settings, cortex, expected, regions);
  }

  /** Empty if the cohort is only to be described. */
  public Optional<StudyDesign> design(Roster roster) {
    Optional<StudyDesign> design = question.map(asked -> StudyDesign.of(roster, asked));
    design.ifPresent(this::requireEnoughPermutations);
    return design;
  }

  private void requireEnoughPermutations(StudyDesign design) {
    double share = design.terms().stream().mapToDouble(design::share).min().orElseThrow();
    long needed = Math.round(1 / share / settings.significance());
    if (settings.permutations() < needed) {
      throw new InputException(
          Words.format(
              "With %,d permutations, some of this question's %,d contrasts could never be"
                  + " significant.",
              settings.permutations(), design.tests().size()),
          Words.format("Compare fewer values, or give --permutations %d.", 5 * needed));
    }
  }

  /** The options that make up the question, in the same words however they were ordered. */
  public String asked() {
    List<String> words = new ArrayList<>();
    if (question.isEmpty()) {
      words.add("description");
    }
    for (List<String> option : options(values -> values.stream().sorted().toList())) {
      option.forEach(word -> words.add(word.contains(" ") ? "'" + word + "'" : word));
    }
    return String.join(" ", words);
  }

  /** All of it, as the command {@code group} would take it. For printing only. */
  public List<String> arguments() {
    List<String> words = new ArrayList<>();
    for (List<String> option : options(values -> values)) {
      words.add(option.get(0) + "=" + option.get(1));
      words.addAll(option.subList(2, option.size()));
    }
    words.add("--permutations=" + settings.permutations());
    words.add("--edge-threshold=" + settings.edgeThreshold());
    words.add("--significance=" + settings.significance());
    if (settings.keepsOutliers()) {
      words.add("--keep-outliers");
    }
    return words;
  }

  /**
   * Each option of the question, with its values. Those whose order is free are put in this one.
   */
  private List<List<String>> options(UnaryOperator<List<String>> order) {
    List<List<String>> options = new ArrayList<>();
    BiConsumer<List<String>, List<String>> add =
        (opening, values) -> options.add(Stream.concat(opening.stream(), values.stream()).toList());
    for (Question.Comparison one : question.map(Question::comparisons).orElse(List.of())) {
      add.accept(List.of("--compare", one.column()), one.levels());
    }
    add.accept(List.of("--correlate"), question.flatMap(Question::score).stream().toList());
    add.accept(List.of("--where"), order.apply(where));
    add.accept(
        List.of("--covariates"), order.apply(question.map(Question::covariates).orElse(List.of())));
    add.accept(
        List.of("--categorical"),
        order.apply(question.map(Question::categorical).orElse(List.of())));
    add.accept(
        List.of("--average"), order.apply(question.map(Question::averaged).orElse(List.of())));
    add.accept(
        List.of("--expect"), order.apply(expected.stream().map(Expectation::toString).toList()));
    options.removeIf(option -> option.size() == 1);
    return options;
  }

  /** The rows of a cohort table that {@code --where} leaves. */
  public Roster select(Cohort cohort) {
    List<String> columns =
        Stream.concat(Stream.of("subject"), cohort.otherColumns().stream()).toList();
    List<Roster.Row> rows =
        cohort.members().stream().map(one -> new Roster.Row(one.name(), one.cells())).toList();
    return select(new Roster(cohort.table().name(), columns, rows));
  }

  /** The rows that {@code --where} leaves. */
  private Roster select(Roster all) {
    Map<String, List<String>> wanted = new LinkedHashMap<>();
    for (String condition : where) {
      String[] sides = condition.split("=", 2);
      if (sides.length < 2) {
        throw new InputException(
            "--where is " + Words.quote(condition) + ".",
            "Give a column and a value, as in --where task=rest.");
      }
      wanted.computeIfAbsent(sides[0], column -> new ArrayList<>()).add(sides[1]);
    }
    Roster left = all;
    for (Map.Entry<String, List<String>> condition : wanted.entrySet()) {
      left = left.where(condition.getKey(), condition.getValue());
    }
    return left;
  }
}
