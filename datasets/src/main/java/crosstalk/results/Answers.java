package crosstalk.results;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import crosstalk.filesystem.FolderEntry;
import crosstalk.filesystem.Location;
import crosstalk.table.Table;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Keeps a copy of the last answer to each question that was asked in an output folder. The same
 * question again replaces its own copy, so there are never more copies than questions.
 */
public final class Answers {
  public static final String FOLDER = "answers";

  /** The key under which a summary has the question, its folder and what it rests on. */
  public static final String KEY = "answer";

  /** The fingerprints of what an answer was computed from, by role. */
  public static final String BASIS = "basis";

  private static final String INDEX = FOLDER + "/index.tsv";

  private final OutputFolder out;
  private final String job;
  private final List<String> steps;
  private final String question;
  private final String name;
  private final Map<String, JsonNode> others = new LinkedHashMap<>();

  /**
   * An answer that has a copy.
   *
   * @param path of its folder, within the output folder
   * @param started when its run began, in ISO 8601
   * @param current whether it rests on the same results as the latest
   */
  public record Kept(String path, String question, String lead, String started, boolean current) {
    static Kept of(String folder, JsonNode summary, JsonNode latestBasis) {
      return new Kept(
          FOLDER + "/" + folder,
          summary.path(KEY).path("question").asText("not recorded"),
          summary.path("findings").path("lead").asText(),
          summary.path("run").path("started").asText(),
          agree(summary.path(KEY).path(BASIS), latestBasis));
    }
  }

  /**
   * First copies the folder's last answer, if it has no copy, before anything replaces it.
   *
   * @param question its options, in one order for all ways to give them
   * @param steps the jobs, each in a folder of its name, whose files belong to the answer too
   */
  public Answers(OutputFolder out, String job, String question, List<String> steps) {
    this.out = out;
    this.job = job;
    this.steps = steps;
    this.question = question;
    OutputFolder.summaryIn(out.folder(), job)
        .filter(last -> !last.path("run").path("step").asBoolean())
        .ifPresent(this::keep);

    FileNames names = new FileNames();
    Optional<String> own = Optional.empty();
    for (FolderEntry entry : FolderEntry.in(out.folder().resolve(FOLDER))) {
      names.claim(entry.name());
      Optional<JsonNode> summary =
          entry.kind() == FolderEntry.Kind.FOLDER ? summaryOf(entry.name()) : Optional.empty();
      if (own.isEmpty() && summary.filter(kept -> isOwn(kept, entry.name())).isPresent()) {
        own = Optional.of(entry.name());
      } else {
        summary.ifPresent(kept -> others.put(entry.name(), kept));
      }
    }
    // Short enough to be still a safe name with a number after it.
    String words = question.replace("--", "").replaceAll("[ =']+", "_");
    name = own.orElseGet(() -> names.claim(words.replaceFirst("(?s)(.{54}).+", "$1")));
  }

  /** A copy that a user has renamed is theirs, and is never replaced. */
  private boolean isOwn(JsonNode kept, String folder) {
    return kept.path("job").asText().equals(job)
        && kept.path(KEY).path("question").asText().equals(question)
        && nameOf(kept).equals(folder);
  }

  /** The folder of this run's answer, within the output folder. */
  public String path() {
    return FOLDER + "/" + name;
  }

  /** Completes this run's summary, writes the index, and gives the answers to other questions. */
  public List<Kept> list(ObjectNode summary, String lead) {
    summary.withObjectProperty(KEY).put("question", question).put("folder", path());
    JsonNode basis = summary.path(KEY).path(BASIS);
    List<Kept> earlier =
        others.entrySet().stream()
            .map(other -> Kept.of(other.getKey(), other.getValue(), basis))
            .toList();
    List<Kept> all = new ArrayList<>(List.of(new Kept(path(), question, lead, "", true)));
    all.addAll(earlier);
    Table.Builder<Kept> index =
        Table.of(all)
            .text("folder", kept -> kept.path.substring(FOLDER.length() + 1))
            .text("state", kept -> kept.current ? "current" : "outdated")
            .text("question", kept -> kept.question.replaceFirst("^--", ""))
            .text("answer", Kept::lead);
    out.write(INDEX, index.build()::writeTsv);
    return earlier;
  }

  /** Copies the results that belong to this summary, unless that has been done. */
  public void keep(JsonNode summary) {
    String folder = nameOf(summary);
    if (summaryOf(folder)
        .filter(kept -> kept.path("run").equals(summary.path("run")))
        .isPresent()) {
      return;
    }
    out.place(
        KEY + "-" + folder,
        ready -> {
          Location copy = ready.resolve(FOLDER + "/" + folder);
          copy(out.folder(), job, copy);
          steps.forEach(step -> copy(out.folder().resolve(step), step, copy.resolve(step)));
        });
  }

  private static void copy(Location from, String job, Location to) {
    Inventory written = Inventory.of(from, job);
    Map<String, FolderEntry> present = FolderEntry.below(from, written::leadsThrough);
    present.values().removeIf(entry -> entry.kind() != FolderEntry.Kind.FILE);
    for (String path : present.keySet()) {
      if (written.of(path).isPresent()
          && !path.equals(INDEX)
          && !path.equals(OutputFolder.DESCRIPTION)) {
        to.resolve(path).write(OutputFolder.contentOf(from.resolve(path)));
      }
    }
  }

  private Optional<JsonNode> summaryOf(String folder) {
    return OutputFolder.summaryIn(out.folder().resolve(FOLDER + "/" + folder));
  }

  /** A summary that does not state its question goes by its time. */
  private static String nameOf(JsonNode summary) {
    String stated = summary.path(KEY).path("folder").asText();
    return new FileNames()
        .claim(
            stated.isEmpty()
                ? "run_of_" + summary.path("run").path("started").asText().replaceAll(":|\\..*", "")
                : stated.substring(stated.indexOf('/') + 1));
  }

  /** An answer that did without links, say, is not outdated by a run that has them. */
  private static boolean agree(JsonNode earlier, JsonNode now) {
    List<Boolean> shared =
        earlier.properties().stream()
            .filter(part -> now.has(part.getKey()))
            .map(part -> part.getValue().equals(now.get(part.getKey())))
            .toList();
    return !shared.isEmpty() && !shared.contains(false);
  }
}
