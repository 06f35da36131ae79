package crosstalk.run;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import crosstalk.cohort.Cohort;
import crosstalk.fault.Words;
import crosstalk.linalg.Blas;
import crosstalk.results.Json;
import crosstalk.run.engine.Engine;
import crosstalk.workstore.FingerprintCache;
import crosstalk.workstore.Recipe;
import crosstalk.workstore.RecordCodec;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import scala.Tuple2;
import scala.Tuple3;

/** Brings every subject's entry into the store, computing only those that it lacks. */
public final class SubjectStage {
  /** More subjects with one reason share a line of the log; the summary names them all. */
  private static final int NAMED = 10;

  private static final int MOST_LINES = 30;
  private static final int FEW = 4;

  private SubjectStage() {}

  /** A subject whose entry is in the store under the key. */
  public record Stored<S>(Cohort.Member member, String key, S summary) {
    public String name() {
      return member.name();
    }
  }

  private record Located<I>(Cohort.Member member, I input) {}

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
    SubjectTasks<I, E, S> tasks =
        new SubjectTasks<>(step, alongside, run.fingerprints(), new ConcurrentHashMap<>());
    List<Located<I>> subjects = locate(run, cohort, step);
    if (subjects.isEmpty()) {
      throw run.nobodyLeft();
    }
    Class<I> inputType = inputType(subjects);
    Map<String, SubjectOutcome> outcomes = new HashMap<>();
    Function<Located<I>, SubjectOutcome> outcome =
        subject -> requireNonNull(outcomes.get(subject.member.name()));

    take(
        run,
        subjects,
        outcomes,
        run.engine()
            .survey(
                step.computesOnLookUp() ? "Computing subjects" : "Checking subjects",
                subjects.stream()
                    .map(s -> new Tuple2<>(s.member.name(), RecordCodec.toBytes(s.input)))
                    .toList(),
                task -> {
                  I input = RecordCodec.read(task._2(), inputType);
                  return step.computesOnLookUp()
                      ? tasks.obtain(task._1(), input)
                      : tasks.lookUp(task._1(), input);
                }));
    List<Located<I>> good =
        subjects.stream()
            .filter(s -> outcome.apply(s).state() != SubjectOutcome.State.BAD)
            .toList();
    List<Located<I>> due =
        good.stream().filter(s -> outcome.apply(s).state() != SubjectOutcome.State.REUSED).toList();
    run.terminal()
        .say(
            Words.format(
                "%s: %d reused, %d to compute",
                Words.count(good.size(), "subject"), good.size() - due.size(), due.size()));
    Map<String, List<String>> byReason = new LinkedHashMap<>();
    due.forEach(
        s ->
            byReason
                .computeIfAbsent(outcome.apply(s).text(), why -> new ArrayList<>())
                .add(s.member.name()));
    List<String> lines = new ArrayList<>();
    byReason.forEach(
        (why, names) ->
            (names.size() > NAMED ? List.of("each of " + Words.some(names)) : names)
                .forEach(who -> lines.add("  " + who + ": computing, as " + why)));
    lines.stream().limit(MOST_LINES).forEach(run.terminal()::say);
    if (lines.size() > MOST_LINES) {
      run.terminal().say("  The summary will give the others' reasons.");
    }
    if (!step.computesOnLookUp()) {
      compute(run, tasks, due, outcomes);
    }

