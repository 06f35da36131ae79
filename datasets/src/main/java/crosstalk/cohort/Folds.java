package crosstalk.cohort;

import static java.util.Objects.requireNonNull;

import crosstalk.fault.InputException;
import crosstalk.fault.Words;
import crosstalk.filesystem.Location;
import crosstalk.group.Levels;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How subjects are dealt into the folds of a cross-validation: in turn, in the table's order.
 *
 * @param count empty for a fold per group
 * @param column subjects with one value in it are a group, and stay together; without it, each
 *     person's rows are
 */
public record Folds(OptionalInt count, Optional<String> column) {
  /** Checks the options against the table. Empty if neither was given. */
  public static Optional<Folds> of(
      @Nullable Integer count, @Nullable String column, Cohort cohort) {
    if (count == null && column == null) {
      return Optional.empty();
    }
    if (count != null && count < 2) {
      throw new InputException("--folds is " + count + ".", "Give a count from 2.");
    }
    Optional<String> meant =
        Stream.concat(Stream.of("anatomy"), cohort.otherColumns().stream())
            .filter(own -> own.equalsIgnoreCase(column))
            .max(Comparator.comparing(own -> own.equals(column)));
    if (column != null && meant.isEmpty()) {
      throw InputException.in(
          cohort.table().name(),
          "has no column " + Words.quote(column) + " to group subjects by",
          "Give --fold-by anatomy, or a column of your own"
              + (cohort.otherColumns().isEmpty() ? "" : ": " + Words.some(cohort.otherColumns()))
              + ".");
    }
    Folds folds = new Folds(count == null ? OptionalInt.empty() : OptionalInt.of(count), meant);
    folds.deal(cohort.members(), cohort.table());
    return Optional.of(folds);
  }

  /** The members of each fold. None is empty. */
  public List<List<Cohort.Member>> deal(List<Cohort.Member> members, Location table) {
    Map<String, Integer> groups = new HashMap<>();
    members.forEach(member -> groups.putIfAbsent(group(member, table), groups.size()));
    int folds = count.orElse(Math.max(2, groups.size()));
    if (groups.size() < folds) {
      String found =
          column.isPresent()
              ? Words.count(groups.size(), "value") + " of " + Words.quote(column.get())
              : groups.size() + (groups.size() == 1 ? " usable person" : " usable people");
      throw InputException.in(
          table.name(),
          Words.format("gives %s, too few for %d folds", found, folds),
          groups.size() < 2
              ? "Cross-validation needs two at least."
              : "Give --folds " + groups.size() + " or fewer.");
    }
    List<List<Cohort.Member>> dealt =
        Stream.<List<Cohort.Member>>generate(ArrayList::new).limit(folds).toList();
    for (Cohort.Member member : members) {
      dealt.get(requireNonNull(groups.get(group(member, table))) % folds).add(member);
    }
    return dealt;
  }

  private String group(Cohort.Member member, Location table) {
    if (column.isEmpty()) {
      return member.person();
    } else if (column.get().equals("anatomy")) {
      return member.anatomy();
    }
    String cell = member.cell(column.get()).orElse("");
    if (cell.isBlank() || Cohort.isBlank(cell)) {
      throw InputException.in(
          table.name(),
          "gives no " + Words.quote(column.get()) + " on line " + member.line(),
          "Fill that cell: --fold-by needs every subject's group.");
    }
    return Levels.folded(cell);
  }
}
