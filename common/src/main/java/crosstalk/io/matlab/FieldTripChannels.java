package crosstalk.io.matlab;

import crosstalk.fault.InputException;
import crosstalk.fault.Words;
import crosstalk.linalg.Matrix;
import crosstalk.linalg.Span;
import crosstalk.recording.Acquisition;
import crosstalk.recording.ChannelKinds;
import crosstalk.recording.Recording;
import crosstalk.recording.Voltage;
import crosstalk.sensors.Channel;
import crosstalk.sensors.ElectrodeNames;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.DoubleStream;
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

  Recording read(TrialArrays trials) {
    int[] kinds = kinds();
    Recording typed =
        stored.withChannels(
            i ->
                helmet
                    .channel(names.get(i))
                    .orElse(new Channel(names.get(i), kinds[i], 1, Channel.VOLT, new double[12])));
    List<Acquisition> units = units(typed);
    Recording scaled =
        typed
            .withAcquisitions(units::get)
            .withSamples(trials.samples(units.stream().mapToDouble(Acquisition::factor).toArray()))
            .withNotes(notes);
    List<Vector3D> positions =
        names.stream().map(name -> electrodes.point(name, "chanpos", "elecpos", "pnt")).toList();
    return helmet.addTo(
        new ElectrodePositions(
                positions, electrodes.landmarks(), electrodes.text("unit"), electrodes.axes())
            .place(scaled));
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
    int[] unstated =
        IntStream.range(0, names.size())
            .filter(i -> typed.channel(i).kind() == Channel.EEG && stated(i).isEmpty())
            .toArray();
    String usual =
        unstated.length > 0
            ? bySize(unstated)
            : IntStream.range(0, names.size())
                .filter(i -> typed.channel(i).kind() == Channel.EEG)
                .mapToObj(this::stated)
                .findFirst()
                .orElse("V");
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
      all.add(
          Acquisition.of(names.get(i))
              .withUnit(unit, factor.orElse(1))
              .withUnusable(
                  factor.isPresent()
                      ? Optional.empty()
                      : Optional.of("its unit " + Words.quote(unit) + " is unknown")));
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
    double[] steps = {};
    for (int from = 0; from < stored.length() && steps.length < 1000; from += 256) {
      Matrix values =
          stored.samples().read(channels, new Span(from, Math.min(stored.length(), from + 256)));
      double[] data = values.data();
      steps =
          DoubleStream.concat(
                  Arrays.stream(steps),
                  IntStream.range(channels.length, data.length)
                      .mapToDouble(k -> Math.abs(data[k] - data[k - channels.length]))
                      .filter(step -> step > 0))
              .sorted()
              .toArray();
    }
    double size = steps.length == 0 ? 0 : steps[steps.length / 2];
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
