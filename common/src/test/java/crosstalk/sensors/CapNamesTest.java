package crosstalk.sensors;

import static org.assertj.core.api.Assertions.assertThat;

import crosstalk.geometry.Points;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CapNamesTest {
  private static final StandardElectrodes HEAD = StandardElectrodes.typical();

  private static List<Channel> sockets(int count) {
    return IntStream.range(0, count)
        .mapToObj(i -> Channel.electrode((char) ('A' + i / 32) + "" + (i % 32 + 1), Vector3D.ZERO))
        .toList();
  }

  /** The equivalents are those on BioSemi's drawing of the cap. */
  @Test
  void bioSemisSocketsLieAtTheirStandardEquivalents() {
    CapNames names = CapNames.of(sockets(128));
    Map.of(
            "A1", "Cz", "A19", "Pz", "A23", "Oz", "C21", "Fz", "C17", "Fpz", "D23", "T7", "B26",
            "T8", "D19", "C3", "B22", "C4", "C29", "Fp1")
        .forEach(
            (socket, name) ->
                assertThat(
                        names
                            .find(Channel.electrode(socket, Vector3D.ZERO), HEAD)
                            .orElseThrow()
                            .distance(HEAD.find(name).orElseThrow()))
                    .as(socket)
                    .isLessThan(0.003));
  }

  @ParameterizedTest
  @ValueSource(ints = {128, 160, 256})
  void everySocketHasAPlaceOfItsOwnAndAMirrorImage(int size) {
    CapNames names = CapNames.of(sockets(size));
    Points cap =
        Points.of(sockets(size).stream().map(c -> names.find(c, HEAD).orElseThrow()).toList());
    for (Vector3D one : cap.stream().toList()) {
      Vector3D image = new Vector3D(-one.getX(), one.getY(), one.getZ());
      assertThat(cap.stream().filter(p -> p.distance(one) < 0.008).count()).isOne();
      assertThat(cap.stream().filter(p -> p.distance(image) < 0.002).count()).isOne();
    }
    assertThat(CapNames.of(sockets(96)).maker()).isEmpty();
  }

  @Test
  void egisNumbersShowAMirroredNet() {
    List<Channel> net =
        IntStream.rangeClosed(1, 128)
            .mapToObj(i -> Channel.electrode("E" + i, Vector3D.ZERO))
            .toList();
    Map<String, String> known =
        Map.of(
            "E22", "Fp1", "E9", "Fp2", "E11", "Fz", "E36", "C3", "E104", "C4", "E45", "T7", "E108",
            "T8", "E70", "O1", "E83", "O2");
    List<Channel> mirrored =
        net.stream()
            .map(
                c ->
                    Channel.electrode(
                        c.name(),
                        HEAD.find(known.getOrDefault(c.name(), "")).orElse(Vector3D.ZERO)))
            .map(c -> c.moved(p -> new Vector3D(-p.getX(), p.getY(), p.getZ())))
            .toList();
    assertThat(Cap.of(mirrored).orElseThrow().correction(true).orElseThrow().fault())
        .contains("mirrored", "right ear at -x");
  }

  @ParameterizedTest
  @ValueSource(strings = {"BrainVision RDA_", "Amp1-", "EEG.", "eeg:", "Cap"})
  void aSharedPrefixGoesAndThoseOfTwoCapsStay(String prefix) {
    List<String> names = List.of("Fp1", "AF3", "FCz", "Cz", "CP1", "POz", "O2");
    assertThat(ElectrodeNames.bare(names.stream().map(name -> prefix + name).toList()))
        .isEqualTo(names);
    assertThat(ElectrodeNames.bare(names)).isEqualTo(names);
    List<String> two =
        Stream.of("Mother_", "Child_")
            .flatMap(who -> names.stream().map(name -> who + name))
            .toList();
    assertThat(ElectrodeNames.bare(two)).isEqualTo(two);
  }
}
