package crosstalk.sensors;

import crosstalk.geometry.Frame;
import crosstalk.geometry.Points;
import crosstalk.geometry.ProcrustesFit;
import crosstalk.geometry.Transform;
import crosstalk.statistics.Percentile;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * How far a recording's sensors lie, on the head, from the sensors of the same names in a forward
 * solution.
 *
 * @param distance the median, in metres
 * @param limit the most that is accepted for such sensors
 */
public record Displacement(double distance, double limit) {
  /** At either of these two limits, a parcel's power is off by a median of 7 to 8%. */
  private static final double COILS = 0.005;

  private static final double ELECTRODES = 0.010;

  /** Without fiducials, CTF's and Neuromag's head frames cannot be brought closer than this. */
  private static final double OTHER_FRAME = 0.015;

  /** Two versions of one cap differ by half as much, once they are matched in pose and size. */
  private static final double OTHER_CAP = 0.025;

  private static final int FEWEST = 4;

  private record Pairs(Points recorded, Points modelled) {
    static Pairs of(List<Channel> recorded, SensorArray forward, int kind) {
      List<Channel> own = Channel.placed(recorded, kind);
      List<Channel> other = Channel.placed(forward.channels(), kind);
      int[] places =
          ChannelNames.match(
              other.stream().map(Channel::name).toList(), own.stream().map(Channel::name).toList());
      int[] shared =
          IntStream.range(0, places.length).filter(i -> places[i] != ChannelNames.ABSENT).toArray();
      return new Pairs(
          Points.of(shared.length, i -> own.get(places[shared[i]]).position()),
          Points.of(shared.length, i -> other.get(shared[i]).position()));
    }

    double median(Transform ofRecorded, Transform ofModelled) {
      Points own = recorded.map(ofRecorded::apply);
      double[] distances = new double[own.size()];
      Arrays.setAll(distances, i -> own.get(i).distance(ofModelled.apply(modelled.get(i))));
      return Percentile.median(distances);
    }
  }

  /** Empty if the recording has no head position, or they share no MEG. */
  public static Optional<Displacement> ofCoils(Measurement recorded, SensorArray forward) {
    Pairs pairs = Pairs.of(recorded.sensors().channels(), forward, Channel.MEG);
    if (pairs.recorded.size() == 0 || !DevicePose.isKnown(recorded)) {
      return Optional.empty();
    }
    Transform same = Transform.identity(Frame.DEVICE, Frame.DEVICE);
    boolean oneFrame =
        recorded.digitisation().fiducials().isPresent() || pairs.median(same, same) < COILS;
    return Optional.of(
        new Displacement(
            pairs.median(recorded.sensors().deviceToHead(), forward.deviceToHead()),
            oneFrame ? COILS : OTHER_FRAME));
  }

  /**
   * Empty if too few have a position in both. Positions that were not measured against the
   * fiducials may rightly have been moved or replaced, so only the cap's pattern must agree.
   */
  public static Optional<Displacement> ofElectrodes(Measurement recorded, SensorArray forward) {
    List<Channel> cap = Channel.placed(recorded.sensors().channels(), Channel.EEG);
    Pairs pairs = Pairs.of(cap, forward, Channel.EEG);
    if (pairs.recorded.size() < FEWEST) {
      return Optional.empty();
    }
    Transform same = Transform.identity(Frame.HEAD, Frame.HEAD);
    double distance = pairs.median(same, same);
    boolean measured = recorded.digitisation().fiducials().isPresent() && Cap.isAsMeasured(cap);
    if (measured || distance <= ELECTRODES) {
      return Optional.of(new Displacement(distance, ELECTRODES));
    }
    ProcrustesFit fit = ProcrustesFit.of(pairs.recorded, pairs.modelled, Frame.HEAD, Frame.HEAD);
    return Optional.of(new Displacement(pairs.median(fit.whole(), same), OTHER_CAP));
  }

  public boolean isTooLarge() {
    return distance > limit;
  }
}
