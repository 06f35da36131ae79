package crosstalk.recording;

import static org.assertj.core.api.Assertions.assertThat;

import crosstalk.linalg.Matrix;
import crosstalk.signal.Band;
import crosstalk.signal.BandPass;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class UsualBandsTest {
  private static List<String> given(double rate, PassBand passed, double seconds) {
    return UsualBands.suiting(
            Map.of("one", new UsualBands.Bandwidth(rate, passed, seconds)),
            CommonBand.ANY,
            why -> {})
        .stream()
        .map(Band::name)
        .toList();
  }

  @Test
  void filtersTheRateAndShortEpochsEachTakeBands() {
    assertThat(given(100, PassBand.of(1, 40), 5)).hasSize(5);
    assertThat(given(500, PassBand.of(2, 30), 5)).containsExactly("theta", "alpha", "beta");
    assertThat(given(64, PassBand.ALL, 5)).containsExactly("delta", "theta", "alpha");
    assertThat(given(500, PassBand.ALL, 1)).containsExactly("alpha", "beta", "gamma");
  }

  @Test
  void noBandLetsTheMainsThrough() {
    Matrix mains = Matrix.of(5000, 1, (t, j) -> Math.sin(2 * Math.PI * 50 * t / 500));
    for (Band band : UsualBands.ALL) {
      Matrix left =
          new BandPass(BandPass.Kind.FIR, band, 500).real(mains, false).rowRange(2000, 3000);
      assertThat(Arrays.stream(left.data()).map(Math::abs).max().orElseThrow()).isLessThan(0.01);
    }
  }

  @Test
  void aBandGoesIfAnyRecordingCannotGiveItAndTheFirstIsNamed() {
    Map<String, UsualBands.Bandwidth> recordings = new LinkedHashMap<>();
    recordings.put("fast", new UsualBands.Bandwidth(500, PassBand.ALL, 5));
    recordings.put("slow", new UsualBands.Bandwidth(80, PassBand.ALL, 5));
    recordings.put("filtered", new UsualBands.Bandwidth(500, new PassBand(0, 35), 5));
    List<String> reasons = new ArrayList<>();

    assertThat(UsualBands.suiting(recordings, CommonBand.ANY, reasons::add))
        .extracting(Band::name)
        .containsExactly("delta", "theta", "alpha", "beta");
    assertThat(reasons)
        .containsExactly(
            "The band gamma (30 to 40 Hz) is left out, as slow was sampled at 80 Hz, and 1 more"
                + " cannot give it.");
  }
}
