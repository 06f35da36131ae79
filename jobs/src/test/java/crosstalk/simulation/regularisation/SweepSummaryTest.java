package crosstalk.simulation.regularisation;

import static org.assertj.core.api.Assertions.assertThat;

import crosstalk.inverse.InverseMethod;
import crosstalk.inverse.InverseSettings;
import crosstalk.sensors.SensorType;
import java.util.List;
import org.junit.jupiter.api.Test;

class SweepSummaryTest {
  @Test
  void theFlagsRepeatWhatIsUnusualInTheInverse() {
    InverseSettings usual = InverseSettings.of(InverseMethod.MNE, 10, 0.2, 0);
    InverseSettings inverse =
        new InverseSettings(InverseMethod.DSPM, 10, 0, 0.8, List.of(SensorType.EEG), 0, 50);
    assertThat(SweepSummary.flags(0.5, usual, usual)).isEqualTo("--snr 0.5 --method MNE");
    assertThat(SweepSummary.flags(20, inverse, usual))
        .isEqualTo("--snr 20 --method dSPM --loose 0 --depth 0.8 --channels eeg --rank eeg=50");
  }
}