    List<Stored<S>> stored = new ArrayList<>();
    for (Located<I> subject : good) {
      SubjectOutcome done = outcome.apply(subject);
      if (done.state() != SubjectOutcome.State.BAD) {
        record(run, subject.member.name(), done, step.files(subject.input).keySet());
        step.sharedRecipe(subject.input, done.recipe()).map(Recipe::key).ifPresent(run::uses);
        stored.add(
            new Stored<>(
                subject.member,
                done.recipe().key(),
                RecordCodec.read(done.summary(), step.summaryType())));
      }
    }
    if (stored.isEmpty()) {
      throw run.nobodyLeft();
    }
    reportBackEnds(run, outcomes.values());
    return stored;
  }

  /**
   * Within a task, brings one subject's entry into the store. A fault of the subject's is left for
   * that step's own stage to report.
   */
  public static <I extends Record, E extends Record, S extends Record> void fill(
      FingerprintCache fingerprints, String subject, I input, SubjectStep<I, E, S> step) {
    new SubjectTasks<>(step, Alongside.nothing(), fingerprints, new ConcurrentHashMap<>())
        .obtain(subject, input);
  }

  /** Each subject in a task of its own, and then those that exceed one across the executors. */
  private static <I extends Record, E extends Record, S extends Record> void compute(
      Run run,
      SubjectTasks<I, E, S> tasks,
      List<Located<I>> due,
      Map<String, SubjectOutcome> outcomes) {
    if (due.isEmpty()) {
      return;
    }
    SubjectStep<I, E, S> step = tasks.step();
    Class<I> inputType = inputType(due);
    Function<Located<I>, SubjectOutcome> outcome =
        subject -> requireNonNull(outcomes.get(subject.member.name()));
    List<Located<I>> small = new ArrayList<>();
    List<Located<I>> large = new ArrayList<>();
    due.forEach(s -> (step.exceedsATask(s.input) ? large : small).add(s));
    List<Tuple3<String, byte[], SubjectOutcome>> orders =
        small.stream()
            .map(s -> new Tuple3<>(s.member.name(), RecordCodec.toBytes(s.input), outcome.apply(s)))
            .toList();
    Engine.Task<Tuple3<String, byte[], SubjectOutcome>, SubjectOutcome> task =
        order ->
            tasks.compute(
                order._1(), RecordCodec.read(order._2(), inputType), order._3(), step::compute);
    // A night's few new subjects are done before Spark would have started.
    boolean few = due.size() <= FEW && due.size() < outcomes.size();
    String title = "Computing subjects";
    take(
        run,
        small,
        outcomes,
        few ? run.engine().survey(title, orders, task) : run.engine().map(title, orders, task));
    for (Located<I> s : large) {
      SubjectOutcome across =
          tasks.compute(
              s.member.name(),
              s.input,
              outcome.apply(s),
              (input, shared) -> step.computeAcross(run.engine(), input));
      take(run, List.of(s), outcomes, List.of(across));
    }
  }

  @SuppressWarnings("unchecked") // records are final
  private static <I extends Record> Class<I> inputType(List<Located<I>> subjects) {
    return (Class<I>) subjects.get(0).input.getClass();
  }

  private static <I extends Record> List<Located<I>> locate(
      Run run, Cohort cohort, SubjectStep<I, ?, ?> step) {
    Finds<Located<I>> finds =
        Finds.of(run, cohort, member -> new Located<>(member, step.locate(cohort, member)));
    run.reject(finds.problems());
    return List.copyOf(finds.found().values());
  }

  private static <I> void take(
      Run run,
      List<Located<I>> subjects,
      Map<String, SubjectOutcome> outcomes,
      List<SubjectOutcome> results) {
    Map<String, String> problems = new LinkedHashMap<>();
    for (int i = 0; i < results.size(); i++) {
      outcomes.put(subjects.get(i).member.name(), results.get(i));
      if (results.get(i).state() == SubjectOutcome.State.BAD) {
        problems.put(subjects.get(i).member.name(), results.get(i).text());
      }
    }
    run.reject(problems);
  }

  private static void record(Run run, String name, SubjectOutcome outcome, Set<String> roles) {
    run.uses(outcome.recipe().key());
    ObjectNode fingerprints = run.section("inputs").withObjectProperty("subjects").putObject(name);
    outcome.recipe().ingredients().stream()
        .filter(part -> roles.contains(part.name()))
        .forEach(part -> fingerprints.put(part.name(), part.value()));
    ObjectNode computed = run.section("run").withObjectProperty("computed");
    if (outcome.state() == SubjectOutcome.State.COMPUTED) {
      computed.put(name, outcome.text());
    }
  }

  private static void reportBackEnds(Run run, Collection<SubjectOutcome> outcomes) {
    List<String> backEnds =
        outcomes.stream()
            .map(SubjectOutcome::backEnd)
            .filter(name -> !name.isEmpty())
            .distinct()
            .sorted()
            .toList();
    run.section("run").set("blas", Json.texts(backEnds));
    for (String backEnd : backEnds) {
      if (backEnd.startsWith(Blas.FALLBACK)) {
        run.terminal()
            .warn(
                "Matrix products are several times slower than they should be: they use "
                    + backEnd
                    + ".");
      } else {
        run.sayOnce("Matrix products use " + backEnd + ".");
      }
    }
  }
}
