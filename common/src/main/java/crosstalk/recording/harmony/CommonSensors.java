package crosstalk.recording.harmony;

import crosstalk.sensors.Channel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The sensors on which the recordings of one system are compared. A sensor goes if a part of the
 * cohort was recorded without it, but not for the odd recording, nor where people each lack others,
 * as they do when bad channels were deleted from their files.
 *
 * @param count of the sensors that stay
 * @param isReduced false if too few would stay, so that each cap keeps its own
 */
public record CommonSensors(List<Fit> caps, int count, boolean isReduced) {
  /** Fewer sensors tell hardly any sources apart. */
  private static final int FEWEST = 8;

  /** The sensors that some recordings have, whether they are good or bad. */
  public record Montage(String name, List<Channel> sensors, Support support) {}

  /**
   * What becomes of a montage.
   *
   * @param spare its sensors that are left out
   * @param lacking how many of those that stay it does not have
   */
  public record Fit(String name, int sensors, List<String> spare, int lacking) {}

  private record Sited(Montage montage, int[] sites, BitSet has) {
    int size() {
      return sites.length;
    }

    int recordings() {
      return montage.support.recordings();
    }

    int shared(BitSet others) {
      return (int) Arrays.stream(sites).filter(others::get).count();
    }
  }

  /** One for each system: montages that share half of the smaller one's sensors are of one. */
  public static List<CommonSensors> of(List<Montage> montages) {
    SensorSites sites = new SensorSites();
    List<List<Sited>> systems = new ArrayList<>();
    Comparator<Montage> densestFirst =
        Comparator.<Montage>comparingInt(one -> -one.sensors.size()).thenComparing(Montage::name);
    for (Montage montage : montages.stream().sorted(densestFirst).toList()) {
      Sited cap = new Sited(montage, sites.of(montage.sensors), new BitSet());
      Arrays.stream(cap.sites).forEach(cap.has::set);
      systems.stream()
          .filter(system -> 2 * cap.shared(system.get(0).has) >= cap.size())
          .findFirst()
          .ifPresentOrElse(
              system -> system.add(cap), () -> systems.add(new ArrayList<>(List.of(cap))));
    }
    return systems.stream().map(CommonSensors::ofSystem).toList();
  }

  private static CommonSensors ofSystem(List<Sited> caps) {
    int all = caps.stream().mapToInt(Sited::recordings).sum();
    BitSet common = new BitSet();
    caps.forEach(cap -> common.or(cap.has));
    for (int site : common.stream().toArray()) {
      int without = caps.stream().filter(c -> !c.has.get(site)).mapToInt(Sited::recordings).sum();
      common.set(site, !Support.isAThird(without, all));
    }
    caps.stream()
        .filter(cap -> cap.montage.support.countsAmong(all))
        .forEach(cap -> common.and(cap.has));

    int smallest = caps.get(caps.size() - 1).size();
    boolean enough = common.cardinality() >= Math.max(Math.min(FEWEST, smallest), smallest / 2.0);
    return new CommonSensors(
        caps.stream().map(cap -> fit(cap, enough ? common : cap.has)).toList(),
        common.cardinality(),
        enough);
  }

  private static Fit fit(Sited cap, BitSet kept) {
    List<String> spare =
        IntStream.range(0, cap.size())
            .filter(i -> !kept.get(cap.sites[i]))
            .mapToObj(i -> cap.montage.sensors.get(i).name())
            .toList();
    return new Fit(cap.montage.name, cap.size(), spare, kept.cardinality() - cap.shared(kept));
  }
}
