package crosstalk.io.matlab;

import crosstalk.fault.InputException;
import crosstalk.fault.Words;
import crosstalk.linalg.Span;
import crosstalk.recording.Acquisition;
import crosstalk.recording.ChannelKinds;
import crosstalk.recording.Recording;
import crosstalk.recording.Voltage;
import crosstalk.sensors.Channel;
import crosstalk.sensors.ElectrodeNames;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/** What FieldTrip's channels are, where they lie and in which unit, from hdr, elec and grad. */
final class FieldTripChannels {
  /** EEG whose steps from sample to sample are smaller is in volts. */
  private static final double LARGEST_VOLTS = 2e-4;

  /** EEG whose steps are larger is in microvolts. Between the two, it may be in millivolts. */
  private static final double SMALLEST_MICROVOLTS = 0.05;

  private final Recording stored;
  private final List<String> names;
  private final SensorTable header;
  private final SensorTable electrodes;
  private final FieldTripHelmet helmet;
  private final List<String> notes = new ArrayList<>();

  /** Takes the recording with its numbers as they are stored. */
  FieldTripChannels(MatValue data, Recording stored) {
    this.stored = stored;
    names = stored.sensors().names();
    MatValue hdr = data.field("hdr");
    header = new SensorTable(hdr);
    electrodes = new SensorTable((data.field("elec").isEmpty() ? hdr : data).field("elec"));
    helmet =
        new FieldTripHelmet(
            new SensorTable((data.field("grad").isEmpty() ? hdr : data).field("grad")), names);
  }

  Recording read() {
    int[] kinds = kinds();
    List<Channel> others = Recording.named(names, i -> kinds[i]).channels();
    Recording typed = stored.withChannels(i -> helmet.channel(names.get(i)).orElse(others.get(i)));
    List<Acquisition> units = units(typed);
    double[] factors = units.stream().mapToDouble(Acquisition::factor).toArray();
    Recording scaled =
        typed.withAcquisitions(units::get).withSamples(stored.samples().scaled(factors));
    List<Vector3D> positions =
        names.stream().map(name -> electrodes.point(name, "chanpos", "elecpos", "pnt")).toList();
    return helmet.addTo(
        new ElectrodePositions(
                positions, electrodes.landmarks(), electrodes.text("unit"), electrodes.axes())
            .place(scaled.withNotes(notes)));
  }

  /**
   * Where nothing is stated, names such as Fp1 or E12 tell an electrode. A bare number does not.
   */
  private int[] kinds() {
    boolean named =
        2 * names.stream().filter(FieldTripChannels::isNamedElectrode).count() > names.size()
            && names.stream().noneMatch(name -> helmet.channel(name).isPresent());
    int[] kinds = new int[names.size()];
    List<String> unknown = new ArrayList<>();
    for (int i = 0; i < kinds.length; i++) {
      String name = names.get(i);
      String type = header.text(name, "chantype");
      if (type.matches("unknown|") && electrodes.has(name)) {
        type = electrodes.text(name, "chantype").replaceFirst("^(unknown|)$", "eeg");
      }
      OptionalInt kind = ChannelKinds.of(type, name);
      boolean electrode = name.matches("EEG ?\\d+") || (named && ElectrodeNames.isElectrode(name));
      kinds[i] = kind.orElse(electrode ? Channel.EEG : Recording.OTHER);
      if (type.startsWith("meg") && helmet.channel(name).isEmpty()) {
        throw InputException.in(
            stored.name(),
            "has the MEG channel " + Words.quote(name) + ", which its field grad lacks",
            "Add data.grad from ft_read_sens, and save it again.");
      } else if (kind.isEmpty()
          && !electrode
          && helmet.channel(name).isEmpty()
          && !name.matches("(SCLK|HLC|[HU][AD][AD]C)\\d+")) {
        unknown.add(name);
      }
    }
    if (!unknown.isEmpty()) {
      notes.add(
          Words.format(
              "gives no type for %s (%s): their numbers are left as they are, and they are not"
                  + " taken for EEG. To have that, add data.elec, or label and chantype to"
                  + " data.hdr",
              Words.count(unknown.size(), "channel"), Words.some(unknown)));
    }
    return kinds;
  }

  private static boolean isNamedElectrode(String name) {
    return ElectrodeNames.isElectrode(name) && !name.matches("\\d+");
  }

  /** The unit in elec is that of lead fields: it says V beside samples in microvolts. */
  private List<Acquisition> units(Recording typed) {
    int[] eeg = typed.sensors().rows(channel -> channel.kind() == Channel.EEG);
    int[] unstated = Arrays.stream(eeg).filter(i -> stated(i).isEmpty()).toArray();
    String usual = unstated.length > 0 ? bySize(unstated) : eeg.length > 0 ? stated(eeg[0]) : "V";
    List<Acquisition> all = new ArrayList<>();
    for (int i = 0; i < names.size(); i++) {
      String unit = stated(i);
      OptionalDouble factor = OptionalDouble.of(1);
      if (helmet.channel(names.get(i)).isPresent()) {
        unit = helmet.unit(names.get(i), unit);
        factor = helmet.factor(names.get(i), unit);
      } else if (ChannelKinds.isVoltage(typed.channel(i).kind())) {
        unit = unit.isEmpty() ? usual : unit;
        factor = Voltage.of(unit);
      }
      Acquisition known = Acquisition.of(names.get(i)).withUnit(unit, factor.orElse(1));
      String why = "its unit " + Words.quote(unit) + " is unknown";
      all.add(factor.isPresent() ? known : known.withUnusable(Optional.of(why)));
    }
    return all;
  }

  private String stated(int channel) {
    return header.text(names.get(channel), "chanunit").replaceFirst("^unknown$", "");
  }

  /**
   * Infers the EEG's unit from the median difference between successive samples, which no offset
   * changes. Flat and missing stretches are skipped.
   */
  private String bySize(int[] channels) {
    List<Double> steps = new ArrayList<>();
    for (int from = 0; from < stored.length() && steps.size() < 1000; from += 256) {
      Span block = new Span(from, Math.min(stored.length(), from + 256));
      double[] data = stored.samples().read(channels, block).data();
      IntStream.range(channels.length, data.length)
          .mapToDouble(k -> Math.abs(data[k] - data[k - channels.length]))
          .filter(step -> step > 0)
          .forEach(steps::add);
    }
    Collections.sort(steps);
    double size = steps.isEmpty() ? 0 : steps.get(steps.size() / 2);
    if (size > LARGEST_VOLTS && size < SMALLEST_MICROVOLTS) {
      throw InputException.in(
          stored.name(),
          "states no unit for its EEG, whose size fits neither volts nor microvolts",
          "Add label and chanunit, such as 'mV', to data.hdr, and save it again.");
    }
    boolean volts = size <= LARGEST_VOLTS;
    notes.add(
        "states no unit for its EEG in hdr.chanunit; by its size it is taken to be in "
            + (volts ? "volts" : "microvolts"));
    return volts ? "V" : "µV";
  }
}
