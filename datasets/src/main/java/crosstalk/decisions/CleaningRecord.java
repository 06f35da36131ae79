package crosstalk.decisions;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import crosstalk.fault.InputException;
import crosstalk.filesystem.Location;
import crosstalk.recording.cleaning.Cleaned;
import crosstalk.recording.cleaning.Decision;
import crosstalk.sensors.BrainBackground;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;

/**
 * What cleaning found before any overrule, and what it wrote in its tables. An edit is whatever the
 * tables now say otherwise.
 *
 * @param sessions of every subject that the tables may name. Subjects of one session share their
 *     decisions on channels and artefacts
 * @param cohort the fingerprint of the cohort table that was written
 */
public record CleaningRecord(
    Map<String, String> sessions, Map<String, Subject> subjects, String cohort) {
  public static final String FILE = "findings.json";
  public static final CleaningRecord NONE = new CleaningRecord(Map.of(), Map.of(), "");

  private static final ObjectMapper MAPPER =
      JsonMapper.builder()
          .disable(MapperFeature.AUTO_DETECT_IS_GETTERS)
          .enable(DeserializationFeature.FAIL_ON_NULL_CREATOR_PROPERTIES)
          .build();

  /**
   * One subject.
   *
   * @param listed cleaning's own rows in the table of decisions
   * @param stated its row in the table of subjects, unless it was stopped
   */
  public record Subject(Cleaned found, List<Decision> listed, boolean stopped, Stated stated) {}

  /** The cells of a row of the table of subjects that a user might change. */
  public record Stated(List<String> badChannels, double secondsKept, int projectors) {
    public static Stated of(Cleaned cleaned) {
      return new Stated(cleaned.badChannels(), cleaned.secondsKept(), cleaned.projectors());
    }
  }

  public static CleaningRecord read(Location file) {
    try {
      byte[] content = file.read(bytes -> bytes.copy(0, bytes.size()));
      JsonNode tree = MAPPER.readTree(content);
      // Stored projectors need not have a background.
      for (JsonNode projection : tree.findParents("vectors")) {
        ((ObjectNode) projection)
            .putIfAbsent("background", MAPPER.valueToTree(BrainBackground.UNKNOWN));
      }
      return MAPPER.readValue(MAPPER.treeAsTokens(tree), CleaningRecord.class);
    } catch (IOException e) {
      throw InputException.in(
          file.name(),
          "is not as 'crosstalk clean' wrote it",
          "Delete it and run that again; the rows of " + DecisionTable.FILE + " are kept.");
    }
  }

  public void write(OutputStream out) throws IOException {
    out.write(MAPPER.writeValueAsBytes(this));
  }
}
