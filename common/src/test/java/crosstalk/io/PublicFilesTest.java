package crosstalk.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import crosstalk.anatomy.Annotation;
import crosstalk.inverse.ChannelChoice;
import crosstalk.inverse.InverseMethod;
import crosstalk.inverse.InverseSettings;
import crosstalk.inverse.Whitener;
import crosstalk.io.fiff.CovarianceFile;
import crosstalk.io.fiff.InfoFile;
import crosstalk.io.freesurfer.AnnotationFile;
import crosstalk.io.freesurfer.SurfaceFile;
import crosstalk.sensors.Covariance;
import crosstalk.sensors.SensorArray;
import crosstalk.sensors.SensorType;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.junit.jupiter.api.Test;

/** Files that MNE-Python and FreeSurfer wrote. Each expected value is what MNE-Python 1.3 reads. */
class PublicFilesTest {
  private static Bytes shared(String path) throws IOException {
    Path file = Path.of(System.getProperty("crosstalk.root"), "../shared/data", path);
    assumeTrue(Files.exists(file), "the public test data in ../shared are absent");
    return Bytes.of(path, Files.readAllBytes(file));
  }

  @Test
  void theSampleCovarianceHasTheRankThatMnePythonFinds() throws IOException {
    SensorArray sensors = InfoFile.read(shared("vectorview/test-ave.fif.gz"));
    Covariance noise = CovarianceFile.read(shared("vectorview/sample_audvis-cov.fif"));
    InverseSettings settings = InverseSettings.of(InverseMethod.MNE, 3, 0.2, 0);
    ChannelChoice channels = ChannelChoice.make(sensors, "ave", noise, "cov", settings.channels());
    assertThat(channels.bad()).containsExactly("MEG 2443", "EEG 053");
    assertThat(Whitener.make(channels, settings, "cov").ranks())
        .extracting(Whitener.Rank::measured)
        .containsExactly(302, 58);
  }

  @Test
  void ctfReferenceSensorsAreNoDataChannels() throws IOException {
    SensorArray sensors = InfoFile.read(shared("sensors/test_ctf_comp_raw.fif"));
    assertThat(sensors.compensationGrade()).hasValue(3);
    assertThat(
            sensors.channels().stream()
                .filter(channel -> channel.type().equals(Optional.of(SensorType.MAG))))
        .hasSize(274);
  }

  @Test
  void freeSurfersTemplate() throws IOException {
    assertThat(SurfaceFile.readSphere(shared("fsaverage5/surf/lh.sphere.reg")).triangleCount())
        .isEqualTo(20_480);
    Annotation aparc = AnnotationFile.read(shared("fsaverage5/label/lh.aparc.annot"));
    assertThat(aparc.entries().stream().filter(Annotation.Entry::isCortex)).hasSize(34);
  }
}
