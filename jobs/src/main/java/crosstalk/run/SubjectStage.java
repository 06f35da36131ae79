package crosstalk.run;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import crosstalk.cohort.Cohort;
import crosstalk.fault.Words;
import crosstalk.linalg.Blas;
import crosstalk.run.SubjectOutcome.State;
import crosstalk.run.engine.Encoded;
import crosstalk.run.engine.Engine;
import crosstalk.workstore.FingerprintCache;
import crosstalk.workstore.Recipe;
import crosstalk.workstore.WorkStore;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Brings every subject's entry into the store, computing only those that it lacks. */
public final class SubjectStage<I extends Record, E extends Record, S extends Record> {
  /** More subjects with one reason share a line of the log; the summary names them all. */
  private static final int NAMED = 10;

  private static final int MOST_LINES = 30;
  private static final int FEW = 4;
  private static final String COMPUTING = "Computing subjects";

  private final Run run;
  private final SubjectStep<I, E, S> step;
  private final SubjectTasks<I, E, S> tasks;

  /** By subject, in the table's order. */
  private final Map<String, I> inputs;

  private final Map<String, SubjectOutcome> outcomes = new LinkedHashMap<>();

  /** A subject whose entry is in the store under the key. */
  public record Stored<S>(Cohort.Member member, String key, S summary) {
    public String name() {
      return member.name();
    }
  }

  /** A subject, for the task that looks it up. */
  private record Order<I extends Record>(String name, Encoded<I> input) {}

  /** A subject, for the task that computes it. */
  private record Due<I extends Record>(String name, Encoded<I> input, SubjectOutcome found) {}

  private SubjectStage(Run run, SubjectTasks<I, E, S> tasks, Map<String, I> inputs) {
    this.run = run;
    this.step = tasks.step();
    this.tasks = tasks;
    this.inputs = inputs;
  }

  /** Gives the subjects that were not skipped, in the table's order. */
  public static <I extends Record, E extends Record, S extends Record> List<Stored<S>> run(
      Run run, Cohort cohort, SubjectStep<I, E, S> step) {
    return run(run, cohort, step, Alongside.nothing());
  }

  /** The same, with further work in the task of each subject that is computed. */
  public static <I extends Record, E extends Record, S extends Record> List<Stored<S>> run(
      Run run, Cohort cohort, SubjectStep<I, E, S> step, Alongside<I, S> alongside) {
    cohort.notes().forEach(run::note);
    run.reads(cohort.table());
    Attempts<I> located = Attempts.toLocate(run, cohort, member -> step.locate(cohort, member));
    run.badSubjects().reject(located.problems());
    if (located.results().isEmpty()) {
      throw run.badSubjects().nobodyLeft();
    }
    SubjectStage<I, E, S> stage =
        new SubjectStage<>(
            run, new SubjectTasks<>(step, alongside, run.fingerprints()), located.results());
    stage.lookUp();
    stage.logReasons();
    stage.compute();
    List<Stored<S>> stored =
        cohort.members().stream().flatMap(member -> stage.record(member).stream()).toList();
    if (stored.isEmpty()) {
      throw run.badSubjects().nobodyLeft();
    }
    stage.reportBackEnds();
    return stored;
  }

  /**
   * Within a task, brings a new subject's entry into the store. An outdated entry, or a fault of
   * the subject's, is left to that step's own stage, which says why in the log.
   */
  public static <I extends Record, E extends Record, S extends Record> void fill(
      FingerprintCache fingerprints, String subject, I input, SubjectStep<I, E, S> step) {
    SubjectTasks<I, E, S> tasks = new SubjectTasks<>(step, Alongside.nothing(), fingerprints);
    SubjectOutcome found = tasks.lookUp(subject, input);
    if (found.state() == State.DUE && found.text().equals(WorkStore.NEW)) {
      tasks.compute(subject, input, found, Optional.empty());
    }
  }

  private void lookUp() {
    SubjectTasks<I, E, S> shipped = tasks;
    boolean computes = step.computesOnLookUp();
    List<String> all = List.copyOf(inputs.keySet());
    List<Order<I>> orders =
        all.stream().map(name -> new Order<>(name, Encoded.of(input(name)))).toList();
    Engine.Task<Order<I>, SubjectOutcome> task =
        computes
            ? order -> shipped.obtain(order.name, order.input.decode())
            : order -> shipped.lookUp(order.name, order.input.decode());
    take(all, run.engine().mapFiles(computes ? COMPUTING : "Checking subjects", orders, task));
  }

