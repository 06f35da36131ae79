package crosstalk.recording.harmony;

import static org.assertj.core.api.Assertions.assertThat;

import crosstalk.recording.harmony.CommonSensors.Fit;
import crosstalk.recording.harmony.CommonSensors.Montage;
import crosstalk.sensors.Channel;
import crosstalk.sensors.StandardElectrodes;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;

class CommonSensorsTest {
  private static final String SIDES = "Fp1 Fp2 F3 F4 F7 F8 T3 T4 C3 C4 T5 T6 P3 P4 O1 O2";
  private static final List<Channel> SIXTEEN = cap(SIDES);
  private static final List<Channel> NINETEEN = cap(SIDES + " Fz Cz Pz");
  private static final List<Channel> HELMET =
      IntStream.range(0, 30)
          .mapToObj(i -> new Channel("MEG" + i, Channel.MEG, 3022, Channel.TESLA, new double[12]))
          .toList();

  private final List<Montage> montages = new ArrayList<>();

  private static List<Channel> cap(String names) {
    return Stream.of(names.split(" "))
        .map(name -> Channel.electrode(name, StandardElectrodes.typical().find(name).orElseThrow()))
        .toList();
  }

  private List<CommonSensors> add(int people, List<Channel> sensors) {
    montages.add(new Montage("m" + montages.size(), sensors, new Support(people, people)));
    return CommonSensors.of(montages);
  }

  @Test
  void aDenserCapLosesWhatAnotherLacksUnderAnySpelling() {
    add(8, SIXTEEN);
    String modern = "FP1 FP2 F3 F4 F7 F8 T7 T8 C3 C4 P7 P8 P3 P4 O1 O2 Fz Cz Pz";
    assertThat(add(28, cap(modern)).get(0).caps())
        .containsExactly(
            new Fit("m1", 19, List.of("Fz", "Cz", "Pz"), 0), new Fit("m0", 16, List.of(), 0));
  }

  @Test
  void theOddCapCostsTheOthersNothingAndLosesItsOwnExtras() {
    add(200, NINETEEN);
    add(1, SIXTEEN);
    assertThat(add(1, cap(SIDES + " Fz Cz Pz Oz")).get(0).caps())
        .containsExactly(
            new Fit("m2", 20, List.of("Oz"), 0),
            new Fit("m0", 19, List.of(), 0),
            new Fit("m1", 16, List.of(), 3));
  }

  @Test
  void badChannelsThatWereDeletedFromSomeFilesAreNotLostToAll() {
    Random random = new Random(1);
    for (int person = 0; person < 18; person++) {
      List<Channel> left = new ArrayList<>(NINETEEN);
      Collections.shuffle(left, random);
      add(1, left.subList(3, 19));
    }
    assertThat(add(18, NINETEEN)).singleElement().extracting(CommonSensors::count).isEqualTo(19);
  }

  @Test
  void aNumberedNetKeepsTheElectrodesThatLieWhereAnotherCapsDo() {
    List<Channel> places = cap("AFz FC3 FC4 CP3 CP4 POz " + SIDES);
    add(10, numbered(places, new Vector3D(0.004, 0.006, 0)));
    assertThat(add(10, SIXTEEN).get(0).caps().get(0).spare())
        .containsExactly("E0", "E1", "E2", "E3", "E4", "E5");
  }

  @Test
  void equalNumbersAtOtherPlacesAreNotTakenForOneElectrode() {
    add(10, numbered(cap("Fz Cz Pz " + SIDES), Vector3D.ZERO));
    assertThat(add(10, numbered(SIXTEEN, Vector3D.ZERO)).get(0).caps().get(0).spare())
        .containsExactly("E0", "E1", "E2");
  }

  @Test
  void eegAndMegStayApartAndRecordingsOfBothKeepWhatTheOthersHave() {
    add(10, HELMET);
    assertThat(add(10, NINETEEN)).extracting(CommonSensors::count).containsExactly(30, 19);

    List<Channel> both = Stream.concat(HELMET.stream(), NINETEEN.stream()).toList();
    CommonSensors bridged = add(10, both).get(0);
    assertThat(bridged.isReduced()).isFalse();
    assertThat(bridged.caps()).allMatch(cap -> cap.spare().isEmpty());

    montages.remove(1);
    assertThat(CommonSensors.of(montages).get(0).caps().get(0).spare()).hasSize(19);
  }

  private static List<Channel> numbered(List<Channel> places, Vector3D shift) {
    return IntStream.range(0, places.size())
        .mapToObj(i -> Channel.electrode("E" + i, places.get(i).position().add(shift)))
        .toList();
  }
}
