package crosstalk.inverse;

import crosstalk.fault.InputException;
import crosstalk.fault.Setting;
import crosstalk.fault.Words;
import crosstalk.linalg.FloatMatrix;
import crosstalk.linalg.Matrix;
import crosstalk.sensors.Channel;
import crosstalk.sensors.ChannelNames;
import crosstalk.sensors.Covariance;
import crosstalk.sensors.Projection;
import crosstalk.sensors.SensorArray;
import crosstalk.sensors.SensorType;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The channels that an inverse uses: those in both the forward solution and the covariance, less
 * the bad ones of either.
 *
 * @param rows each one's row in the gain
 * @param noise their covariance, in the same order, with the projectors to apply
 * @param bad the channels left out for being marked bad
 * @param unmatched the forward's channels left out because the covariance lacks them
 */
public record ChannelChoice(
    List<Channel> channels,
    int[] rows,
    Covariance noise,
    List<String> bad,
    List<String> unmatched) {
  /** Matches by name. The files' names are for messages. */
  public static ChannelChoice make(
      SensorArray sensors,
      String forwardFile,
      Covariance covariance,
      String covarianceFile,
      List<SensorType> types) {
    List<String> names = sensors.names();
    int[] wanted = sensors.rows(channel -> channel.type().filter(types::contains).isPresent());
    if (wanted.length == 0) {
      String kinds = types.stream().map(SensorType::label).collect(Collectors.joining(" or "));
      throw InputException.in(
          forwardFile,
          "has no " + kinds + " channel",
          "Name sensors that it has with " + Setting.CHANNELS + ".");
    }
    int[] places;
    try {
      places = ChannelNames.match(names, covariance.channels());
    } catch (InputException e) {
      throw e.about(forwardFile + " and " + covarianceFile);
    }
    if (Arrays.stream(wanted).allMatch(i -> places[i] == ChannelNames.ABSENT)) {
      throw InputException.in(
          covarianceFile,
          Words.format(
              "shares no channel with %s (it has %s such as %s, the forward %d such as %s)",
              forwardFile,
              Words.count(covariance.channels().size(), "channel"),
              Words.quote(covariance.channels().get(0)),
              wanted.length,
              Words.quote(names.get(wanted[0]))),
          "Are they from the same recording?");
    }
    Set<String> bads = new HashSet<>(ChannelNames.mentioned(names, sensors.bads()));
    bads.addAll(ChannelNames.mentioned(names, covariance.bads()));
    int[] rows =
        Arrays.stream(wanted)
            .filter(i -> places[i] != ChannelNames.ABSENT && !bads.contains(names.get(i)))
            .toArray();
    if (rows.length == 0) {
      throw InputException.in(
          covarianceFile,
          "and " + forwardFile + " mark every shared channel as bad",
          "Check both lists of bad channels.");
    }
    List<Channel> channels = Arrays.stream(rows).mapToObj(sensors.channels()::get).toList();
    int[] inCovariance = Arrays.stream(rows).map(i -> places[i]).toArray();
    Covariance noise =
        new Covariance(
            channels.stream().map(Channel::name).toList(),
            covariance.values().pick(inCovariance, inCovariance),
            List.of(),
            projections(covariance, channels),
            covariance.degreesOfFreedom());
    requireFinite(noise, covarianceFile);
    return new ChannelChoice(
        channels,
        rows,
        noise,
        Arrays.stream(wanted).mapToObj(names::get).filter(bads::contains).toList(),
        Arrays.stream(wanted)
            .filter(i -> places[i] == ChannelNames.ABSENT)
            .mapToObj(names::get)
            .filter(name -> !bads.contains(name))
            .toList());
  }

  /** A copy without the projectors that an {@link ObliqueProjection} makes up for. */
  public ChannelChoice withoutRestored() {
    return withProjections(noise.projections().stream().filter(p -> !p.knowsBackground()).toList());
  }

  public ChannelChoice withProjections(List<Projection> projections) {
    return new ChannelChoice(
        channels,
        rows,
        new Covariance(
            noise.channels(), noise.values(), noise.bads(), projections, noise.degreesOfFreedom()),
        bad,
        unmatched);
  }

  /** The places, among the chosen channels, of those whose type passes a test. */
  public int[] where(Predicate<SensorType> test) {
    return IntStream.range(0, channels.size()).filter(i -> test.test(type(i))).toArray();
  }

  public SensorType type(int place) {
    return channels.get(place).type().orElseThrow();
  }

  /** Refuses a gain that is not finite, or all zero, on the chosen channels. */
  public void check(FloatMatrix gain, String file) {
    FloatMatrix ones = FloatMatrix.zeros(gain.columns(), 1);
    Arrays.fill(ones.data(), 1);
    float[] sums = gain.times(ones).data();
    List<String> broken =
        IntStream.range(0, rows.length)
            .filter(i -> !Float.isFinite(sums[rows[i]]))
            .mapToObj(noise.channels()::get)
            .toList();
    if (!broken.isEmpty()) {
      throw InputException.in(
          file,
          "holds NaN or infinity for " + Words.some(broken),
          "Mark those channels as bad, or compute the forward solution again.");
    }
    if (IntStream.range(0, gain.columns())
        .allMatch(j -> Arrays.stream(rows).allMatch(row -> gain.get(row, j) == 0))) {
      throw InputException.in(
          file, "holds nothing but zeros", "Compute the forward solution again.");
    }
  }

  /**
   * The covariance's projectors, with exactly one average reference, over the electrodes in use.
   */
  private static List<Projection> projections(Covariance covariance, List<Channel> channels) {
    List<String> electrodes =
        channels.stream().filter(c -> c.kind() == Channel.EEG).map(Channel::name).toList();
    return Stream.concat(
            covariance.projections().stream().filter(p -> !p.isAverageReference()),
            Stream.of(Projection.averageReference(electrodes)))
        .toList();
  }

  private static void requireFinite(Covariance noise, String file) {
    Matrix values = noise.values();
    List<String> broken =
        IntStream.range(0, values.rows())
            .filter(i -> !(values.get(i, i) >= 0) || Double.isInfinite(values.get(i, i)))
            .mapToObj(noise.channels()::get)
            .toList();
    if (!broken.isEmpty() || !Arrays.stream(values.data()).allMatch(Double::isFinite)) {
      throw InputException.in(
          file,
          "holds NaN, infinity or a negative variance"
              + (broken.isEmpty() ? "" : " for " + Words.some(broken)),
          "Mark those channels as bad, or estimate the covariance again.");
    }
  }
}
