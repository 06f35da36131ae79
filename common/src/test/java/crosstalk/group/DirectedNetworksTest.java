package crosstalk.group;

import static org.assertj.core.api.Assertions.assertThat;

import crosstalk.connectivity.estimator.Connectivity;
import crosstalk.linalg.Matrix;
import crosstalk.quantity.Coordinates;
import crosstalk.quantity.Dimension;
import crosstalk.quantity.Quantity;
import crosstalk.signal.Band;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Sixteen pairs, in whose first condition parcel 2 drives parcels 0 and 4 more strongly. */
class DirectedNetworksTest {
  private static final List<String> PARCELS = List.of("p0", "p1", "p2", "p3", "p4");

  private final Random random = new Random(1);

  private double[] recording(Coordinates at, int number) {
    Matrix flows = Matrix.of(5, 5, (i, j) -> 0.01 * random.nextGaussian());
    flows.set(2, 0, flows.get(2, 0) + (number % 2 == 0 ? 0.5 : 0.2));
    flows.set(2, 4, flows.get(2, 4) + (number % 2 == 0 ? 0.3 : 0.2));
    Matrix network = DirectedNetworks.isNet(at) ? flows.minus(flows.transpose()) : flows;
    return Objects.requireNonNull(
        DirectedNetworks.forTests(Quantity.of(Connectivity.EDGES, at, network)).get(at));
  }

  private Findings findings(String measure, double[] crossTalk) {
    Coordinates at = Studies.at(Connectivity.EDGES, "alpha").with(Dimension.MEASURE, measure);
    List<double[]> rows = IntStream.range(0, 32).mapToObj(i -> recording(at, i)).toList();
    Matrix values = Matrix.of(32, rows.get(0).length, (i, j) -> rows.get(i)[j]);
    BitSet turned = DirectedNetworks.isNet(at) ? DirectedNetworks.orient(values) : new BitSet();
    Measurements plain =
        Studies.measured(
            5, DirectedNetworks.family(Connectivity.EDGES, at, PARCELS, () -> values, turned));
    Measurements measured =
        new Measurements(PARCELS, plain.families(), plain.seconds(), family -> crossTalk);
    return new Findings(
        Studies.test(Studies.pairs(16), measured, 500, 0),
        new Places(PARCELS, () -> new int[0][]),
        band -> new Band(band, 8, 13),
        List.of());
  }

  private static List<String> named(Findings findings, Finding one) {
    return one.tests().stream()
        .map(test -> findings.places().name(one.family(), test.column()) + " " + test.sign())
        .toList();
  }

  @ParameterizedTest
  @CsvSource({"psi, 10", "trgc, 10", "gc, 20"})
  void flowsFromOneParcelAreOneComponentWhateverTheParcelsOrder(String measure, int tests) {
    Findings findings = findings(measure, new double[10]);
    assertThat(findings.analysis().families().get(0).tests()).hasSize(tests);
    assertThat(findings.holding())
        .hasSize(2)
        .allSatisfy(
            one -> assertThat(named(findings, one)).containsExactly("p2 to p0 1", "p2 to p4 1"));
  }

  @ParameterizedTest
  @CsvSource({"psi", "gc"})
  void aFlowThatRepeatsAStrongerOneIsMarked(String measure) {
    double[] crossTalk = new double[10];
    crossTalk[new Edges(5).between(0, 4)] = 0.9;
    Findings findings = findings(measure, crossTalk);
    assertThat(findings.flagged(Flag.LEAKAGE))
        .singleElement()
        .satisfies(one -> assertThat(named(findings, one)).containsExactly("p2 to p4 1"));
  }
}
