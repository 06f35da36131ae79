package crosstalk.sensors;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import crosstalk.geometry.Frame;
import crosstalk.geometry.Sphere;
import crosstalk.geometry.Transform;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.RotationConvention;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;

class StandardElectrodesTest {
  private static final double RADIUS = 0.09;
  private static final StandardElectrodes BALL =
      StandardElectrodes.inHeadFrame(new Sphere(Vector3D.ZERO, RADIUS).mesh(5));
  private static final List<String> TWENTY =
      List.of("Fp1 Fp2 F7 F3 Fz F4 F8 T3 C3 Cz C4 T4 T5 P3 Pz P4 T6 O1 O2".split(" "));

  private static Vector3D at(String name) {
    return BALL.find(name).orElseThrow();
  }

  private static List<Channel> cap(List<String> names, UnaryOperator<Vector3D> change) {
    return IntStream.range(0, names.size())
        .mapToObj(i -> Channel.electrode(names.get(i), change.apply(at(TWENTY.get(i)))))
        .toList();
  }

  /** The arc from the nasion to the inion spans 168°, and that between the ears 180°. */
  @Test
  void onASphereTheyLieAtTheirFractionsOfGreatCircles() {
    Map.of("Fpz", 0.1, "AFFz", 0.25, "Fz", 0.3, "Cz", 0.5, "POz", 0.8, "Iz", 1.0)
        .forEach(
            (name, share) -> {
              double angle = Math.toRadians(168 * share);
              Vector3D expected = new Vector3D(0, Math.cos(angle), Math.sin(angle));
              assertThat(at(name).distance(expected.scalarMultiply(RADIUS))).isLessThan(1e-4);
            });
    Map.of("T9h", 9, "T7", 18, "C3", 54, "C1h", 81, "C2", 108, "C6", 144, "T10", 180)
        .forEach(
            (name, degrees) ->
                assertThat(Math.toDegrees(Vector3D.angle(at(name), Vector3D.MINUS_I)))
                    .as(name)
                    .isCloseTo(degrees, within(0.1)));
    assertThat(at("F3").distance(at("Fz"))).isCloseTo(at("F3").distance(at("F7")), within(1e-4));
    assertThat(at("Fp1").distance(at("F7"))).isCloseTo(at("F7").distance(at("T7")), within(1e-4));
  }

  @Test
  void oddNumbersLieAtTheLeftAndMirrorTheEvenOnes() {
    Pattern odd = Pattern.compile("(\\D+)([13579])(h?)");
    for (String name : StandardElectrodes.names()) {
      Matcher parts = odd.matcher(name);
      if (parts.matches()) {
        Vector3D twin = at(parts.group(1) + (parts.group(2).charAt(0) - '0' + 1) + parts.group(3));
        assertThat(at(name).getX()).as(name).isNegative();
        assertThat(at(name).distance(twin.subtract(2 * twin.getX(), Vector3D.PLUS_I)))
            .isLessThan(1e-4);
      }
    }
  }

  @Test
  void labelsOfAnyStyleGiveTheirName() {
    Map.of(
            "EEG FP1-REF",
            "Fp1",
            "Fc5.",
            "FC5",
            "Cz..",
            "Cz",
            "t3",
            "T7",
            "EEG T6-LE",
            "P8",
            "eeg_afp3H",
            "AFp3h",
            "M2",
            "M2",
            " A1 ",
            "A1")
        .forEach((label, name) -> assertThat(StandardElectrodes.nameOf(label)).hasValue(name));
    for (String other : List.of("A2-A1", "Fp1-F7", "EEG 001", "E12", "A3", "ECG", "")) {
      assertThat(StandardElectrodes.nameOf(other)).as(other).isEmpty();
    }
  }

  @Test
  void everyExchangeOfAxesIsUndone() {
    for (int order = 0; order < 6; order++) {
      for (int signs = 0; signs < 8; signs++) {
        double[] linear = new double[9];
        for (int row = 0; row < 3; row++) {
          linear[3 * row + (order + (order < 3 ? row : 2 * row)) % 3] =
              (signs >> row & 1) == 0 ? 1 : -1;
        }
        Transform fault = new Transform(Frame.HEAD, Frame.HEAD, linear, Vector3D.ZERO);
        Optional<Cap.Correction> found =
            Cap.of(cap(TWENTY, fault::apply)).orElseThrow().correction(false);
        assertThat(found.isEmpty()).isEqualTo(order == 0 && signs == 0);
        found.ifPresent(
            correction -> {
              assertThat(correction.change().apply(fault.apply(at("F3")))).isEqualTo(at("F3"));
              assertThat(correction.fault()).contains(fault.isRigid() ? "turned" : "mirrored");
            });
      }
    }
  }

  @Test
  void aTiltIsLeftAndWhatNoExchangeMendsIsRefused() {
    Function<Integer, Cap> turned =
        degrees -> {
          Rotation turn =
              new Rotation(
                  Vector3D.PLUS_K, Math.toRadians(degrees), RotationConvention.VECTOR_OPERATOR);
          return Cap.of(cap(TWENTY, turn::applyTo)).orElseThrow();
        };
    assertThat(turned.apply(15).correction(false)).isEmpty();
    assertThatThrownBy(() -> turned.apply(45).correction(false)).hasMessageContaining("askew");
    assertThatThrownBy(() -> Cap.of(cap(TWENTY.stream().sorted().toList(), p -> p)))
        .hasMessageContaining("same order");
    List<String> sockets = IntStream.rangeClosed(1, 19).mapToObj(i -> "A" + i).toList();
    assertThat(Cap.of(cap(sockets, Vector3D::negate))).isEmpty();
  }
}
