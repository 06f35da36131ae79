package crosstalk.recording;

import static org.assertj.core.api.Assertions.assertThat;

import crosstalk.recording.CommonBand.Filters;
import crosstalk.signal.Band;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class CommonBandTest {
  private final Map<String, Filters> headers = new LinkedHashMap<>();
  private final List<String> notes = new ArrayList<>();

  private CommonBand add(int count, double low, double high, double rate) {
    for (int i = 0; i < count; i++) {
      headers.put("r" + (100 + headers.size()), new Filters(PassBand.of(low, high), rate));
    }
    return CommonBand.of(headers);
  }

  private List<Band> usualBands() {
    Map<String, UsualBands.Bandwidth> all = new LinkedHashMap<>();
    headers.forEach(
        (name, own) -> all.put(name, new UsualBands.Bandwidth(own.rate(), own.passed(), 5)));
    return UsualBands.suiting(all, CommonBand.of(headers), notes::add);
  }

  @Test
  void gentleFiltersPassNearlyAllOfWhatIsKept() {
    add(6, 0.5, 45, 250);
    PassBand alike = add(6, 1.6, 40, 200).alike();
    // Butterworth's power gains, of the first and of the second order.
    assertThat(1 / (1 + Math.pow(1.6 / alike.low(), 2))).isBetween(0.94, 0.95);
    assertThat(1 / (1 + Math.pow(alike.high() / 40, 4))).isBetween(0.94, 0.95);
    assertThat(usualBands()).containsExactly(new Band("alpha", 8, 13), new Band("beta", 13, 20));
    assertThat(notes)
        .containsExactly(
            "As the recordings' filters differ, beta is narrowed to 13 to 20 Hz, and delta, theta"
                + " and gamma are left out.");
  }

  @Test
  void onlyTheEdgeThatDiffersIsMoved() {
    add(6, 1, 70, 500);
    assertThat(add(6, 1.06, 100, 500).alike()).isEqualTo(new PassBand(0, 35));
  }

  @Test
  void equalFiltersAndOtherRatesFarAboveThemChangeNothing() {
    add(6, 1, 40, 250);
    assertThat(add(6, 1, 40, 1000).isNarrowed()).isFalse();
    assertThat(usualBands()).isEqualTo(UsualBands.ALL);
  }

  @Test
  void aLowerRateLimitsTheBandThoughNoFilterIsStated() {
    add(6, 0, 250, 500);
    assertThat(add(6, 0, 50, 100).alike()).isEqualTo(new PassBand(0, 40));
  }

  @Test
  void aSilentHeaderIsTakenForTheOthersUnlessThoseAreUnusuallyNarrow() {
    add(6, 0, 0, 500);
    assertThat(add(6, 0.5, 45, 500).isNarrowed()).isFalse();
    headers.clear();
    add(6, 0, 0, 500);
    assertThat(add(6, 1, 30, 500).alike()).isEqualTo(new PassBand(4, 15));
  }

  @Test
  void theOddRecordingCostsOnlyABandOfWhichItHasNothing() {
    add(39, 0.1, 70, 500);
    CommonBand common = add(1, 1.6, 30, 500);
    assertThat(common.isNarrowed()).isFalse();
    assertThat(common.odd()).containsExactly("r139");
    assertThat(usualBands()).isEqualTo(UsualBands.ALL.subList(0, 4));
    assertThat(notes).singleElement().asString().contains("gamma", "To have it, remove 'r139'");
    assertThat(add(3, 1.6, 30, 500).alike()).isEqualTo(new PassBand(6.5, 15));
  }
}
