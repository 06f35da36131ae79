package crosstalk.recording.cleaning;

import crosstalk.geometry.Frame;
import crosstalk.geometry.Points;
import crosstalk.geometry.Transform;
import crosstalk.linalg.Matrix;
import crosstalk.recording.Mark;
import crosstalk.recording.Recording;
import crosstalk.sensors.Channel;
import crosstalk.sensors.SensorArray;
import crosstalk.sensors.StandardElectrodes;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/** A minute of generated signals, in which a test plants what it wants found. */
final class PlantedEeg {
  static final int RATE = 200;
  static final int SECONDS = 60;
  static final List<String> CAP =
      List.of(
          ("Fp1 AF3 F7 F3 FC1 FC5 T7 C3 CP1 CP5 P7 P3 Pz PO3 O1 Oz O2 PO4 P4 P8 CP6 CP2 C4 T8 FC6"
                  + " FC2 F4 F8 AF4 Fp2 Fz Cz")
              .split(" "));
  private static final int SOURCES = 60;

  final List<Channel> channels = new ArrayList<>();
  final List<Mark> marks = new ArrayList<>();
  final SplittableRandom random;

  /** In units of a channel's usual spread. */
  private final List<double[]> signals = new ArrayList<>();

  /** Reddish sources that each reach a patch of the cap, and some sensor noise. */
  PlantedEeg(long seed) {
    random = new SplittableRandom(seed);
    Matrix fields = Matrix.zeros(CAP.size(), SOURCES);
    for (int s = 0; s < SOURCES; s++) {
      fields.setColumns(
          s,
          new Matrix(CAP.size(), 1, patch(CAP.get(s % CAP.size()), s < CAP.size() ? 0.06 : 0.1)));
    }
    Matrix sources = Matrix.zeros(SOURCES, RATE * SECONDS);
    double[] data = sources.data();
    for (int at = SOURCES; at < data.length; at++) {
      data[at] = 0.9 * data[at - SOURCES] + 0.15 * random.nextGaussian();
    }
    Matrix mixed = fields.times(sources).transpose();
    for (int i = 0; i < CAP.size(); i++) {
      double[] own = mixed.column(i);
      add(
          Channel.electrode(CAP.get(i), place(CAP.get(i))),
          t -> own[t] + 0.05 * random.nextGaussian());
    }
  }

  static Vector3D place(String electrode) {
    return StandardElectrodes.typical().find(electrode).orElseThrow();
  }

  /** A pattern that is 1 at an electrode, and fades within so many metres. */
  static double[] patch(String centre, double reach) {
    Vector3D middle = place(centre);
    return CAP.stream()
        .mapToDouble(name -> Math.exp(-Math.pow(place(name).distance(middle) / reach, 2)))
        .toArray();
  }

  /** Bumps of height 1, at the middle of each period. */
  static IntToDoubleFunction bumps(double period, double width) {
    return t -> Math.exp(-Math.pow((t / (double) RATE % period - period / 2) / width, 2));
  }

  void add(Channel channel, IntToDoubleFunction value) {
    channels.add(channel);
    signals.add(IntStream.range(0, RATE * SECONDS).mapToDouble(value).toArray());
  }

  double[] get(String name) {
    return signals.get(channels.stream().map(Channel::name).toList().indexOf(name));
  }

  PlantedEeg change(List<String> names, double from, double to, DoubleUnaryOperator change) {
    for (String name : names) {
      double[] own = get(name);
      IntStream.range((int) (from * RATE), (int) (to * RATE))
          .forEach(t -> own[t] = change.applyAsDouble(own[t]));
    }
    return this;
  }

  PlantedEeg change(String name, DoubleUnaryOperator change) {
    return change(List.of(name), 0, SECONDS, change);
  }

  PlantedEeg plant(double[] pattern, double height, IntToDoubleFunction course) {
    for (int t = 0; t < RATE * SECONDS; t++) {
      double now = height * course.applyAsDouble(t);
      for (int i = 0; i < pattern.length; i++) {
        signals.get(i)[t] += pattern[i] * now;
      }
    }
    return this;
  }

  /** The same sensors as magnetometers, without the names that tell where the eyes are. */
  PlantedEeg asMagnetometers() {
    channels.replaceAll(
        old -> {
          Vector3D out = old.position().subtract(new Vector3D(0, 0.01, 0.04)).normalize();
          List<Vector3D> frame =
              List.of(old.position(), out.orthogonal(), out.crossProduct(out.orthogonal()), out);
          return new Channel(
              "MEG " + old.name().hashCode(),
              Channel.MEG,
              3024,
              Channel.TESLA,
              Points.of(4, frame::get).xyz());
        });
    return this;
  }

  Recording recording() {
    double[] units =
        channels.stream().mapToDouble(one -> one.kind() == Channel.MEG ? 5e-13 : 15e-6).toArray();
    return new Recording(
        "planted",
        new SensorArray(channels, List.of(), Transform.identity(Frame.DEVICE, Frame.HEAD)),
        List.of(),
        RATE,
        RATE * SECONDS,
        0,
        marks,
        (wanted, span) ->
            Matrix.of(
                wanted.length,
                span.length(),
                (i, t) -> units[wanted[i]] * signals.get(wanted[i])[span.from() + t]));
  }
}
