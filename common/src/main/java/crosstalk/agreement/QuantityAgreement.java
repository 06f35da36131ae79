package crosstalk.agreement;

import crosstalk.linalg.Matrix;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * How well one quantity agrees in one view.
 *
 * @param values each subject's global value, a column per run
 * @param regions in the atlas's order; none for a quantity of the whole graph
 */
public record QuantityAgreement(
    ComparedView view,
    String name,
    Matrix values,
    Optional<AgreementRow> global,
    List<AgreementRow> regions) {
  public Stream<AgreementRow> rows() {
    return Stream.concat(global.stream(), regions.stream());
  }

  public boolean isRegional() {
    return !regions.isEmpty();
  }

  public double[] regionalIccs() {
    return regions.stream().mapToDouble(row -> row.consistency().value()).toArray();
  }
}
