package crosstalk.run;

import com.fasterxml.jackson.databind.node.ObjectNode;
import crosstalk.results.Json;
import crosstalk.table.Table;
import java.util.Map;
import java.util.Optional;

/** An object in {@code summary.json}, to add to. */
public record SummarySection(ObjectNode node) {
  /** The object under these keys, one within the other, which is made if it is missing. */
  public SummarySection section(String... path) {
    ObjectNode inner = node;
    for (String key : path) {
      inner = inner.withObjectProperty(key);
    }
    return new SummarySection(inner);
  }

  /** A new object at the end of the list under this key. */
  public SummarySection append(String key) {
    return new SummarySection(node.withArrayProperty(key).addObject());
  }

  /** Takes whatever {@link Json#of} takes. */
  public SummarySection put(String key, Object value) {
    node.set(key, Json.of(value));
    return this;
  }

  public SummarySection putIfPresent(String key, Optional<?> value) {
    return value.map(present -> put(key, present)).orElse(this);
  }

  /** Copies some cells of a {@link Table.Builder#row}, under their columns' names. */
  public SummarySection putCells(Map<String, Object> row, String... columns) {
    for (String column : columns) {
      put(column, Optional.ofNullable(row.get(column)).orElseThrow());
    }
    return this;
  }
}
