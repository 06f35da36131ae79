package crosstalk.recording.harmony;

import crosstalk.sensors.Channel;
import crosstalk.sensors.ChannelNames;
import crosstalk.sensors.StandardElectrodes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Numbers the places at which caps and helmets have sensors. A name alone does not tell the place:
 * E1 is another on each of EGI's nets, and their E11 is other caps' Fz.
 */
final class SensorSites {
  /** In metres: how far heads' sizes and caps' fits move an electrode of one name. */
  private static final double NAMESAKE = 0.04;

  /** In metres: how near an electrode of another name must be to stand for one. */
  private static final double STAND_IN = 0.02;

  private final List<Channel> sites = new ArrayList<>();
  private final Map<String, List<Integer>> byName = new HashMap<>();

  private record Pair(int sensor, int site, double distance) {}

  /** Gives each sensor's site, and no site twice. The densest cap should come first. */
  int[] of(List<Channel> cap) {
    int[] found = new int[cap.size()];
    Arrays.fill(found, ChannelNames.ABSENT);
    BitSet taken = new BitSet();
    List<Pair> namesakes = new ArrayList<>();
    for (int i = 0; i < found.length; i++) {
      for (int site : byName.getOrDefault(key(cap.get(i)), List.of())) {
        namesakes.add(pair(cap, i, site));
      }
    }
    // A numbered net has a few namesakes near those of another by chance.
    long near = namesakes.stream().filter(pair -> pair.distance <= NAMESAKE).count();
    if (2 * near > namesakes.stream().map(Pair::sensor).distinct().count()) {
      assign(namesakes, NAMESAKE, found, taken);
    }
    List<Pair> neighbours = new ArrayList<>();
    for (int i = 0; i < found.length; i++) {
      int sensor = i;
      if (found[i] == ChannelNames.ABSENT && isPlacedElectrode(cap.get(i))) {
        IntStream.range(0, sites.size())
            .filter(site -> isPlacedElectrode(sites.get(site)))
            .forEach(site -> neighbours.add(pair(cap, sensor, site)));
      }
    }
    assign(neighbours, STAND_IN, found, taken);
    for (int i = 0; i < found.length; i++) {
      if (found[i] == ChannelNames.ABSENT) {
        found[i] = sites.size();
        sites.add(cap.get(i));
      }
      List<Integer> named = byName.computeIfAbsent(key(cap.get(i)), name -> new ArrayList<>());
      if (!named.contains(found[i])) {
        named.add(found[i]);
      }
    }
    return found;
  }

  /** The nearest pairs first. */
  private static void assign(List<Pair> pairs, double reach, int[] found, BitSet taken) {
    List<Pair> nearestFirst =
        pairs.stream()
            .filter(pair -> pair.distance <= reach)
            .sorted(Comparator.comparingDouble(Pair::distance))
            .toList();
    for (Pair pair : nearestFirst) {
      if (found[pair.sensor] == ChannelNames.ABSENT && !taken.get(pair.site)) {
        found[pair.sensor] = pair.site;
        taken.set(pair.site);
      }
    }
  }

  private Pair pair(List<Channel> cap, int sensor, int site) {
    Channel own = cap.get(sensor);
    Channel other = sites.get(site);
    boolean placed = own.isPlaced() && other.isPlaced();
    return new Pair(sensor, site, placed ? own.position().distance(other.position()) : 0);
  }

  private static boolean isPlacedElectrode(Channel sensor) {
    return sensor.kind() == Channel.EEG && sensor.isPlaced();
  }

  private static String key(Channel sensor) {
    String name = StandardElectrodes.nameOf(sensor.name()).orElse(sensor.name());
    return sensor.type().orElseThrow().label() + " " + ChannelNames.plain(name);
  }
}
