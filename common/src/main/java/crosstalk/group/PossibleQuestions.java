package crosstalk.group;

import static java.util.stream.Collectors.joining;

import crosstalk.fault.InputException;
import crosstalk.fault.Setting;
import crosstalk.fault.Words;
import crosstalk.group.Question.Comparison;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** What a table allows, for whoever asked something else of it. Each offer is tried first. */
record PossibleQuestions(Roster roster, Question asked) {
  private static final int MOST_COLUMNS = 12;

  /** Gives the result, or adds to its refusal what could be asked instead. */
  <T> T offeredAfter(Supplier<T> attempt) {
    try {
      return attempt.get();
    } catch (InputException refusal) {
      throw new InputException(refusal.getMessage(), String.join("\n", offers()));
    }
  }

  private List<String> offers() {
    // In results, the run's own columns precede the user's.
    List<String> columns = new ArrayList<>(roster.columns());
    Collections.rotate(columns, -Math.max(0, columns.indexOf(Roster.PERSON)));
    columns.removeAll(List.of(Roster.PERSON, "subject"));
    List<Question> comparisons =
        columns.stream()
            .flatMap(column -> alone(new Comparison(column, List.of())))
            .sorted(Comparator.comparing(one -> isOfManyNumbers(one.comparisons().get(0).column())))
            .limit(MOST_COLUMNS)
            .toList();
    List<Question> scores =
        columns.stream()
            .filter(this::isOfManyNumbers)
            .map(column -> question(List.of(), Optional.of(column)))
            .filter(question -> design(question).isPresent())
            .toList();
    List<String> lines = new ArrayList<>();
    lines.add(
        comparisons.isEmpty()
            ? "No column of this table can be compared."
            : "These columns can be compared, with so many people:");
    comparisons.forEach(one -> lines.add("  " + described(design(one).orElseThrow().first())));
    if (!scores.isEmpty()) {
      List<String> names = scores.stream().flatMap(one -> one.score().stream()).toList();
      lines.add("These can be scores: " + Roster.listed(names) + ".");
    }
    Stream.of(nearest(), comparisons, scores)
        .flatMap(List::stream)
        .filter(question -> design(question).isPresent())
        .findFirst()
        .ifPresent(question -> lines.add("This would work: " + options(question)));
    return lines;
  }

  /** What is left of the question without its faults, the fullest first. */
  private List<Question> nearest() {
    List<Comparison> mended = asked.comparisons().stream().flatMap(this::mended).toList();
    List<Question> tested = new ArrayList<>();
    tested.add(question(mended, asked.score()));
    tested.add(question(mended.stream().limit(2).toList(), Optional.empty()));
    mended.forEach(one -> tested.add(question(List.of(one), Optional.empty())));
    mended.forEach(one -> alone(one).forEach(tested::add));
    tested.add(question(List.of(), asked.score()));
    tested.removeIf(one -> one.comparisons().isEmpty() && one.score().isEmpty());
    return tested.stream()
        .flatMap(
            one ->
                Stream.of(
                    new Question(
                        one.comparisons(),
                        one.score(),
                        asked.covariates(),
                        asked.categorical(),
                        asked.averaged()),
                    one))
        .toList();
  }

  /** With those of its levels that exist, or else with all. Nothing if the column does not. */
  private Stream<Comparison> mended(Comparison comparison) {
    return tried(() -> new Levels(roster, roster.column(comparison.column()))).stream()
        .map(
            all -> {
              List<String> known =
                  comparison.levels().stream()
                      .flatMap(level -> tried(() -> all.named(level)).stream())
                      .distinct()
                      .toList();
              return new Comparison(comparison.column(), known.size() > 1 ? known : List.of());
            });
  }

  /** The comparison by itself if that works, or else that of its two commonest levels. */
  private Stream<Question> alone(Comparison comparison) {
    Levels all = new Levels(roster, roster.column(comparison.column()));
    List<String> levels = comparison.levels().isEmpty() ? all.names() : comparison.levels();
    if (levels.size() > ResolvedQuestion.MOST_LEVELS) {
      return Stream.empty();
    }
    List<String> commonest =
        levels.stream().sorted(Comparator.comparing(all::people).reversed()).limit(2).toList();
    return Stream.of(comparison, new Comparison(comparison.column(), commonest))
        .map(one -> question(List.of(one), Optional.empty()))
        .filter(question -> design(question).filter(this::isWorthOffering).isPresent())
        .limit(1);
  }

  /** Whether it tests at least half of all people, and two in each group. */
  private boolean isWorthOffering(StudyDesign study) {
    Design design = study.first();
    return 2 * design.people().size() >= roster.people().size()
        && design.contrast().cells().between().all().allMatch(group -> design.peopleIn(group) > 1);
  }

  private boolean isOfManyNumbers(String column) {
    return roster.isNumeric(column) && new Levels(roster, column).names().size() > 2;
  }

  /** As in "'group', between people: 'control' 14, 'patient' 12". */
  private String described(Design design) {
    Factor factor = design.contrast().cells().factors().get(0);
    Levels all = new Levels(roster, factor.column());
    return Words.format(
        "%s, %s people: %s%s",
        Words.quote(factor.column()),
        factor.within() ? "within" : "between",
        all.names().stream()
            .map(level -> Words.format("%s %,d", Words.quote(level), all.people(level)))
            .collect(joining(", ")),
        factor.size() < all.names().size() ? "; not all at once" : "");
  }

  private String options(Question question) {
    Question resolved = ResolvedQuestion.of(roster, question);
    List<String> options = new ArrayList<>();
    for (Comparison one : resolved.comparisons()) {
      options.add(Setting.COMPARE + typed(List.of(one.column())) + typed(one.levels()));
    }
    resolved.score().ifPresent(score -> options.add(Setting.CORRELATE + typed(List.of(score))));
    if (!question.covariates().isEmpty()) {
      options.add(Setting.COVARIATES + typed(question.covariates()));
    }
    if (!question.categorical().isEmpty()) {
      options.add(Setting.CATEGORICAL + typed(question.categorical()));
    }
    if (!question.averaged().isEmpty()) {
      options.add(Setting.AVERAGE + typed(question.averaged()));
    }
    return String.join(" ", options);
  }

  private static String typed(List<String> words) {
    return words.stream().map(word -> " " + Words.forShell(word)).collect(joining());
  }

  private Question question(List<Comparison> comparisons, Optional<String> score) {
    return new Question(comparisons, score, List.of(), List.of(), asked.averaged());
  }

  private Optional<StudyDesign> design(Question question) {
    return tried(() -> new Enrolment(roster, ResolvedQuestion.of(roster, question)).design());
  }

  private static <T> Optional<T> tried(Supplier<T> attempt) {
    try {
      return Optional.of(attempt.get());
    } catch (InputException refusal) {
      return Optional.empty();
    }
  }
}
