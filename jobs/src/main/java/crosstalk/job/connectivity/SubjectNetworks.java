package crosstalk.job.connectivity;

import crosstalk.connectivity.Estimates;
import crosstalk.quantity.Quantity;
import crosstalk.quantity.Storage;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What the store keeps of a subject. Seed maps lie on the template grid. */
record SubjectNetworks(DataUse use, Estimates estimates) {
  /** The quantities of each table, among those with a file for each subject or among the others. */
  Map<String, List<Quantity>> tables(boolean bySubject) {
    Map<String, List<Quantity>> tables = new LinkedHashMap<>();
    for (Quantity quantity : estimates.quantities()) {
      Storage storage = quantity.type().storage();
      if (storage.bySubject() == bySubject) {
        tables.computeIfAbsent(storage.table(), name -> new ArrayList<>()).add(quantity);
      }
    }
    return tables;
  }
}
