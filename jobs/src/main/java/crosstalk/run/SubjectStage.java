package crosstalk.run;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import crosstalk.cohort.Cohort;
import crosstalk.fault.InputException;
import crosstalk.fault.Words;
import crosstalk.linalg.Blas;
import crosstalk.results.Json;
import crosstalk.store.RecordCodec;
import java.nio.ByteBuffer;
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
  private SubjectStage() {}

  /** A subject whose entry is in the store under the key. */
  public record Stored<S>(Cohort.Member member, String key, S summary) {}

  private record Located<I>(Cohort.Member member, I input) {}

  /** Gives the subjects that were not skipped, in the table's order. */
  public static <I extends Record, E extends Record, S extends Record> List<Stored<S>> run(
      Run run, Cohort cohort, SubjectStep<I, E, S> step) {
    cohort.notes().forEach(run::note);
    run.reads(cohort.table());
    SubjectTasks<I, E, S> tasks = new SubjectTasks<>(step, run.store(), new ConcurrentHashMap<>());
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
                "Checking subjects",
                subjects.stream()
                    .map(s -> new Tuple2<>(s.member.name(), RecordCodec.toBytes(s.input)))
                    .toList(),
                task ->
                    tasks.lookUp(
                        task._1(), RecordCodec.read(ByteBuffer.wrap(task._2()), inputType))));
    List<Located<I>> due =
        subjects.stream()
            .filter(s -> outcome.apply(s).state() == SubjectOutcome.State.DUE)
            .toList();
    List<Located<I>> good =
        subjects.stream()
            .filter(s -> outcome.apply(s).state() != SubjectOutcome.State.BAD)
            .toList();
    run.terminal()
        .say(
            Words.format(
                "%s: %d reused, %d to compute",
                Words.count(good.size(), "subject"), good.size() - due.size(), due.size()));
    due.forEach(
        s ->
            run.terminal()
                .say("  " + s.member.name() + ": computing, as " + outcome.apply(s).text()));
    compute(run, tasks, due, outcomes);

    List<Stored<S>> stored = new ArrayList<>();
    for (Located<I> subject : good) {
      SubjectOutcome done = outcome.apply(subject);
      if (done.state() != SubjectOutcome.State.BAD) {
        record(run, subject.member.name(), done, step.files(subject.input).keySet());
        stored.add(
            new Stored<>(
                subject.member,
                done.recipe().key(),
                RecordCodec.read(ByteBuffer.wrap(done.summary()), step.summaryType())));
      }
    }
    if (stored.isEmpty()) {
      throw run.nobodyLeft();
    }
    reportBackEnds(run, outcomes.values());
    return stored;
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
    List<SubjectOutcome> computed =
        run.engine()
            .map(
                "Computing subjects",
                small.stream()
                    .map(
                        s ->
                            new Tuple3<>(
                                s.member.name(), RecordCodec.toBytes(s.input), outcome.apply(s)))
                    .toList(),
                task ->
                    tasks.compute(
                        task._1(),
                        RecordCodec.read(ByteBuffer.wrap(task._2()), inputType),
                        task._3(),
                        step::compute));
    take(run, small, outcomes, computed);
    for (Located<I> s : large) {
      SubjectOutcome across =
          tasks.compute(
              s.member.name(),
              s.input,
              outcome.apply(s),
              input -> step.computeAcross(run.engine(), input));
      take(run, List.of(s), outcomes, List.of(across));
    }
  }

  @SuppressWarnings("unchecked") // records are final
  private static <I extends Record> Class<I> inputType(List<Located<I>> subjects) {
    return (Class<I>) subjects.get(0).input.getClass();
  }

  private static <I extends Record> List<Located<I>> locate(
      Run run, Cohort cohort, SubjectStep<I, ?, ?> step) {
    List<Located<I>> located = new ArrayList<>();
    Map<String, String> problems = new LinkedHashMap<>();
    for (Cohort.Member member : cohort.members()) {
      try {
        located.add(new Located<>(member, step.locate(cohort, member)));
      } catch (InputException e) {
        problems.put(member.name(), e.getMessage());
      }
    }
    run.reject(problems);
    return located;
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
        run.terminal().say("Matrix products use " + backEnd + ".");
      }
    }
  }
}
