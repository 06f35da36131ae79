package crosstalk.sensors;

import crosstalk.geometry.Points;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/**
 * Named electrodes, in metres and head coordinates.
 *
 * @param shape further points on the skin
 */
public record ElectrodeLayout(
    List<String> names, Points positions, Optional<Fiducials> fiducials, Points shape) {
  /** Each as an EEG channel. */
  public List<Channel> channels() {
    return IntStream.range(0, names.size())
        .mapToObj(i -> Channel.electrode(names.get(i), positions.get(i)))
        .toList();
  }

  /**
   * A recording with its electrodes where this layout has them, and nowhere if it lacks them. One
   * without channels gets the layout's. The recording's own fiducials and head shape stay, if it
   * has fiducials.
   */
  public Measurement place(Measurement recording) {
    List<Channel> channels =
        new ArrayList<>(
            recording.sensors().channels().isEmpty() ? channels() : recording.sensors().channels());
    int[] rows =
        IntStream.range(0, channels.size())
            .filter(i -> channels.get(i).kind() == Channel.EEG)
            .toArray();
    List<String> labels = Arrays.stream(rows).mapToObj(i -> channels.get(i).name()).toList();
    int[] places = ChannelNames.match(labels, names);
    List<String> wanted = spellings(labels);
    List<String> offered = spellings(names);
    for (int k = 0; k < rows.length; k++) {
      if (places[k] == ChannelNames.ABSENT) {
        places[k] = offered.indexOf(wanted.get(k));
      }
      Vector3D at = places[k] == ChannelNames.ABSENT ? Vector3D.ZERO : positions.get(places[k]);
      channels.set(rows[k], Channel.electrode(labels.get(k), at));
    }
    Digitisation own = recording.digitisation();
    Points used =
        positions.pick(
            Arrays.stream(places).filter(place -> place != ChannelNames.ABSENT).toArray());
    boolean measured =
        own.fiducials().isPresent() && (own.shape().size() > 0 || fiducials.isEmpty());
    return recording.with(
        channels,
        measured
            ? new Digitisation(own.fiducials(), own.shape(), used, own.markers())
            : new Digitisation(fiducials, shape, used, own.markers()));
  }

  /** The labels without a shared prefix or reference, in 10-05 spelling: T3 is T7. */
  private static List<String> spellings(List<String> labels) {
    return ElectrodeNames.bare(labels).stream()
        .map(name -> StandardElectrodes.nameOf(name).orElse(name))
        .toList();
  }
}
