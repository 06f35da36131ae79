package crosstalk.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import crosstalk.fault.InputException;
import crosstalk.signal.Band;
import java.util.List;
import org.junit.jupiter.api.Test;

class BandsTest {
  @Test
  void aBandHasANameOrIsCalledByItsEdges() {
    assertThat(Bands.parse("alpha=8:13")).isEqualTo(new Band("alpha", 8, 13));
    assertThat(Bands.parse("low-beta=13-20.5")).isEqualTo(new Band("low-beta", 13, 20.5));
    assertThat(Bands.parse("0.5:4")).isEqualTo(new Band("0.5-4", 0.5, 4));
    assertThat(Bands.sole("alpha=8:12")).isEqualTo(Bands.sole("8:12"));
  }

  @Test
  void eitherEdgeMayFollowThePeak() {
    assertThat(Bands.aroundPeak("alpha=peak-2:peak+2.5").orElseThrow().at(9.3))
        .isEqualTo(new Band("alpha", 7.3, 11.8));
    assertThat(Bands.aroundPeak("theta=4:peak").orElseThrow().limits()).isEqualTo("4:peak");
    assertThat(Bands.aroundPeak("peak=8:13")).isEmpty();
    assertThat(Bands.atUsualPeak("peak=8:13")).isEqualTo(new Band("peak", 8, 13));
    for (String text : List.of("peak-2:peak+2", "a=peak+2:peak-2", "a=peak*2:30", "a=peak")) {
      assertThatThrownBy(() -> Bands.atUsualPeak(text)).as(text).isInstanceOf(InputException.class);
    }
  }

  @Test
  void otherTextIsRefused() {
    for (String text : List.of("alpha", "=8:13", "../a=8:13", "8:", "13:8", "a=0:4")) {
      assertThatThrownBy(() -> Bands.parse(text)).as(text).isInstanceOf(InputException.class);
    }
  }
}
