package crosstalk.run;

import crosstalk.fault.Words;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;

/** What a reader of a run's results must know. It goes to the log, the summary and the report. */
public final class Notes {
  /** The subjects whose notes or faults the log and the report spell out; the summary has all. */
  static final int MOST_NAMED = 20;

  private final Consumer<String> warn;
  private final String summaryPath;
  private final List<String> shown = new ArrayList<>();
  private final List<String> onlyInSummary = new ArrayList<>();
  private int taken;

  Notes(Consumer<String> warn, String summaryPath) {
    this.warn = warn;
    this.summaryPath = summaryPath;
  }

  void add(String text) {
    if (!shown.contains(text)) {
      shown.add(text);
      warn.accept(text);
    }
  }

  /** Notes of which there may be one for each subject. Only the first are shown. */
  public void addAll(List<String> texts) {
    texts.stream().limit(MOST_NAMED).forEach(this::add);
    if (texts.size() > MOST_NAMED) {
      onlyInSummary.addAll(texts.subList(MOST_NAMED, texts.size()));
      add(more(texts.size(), "note") + " on subjects.");
    }
  }

  /** Adds each subject's notes. Subjects with the same note share one. */
  public <T> void addEach(
      List<T> subjects, Function<T, String> name, Function<T, List<String>> notes) {
    Map<String, Set<String>> owners = new LinkedHashMap<>();
    for (T subject : subjects) {
      for (String text : notes.apply(subject)) {
        owners.computeIfAbsent(text, first -> new LinkedHashSet<>()).add(name.apply(subject));
      }
    }
    List<String> texts = new ArrayList<>();
    owners.forEach(
        (text, names) -> {
          String several = names.size() == subjects.size() ? "Every subject" : Words.some(names);
          texts.add((names.size() == 1 ? names.iterator().next() : several) + ": " + text);
        });
    addAll(texts);
  }

  /** The notes so far, for a report that shows them in a section and not at its top. */
  public List<String> takeForSection() {
    taken = shown.size();
    return shown();
  }

  List<String> shown() {
    return List.copyOf(shown);
  }

  List<String> atTopOfReport() {
    return shown.subList(taken, shown.size());
  }

  List<String> all() {
    return Stream.concat(shown.stream(), onlyInSummary.stream()).toList();
  }

  /** Says how many of these only the summary has. */
  String more(int all, String noun) {
    return summaryPath + " has " + Words.count(all - MOST_NAMED, "more " + noun);
  }
}
