package crosstalk.run;

import crosstalk.cohort.Cohort;
import crosstalk.fault.InputException;
import crosstalk.run.engine.Engine;
import crosstalk.workstore.RecordCodec;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/**
 * What some work gave for each subject, or the user's fault that stopped it. Both keep their order.
 */
public record Attempts<T>(Map<String, T> results, Map<String, String> problems) {
  private record Attempt<T>(Optional<T> result, String problem) {}

  /** An attempt as it comes from an executor. The problem is empty if there is a result. */
  public record Encoded(byte[] result, String problem) {}

  /** Finding files lists folders and opens headers, so the driver does several subjects at once. */
  public static <T> Attempts<T> toLocate(Run run, Cohort cohort, Function<Cohort.Member, T> find) {
    return of(
        cohort.members().stream().map(Cohort.Member::name).toList(),
        run.engine().onDriver("Finding files", cohort.members(), member -> attempt(find, member)));
  }

  /** An {@link Engine#survey} of each subject's files. */
  public static <I, T extends Record> Attempts<T> toRead(
      Run run, String title, Map<String, I> files, Class<T> type, Engine.Task<I, T> read) {
    Engine.Task<I, Encoded> task =
        own -> {
          Attempt<T> made = attempt(read::apply, own);
          return new Encoded(
              made.result.map(RecordCodec::toBytes).orElse(new byte[0]), made.problem);
        };
    List<Attempt<T>> all = new ArrayList<>();
    for (Encoded one : run.engine().survey(title, List.copyOf(files.values()), task)) {
      Optional<byte[]> bytes = Optional.of(one.result).filter(any -> one.problem.isEmpty());
      all.add(new Attempt<>(bytes.map(result -> RecordCodec.read(result, type)), one.problem));
    }
    return of(List.copyOf(files.keySet()), all);
  }

  private static <T> Attempts<T> of(List<String> names, List<Attempt<T>> all) {
    Attempts<T> made = new Attempts<>(new LinkedHashMap<>(), new LinkedHashMap<>());
    for (int i = 0; i < all.size(); i++) {
      String name = names.get(i);
      Attempt<T> one = all.get(i);
      one.result.ifPresentOrElse(
          result -> made.results.put(name, result), () -> made.problems.put(name, one.problem));
    }
    return made;
  }

  private static <I, T> Attempt<T> attempt(Function<I, T> work, I input) {
    try {
      return new Attempt<>(Optional.of(work.apply(input)), "");
    } catch (InputException e) {
      return new Attempt<>(Optional.empty(), e.getMessage());
    }
  }
}
