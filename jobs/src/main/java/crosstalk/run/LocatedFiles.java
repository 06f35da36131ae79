package crosstalk.run;

import crosstalk.cohort.Cohort;
import crosstalk.fault.InputException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/**
 * Each subject's files, or why they cannot be found, by its name and in the table's order. Finding
 * them lists folders and opens headers, so the driver does it for several subjects at once.
 */
public record LocatedFiles<T>(Map<String, T> found, Map<String, String> problems) {
  private record Attempt<T>(Optional<T> files, String problem) {}

  public static <T> LocatedFiles<T> of(Run run, Cohort cohort, Function<Cohort.Member, T> find) {
    List<Attempt<T>> all =
        run.engine().onDriver("Finding files", cohort.members(), member -> attempt(find, member));
    LocatedFiles<T> located = new LocatedFiles<>(new LinkedHashMap<>(), new LinkedHashMap<>());
    for (int i = 0; i < all.size(); i++) {
      String name = cohort.members().get(i).name();
      Attempt<T> one = all.get(i);
      one.files.ifPresentOrElse(
          files -> located.found.put(name, files), () -> located.problems.put(name, one.problem));
    }
    return located;
  }

  private static <T> Attempt<T> attempt(Function<Cohort.Member, T> find, Cohort.Member member) {
    try {
      return new Attempt<>(Optional.of(find.apply(member)), "");
    } catch (InputException e) {
      return new Attempt<>(Optional.empty(), e.getMessage());
    }
  }
}