  private void logReasons() {
    int reused = subjectsIn(State.REUSED).size();
    List<String> due = subjectsIn(State.DUE, State.COMPUTED);
    String good = Words.count(reused + due.size(), "subject");
    run.terminal().say(Words.format("%s: %d reused, %d to compute", good, reused, due.size()));
    List<String> lines = new ArrayList<>();
    Map<String, List<String>> byReason =
        due.stream()
            .collect(groupingBy(name -> outcome(name).text(), LinkedHashMap::new, toList()));
    byReason.forEach(
        (why, names) -> {
          List<String> named =
              names.size() > NAMED ? List.of("each of " + Words.some(names)) : names;
          named.forEach(who -> lines.add("  " + who + ": computing, as " + why));
        });
    lines.stream().limit(MOST_LINES).forEach(run.terminal()::say);
    if (lines.size() > MOST_LINES) {
      run.terminal().say("  The summary will give the others' reasons.");
    }
  }

  /** Each subject in a task of its own, and then those too large for one across the executors. */
  private void compute() {
    SubjectTasks<I, E, S> shipped = tasks;
    List<String> due = subjectsIn(State.DUE);
    List<String> small = due.stream().filter(name -> !step.exceedsATask(input(name))).toList();
    List<Due<I>> orders =
        small.stream()
            .map(name -> new Due<>(name, Encoded.of(input(name)), outcome(name)))
            .toList();
    Engine.Task<Due<I>, SubjectOutcome> task =
        order -> shipped.compute(order.name, order.input.decode(), order.found, Optional.empty());
    Engine engine = run.engine();
    // A few new subjects are done before Spark would have started.
    boolean few = !due.isEmpty() && due.size() <= FEW && due.size() < outcomes.size();
    take(
        small,
        few ? engine.mapFiles(COMPUTING, orders, task) : engine.map(COMPUTING, orders, task));
    for (String name : subjectsIn(State.DUE)) {
      SubjectOutcome across = tasks.compute(name, input(name), outcome(name), Optional.of(engine));
      take(List.of(name), List.of(across));
    }
  }

  private I input(String subject) {
    return requireNonNull(inputs.get(subject));
  }

  private SubjectOutcome outcome(String subject) {
    return requireNonNull(outcomes.get(subject));
  }

  private List<String> subjectsIn(State... states) {
    List<State> wanted = List.of(states);
    return outcomes.keySet().stream()
        .filter(name -> wanted.contains(outcome(name).state()))
        .toList();
  }

  private void take(List<String> subjects, List<SubjectOutcome> results) {
    Map<String, String> problems = new LinkedHashMap<>();
    for (int i = 0; i < results.size(); i++) {
      outcomes.put(subjects.get(i), results.get(i));
      if (results.get(i).state() == State.BAD) {
        problems.put(subjects.get(i), results.get(i).text());
      }
    }
    run.badSubjects().reject(problems);
  }

  /** Enters a subject's entries and files in the run's records. Empty if it was skipped. */
  private Optional<Stored<S>> record(Cohort.Member member) {
    String name = member.name();
    SubjectOutcome outcome = outcomes.get(name);
    if (outcome == null || outcome.state() == State.BAD) {
      return Optional.empty();
    }
    String key = outcome.recipe().key();
    run.uses(key);
    step.sharedRecipe(input(name), outcome.recipe()).map(Recipe::key).ifPresent(run::uses);
    Set<String> roles = step.files(input(name)).keySet();
    Map<String, String> fingerprints = new LinkedHashMap<>();
    outcome.recipe().ingredients().stream()
        .filter(part -> roles.contains(part.name()))
        .forEach(part -> fingerprints.put(part.name(), part.value()));
    run.section("inputs", "subjects").put(name, fingerprints);
    SummarySection computed = run.section("run", "computed");
    if (outcome.state() == State.COMPUTED) {
      computed.put(name, outcome.text());
    }
    return Optional.of(new Stored<>(member, key, tasks.summary(outcome)));
  }

  private void reportBackEnds() {
    List<String> backEnds =
        outcomes.values().stream()
            .map(SubjectOutcome::backEnd)
            .filter(name -> !name.isEmpty())
            .distinct()
            .sorted()
            .toList();
    run.section("run").put("blas", backEnds);
    for (String backEnd : backEnds) {
      if (backEnd.startsWith(Blas.FALLBACK)) {
        String slow = "Matrix products are several times slower than they should be";
        run.terminal().warn(slow + ": they use " + backEnd + ".");
      } else {
        run.sayOnce("Matrix products use " + backEnd + ".");
      }
    }
  }
}
