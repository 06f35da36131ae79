package crosstalk.run;

import crosstalk.cohort.Cohort;
import crosstalk.fault.InputException;
import crosstalk.run.engine.Engine;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * What some work gave for each subject, or the user's fault that stopped it. Both keep their order.
 */
public record Attempts<T>(Map<String, T> results, Map<String, String> problems) {
  /** What a task gives in place of a result. */
  private record Problem(String message) {}

  /** Finding files lists folders and opens headers, so the driver does several subjects at once. */
  public static <T> Attempts<T> toLocate(Run run, Cohort cohort, Function<Cohort.Member, T> find) {
    return of(
        cohort.members().stream().map(Cohort.Member::name).toList(),
        run.engine().onDriver("Finding files", cohort.members(), member -> attempt(find, member)));
  }

  /** An {@link Engine#mapFiles} of each subject's files. */
  public static <I, T> Attempts<T> toRead(
      Run run, String title, Map<String, I> files, Engine.Task<I, T> read) {
    List<I> inputs = List.copyOf(files.values());
    return of(
        List.copyOf(files.keySet()),
        run.engine().mapFiles(title, inputs, own -> attempt(read::apply, own)));
  }

  @SuppressWarnings("unchecked") // all but problems are the work's results
  private static <T> Attempts<T> of(List<String> names, List<Object> outcomes) {
    Attempts<T> made = new Attempts<>(new LinkedHashMap<>(), new LinkedHashMap<>());
    for (int i = 0; i < outcomes.size(); i++) {
      if (outcomes.get(i) instanceof Problem problem) {
        made.problems.put(names.get(i), problem.message);
      } else {
        made.results.put(names.get(i), (T) outcomes.get(i));
      }
    }
    return made;
  }

  private static <I> Object attempt(Function<I, ?> work, I input) {
    try {
      return work.apply(input);
    } catch (InputException e) {
      return new Problem(e.getMessage());
    }
  }
}
