package crosstalk.job.connectivity;

import crosstalk.cohort.TemplateFiles;
import crosstalk.fault.InputException;
import crosstalk.fault.Words;
import crosstalk.run.recorded.ChosenAtlas;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Pattern;

/**
 * The parcels of the networks, by the names that the user gave.
 *
 * @param atlas a name or a file; empty if the user chose none
 * @param exclusions patterns of the parcels to leave out
 * @param seeds the parcels to map against every source, or the word all
 */
public record ParcelChoice(Optional<String> atlas, List<String> exclusions, List<String> seeds) {
  /** Whether the user has named neither an atlas nor any of its parcels. */
  public boolean isOpen() {
    return atlas.isEmpty() && exclusions.isEmpty() && seeds.isEmpty();
  }

  public String atlasOrUsual() {
    return atlas.orElse(ChosenAtlas.USUAL);
  }

  public ChosenAtlas read(Supplier<TemplateFiles> template) {
    return ChosenAtlas.read(atlasOrUsual(), template, this::excluded);
  }

  /** The seeds' places among the labels. */
  int[] seedsAmong(List<String> labels, boolean allByDefault) {
    List<String> named =
        seeds.equals(List.of("all")) || (allByDefault && seeds.isEmpty()) ? labels : seeds;
    for (String label : named) {
      if (!labels.contains(label)) {
        throw lacking("--seeds", label, labels);
      }
    }
    return named.stream().distinct().mapToInt(labels::indexOf).toArray();
  }

  private List<String> excluded(List<String> labels) {
    for (String pattern : exclusions) {
      if (labels.stream().noneMatch(label -> matches(pattern, label))) {
        throw lacking("--exclude", pattern, labels);
      }
    }
    List<String> excluded =
        labels.stream()
            .filter(label -> exclusions.stream().anyMatch(pattern -> matches(pattern, label)))
            .toList();
    if (!excluded.isEmpty() && labels.size() - excluded.size() < 2) {
      throw new InputException("--exclude leaves fewer than two parcels.", "Exclude fewer.");
    }
    return excluded;
  }

  /** A star stands for any text. Atomic groups keep many stars from taking long. */
  private static boolean matches(String pattern, String label) {
    String[] parts = pattern.split("\\*", -1);
    StringBuilder regex = new StringBuilder(Pattern.quote(parts[0]));
    for (int i = 1; i < parts.length; i++) {
      String part = Pattern.quote(parts[i]);
      regex.append(i + 1 < parts.length ? "(?>.*?" + part + ")" : ".*" + part);
    }
    return label.matches(regex.toString());
  }

  private static InputException lacking(String option, String name, List<String> labels) {
    return new InputException(
        option + " names " + Words.quote(name) + ", which the atlas lacks.",
        "Name its parcels, such as " + Words.some(labels) + ".");
  }
}
