package crosstalk.parcellation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import crosstalk.anatomy.Hemisphere;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class OverlapTest {
  private static Parcel run(int from, int to) {
    return new Parcel("p" + from, Hemisphere.LEFT, IntStream.range(from, to).toArray());
  }

  @Test
  void agreementIsEachParcelsBestDiceOverBothLists() {
    List<Parcel> one = List.of(run(0, 10), run(20, 24));
    List<Parcel> other = List.of(run(0, 6), run(6, 12), run(30, 31));

    // The first parcel meets two: 2·6/16 and 2·4/16. Two parcels meet none.
    double byHand = (0.75 + 0 + 0.75 + 0.5 + 0) / 5;
    assertThat(Overlap.agreement(one, other, 40)).isCloseTo(byHand, within(1e-12));
    assertThat(Overlap.agreement(other, one, 40)).isCloseTo(byHand, within(1e-12));
    assertThat(Overlap.agreement(one, one, 40)).isOne();
  }
}
