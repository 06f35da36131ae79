package crosstalk.job.study;

import static org.assertj.core.api.Assertions.assertThat;

import crosstalk.connectivity.Analysis;
import crosstalk.connectivity.Keeping;
import crosstalk.inverse.InverseMethod;
import crosstalk.inverse.InverseSettings;
import crosstalk.job.connectivity.NetworkSettings;
import crosstalk.signal.BandPass;
import org.junit.jupiter.api.Test;

class StudyDefaultsTest {
  @Test
  void eloretaStandsInForABeamformerAndForNoOtherInverse() {
    assertThat(StudyDefaults.forResolution(InverseSettings.of(InverseMethod.LCMV, 2, 1, 0.8)))
        .isEqualTo(InverseSettings.of(InverseMethod.ELORETA, 2, 1, 0.8));
    InverseSettings linear = InverseSettings.of(InverseMethod.MNE, 2, 1, 0.8);
    assertThat(StudyDefaults.forResolution(linear)).isEqualTo(linear);
  }

  @Test
  void aStudyDecimatesOnlyWhereTheOtherOptionsAllowIt() {
    NetworkSettings.Defaults study = StudyDefaults.NETWORKS;
    assertThat(study.step(BandPass.Kind.FIR, Keeping.EPOCHS)).isEqualTo(Analysis.AS_BANDS_ALLOW);
    assertThat(study.step(BandPass.Kind.FFT, Keeping.EPOCHS)).isOne();
    assertThat(study.step(BandPass.Kind.FIR, Keeping.TIME_SERIES)).isOne();
    assertThat(NetworkSettings.Defaults.USUAL.step(BandPass.Kind.FIR, Keeping.EPOCHS)).isOne();
  }
}
