package crosstalk.recording.screening;

import crosstalk.fault.InputException;
import crosstalk.recording.Epoching;
import crosstalk.recording.Recording;
import crosstalk.recording.interference.Disturbance;
import crosstalk.sensors.Channel;
import crosstalk.sensors.ChannelNames;
import crosstalk.sensors.ElectrodeNames;
import crosstalk.sensors.SensorArray;
import crosstalk.sensors.SensorType;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Screens a recording for which there is no forward solution yet. */
public final class SensorScreening {
  private SensorScreening() {}

  /**
   * Over its MEG, and the electrodes that have a position or an electrode's name.
   *
   * @throws InputException if it cannot be used as it is
   */
  public static List<String> warnings(Recording opened, List<String> bads) {
    List<String> bare = ElectrodeNames.bare(opened.sensors().names());
    Set<String> named = ChannelNames.mentioned(bare, bads);
    Set<String> marked =
        ChannelNames.mentioned(
            opened.sensors().names(),
            Stream.concat(bads.stream(), opened.sensors().bads().stream()).toList());
    int[] sensors =
        IntStream.range(0, bare.size())
            .filter(i -> isSensor(opened.channel(i), bare.get(i)))
            .filter(i -> !named.contains(bare.get(i)) && !marked.contains(opened.channel(i).name()))
            .toArray();
    int[] usable =
        Arrays.stream(sensors).filter(i -> opened.acquisition(i).unusable().isEmpty()).toArray();
    if (usable.length == 0) {
      return Account.of("recording", opened, List.of(), List.of(), List.of(), List.of()).warnings();
    }
    Epoching epoching = Epoching.bySecond(opened);
    Screening screening = new Screening(opened, usable, epoching.cut(opened), UnitCheck.Of.HEAD);
    int[] used =
        Arrays.stream(usable)
            .filter(i -> !screening.failed().containsKey(opened.channel(i).name()))
            .toArray();
    List<String> others =
        IntStream.range(0, bare.size())
            .filter(i -> Arrays.binarySearch(sensors, i) < 0)
            .mapToObj(i -> opened.channel(i).name())
            .toList();
    SensorArray modelled = opened.sensors().withBads(others);
    List<SensorType> types = List.of(SensorType.values());
    List<Account.ChannelUse> rows =
        new ChannelLedger(opened, modelled, types, used, screening.failed(), "").rows();
    Screening.Usable left = screening.without(used);
    List<Disturbance> found = screening.interference(left, used, List.of(), epoching).found();
    return Account.of("recording", opened, rows, List.of(), found, left.warnings()).warnings();
  }

  private static boolean isSensor(Channel channel, String name) {
    return channel.kind() == Channel.EEG
        ? channel.isPlaced()
            || (ElectrodeNames.isElectrode(name) && !ElectrodeNames.isDerivation(name))
        : channel.kind() == Channel.MEG;
  }
}
