package crosstalk.job.connectivity;

import crosstalk.connectivity.Estimates;
import crosstalk.quantity.Quantity;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** What the store keeps of a subject. Seed maps lie on the template grid. */
record SubjectNetworks(DataUse use, Estimates estimates) {
  /** The quantities of each table, among those with a file for each subject or among the others. */
  Map<String, List<Quantity>> tables(boolean bySubject) {
    return estimates.quantities().stream()
        .filter(quantity -> quantity.type().storage().bySubject() == bySubject)
        .collect(
            Collectors.groupingBy(
                quantity -> quantity.type().storage().table(),
                LinkedHashMap::new,
                Collectors.toList()));
  }
}
