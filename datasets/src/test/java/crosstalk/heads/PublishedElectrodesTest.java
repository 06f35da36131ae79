package crosstalk.heads;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import crosstalk.anatomy.Tissue;
import crosstalk.electrodes.ElectrodeFile;
import crosstalk.filesystem.Location;
import crosstalk.geometry.Frame;
import crosstalk.geometry.Mesh;
import crosstalk.geometry.Points;
import crosstalk.geometry.ProcrustesFit;
import crosstalk.geometry.Transform;
import crosstalk.io.fiff.BemFile;
import crosstalk.io.fiff.FiducialsFile;
import crosstalk.sensors.ElectrodeLayout;
import crosstalk.sensors.Fiducials;
import crosstalk.sensors.StandardElectrodes;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The electrodes constructed on fsaverage, against Oostenveld's on another head. */
class PublishedElectrodesTest {
  private static Location shared(String path) {
    Location file = Location.of(System.getProperty("crosstalk.root") + "/../shared/data/" + path);
    assumeTrue(file.exists(), "the public test data in ../shared are absent");
    return file;
  }

  @Test
  void eachLiesNearItsNamesake() {
    Fiducials landmarks =
        shared("fsaverage5/bem/fsaverage-fiducials.fif").read(FiducialsFile::read);
    Transform toHead = landmarks.toHead(Frame.MRI);
    Mesh scalp =
        shared("template/bem/fsaverage-5120-5120-5120-bem.fif").read(BemFile::read).stream()
            .filter(layer -> layer.tissue() == Tissue.SCALP)
            .findFirst()
            .orElseThrow()
            .mesh();
    StandardElectrodes own =
        new StandardElectrodes(scalp.map(toHead::apply), landmarks.map(toHead::apply));
    ElectrodeLayout theirs = ElectrodeFile.read(shared("sensors/standard_1005.elc"));
    Points ours = Points.of(theirs.names().stream().map(n -> own.find(n).orElseThrow()).toList());
    ProcrustesFit fit = ProcrustesFit.of(theirs.positions(), ours, Frame.HEAD, Frame.HEAD);
    double[] apart =
        IntStream.range(0, ours.size())
            .mapToDouble(
                i -> 1e3 * fit.whole().apply(theirs.positions().get(i)).distance(ours.get(i)))
            .sorted()
            .toArray();
    assertThat(apart).hasSize(343);
    // Neighbours in the 10-05 system are about 18 mm apart.
    assertThat(apart[apart.length / 2]).isLessThan(6);
    assertThat(apart[apart.length - 1]).isLessThan(18);
  }
}
