package crosstalk.run.inversion;

import crosstalk.linalg.Span;
import crosstalk.resolution.CrossTalkSum;
import crosstalk.resolution.CrossTalkTotals;
import java.util.List;

/**
 * The work of one task: some rows of the group's cross-talk, summed over one run of subjects.
 *
 * @param parcels each row's grid vertices; none if the rows are themselves vertices
 */
public record CrossTalkTile(
    Span rows, List<int[]> parcels, int run, StoredSubjects subjects, int gridSize) {
  CrossTalkTotals sum() {
    CrossTalkSum sum = new CrossTalkSum(rows.length(), gridSize);
    subjects.forEach(
        subject -> {
          if (parcels.isEmpty()) {
            sum.addVertices(subject, rows);
          } else {
            sum.addParcels(subject, parcels);
          }
        });
    return sum.totals();
  }
}
