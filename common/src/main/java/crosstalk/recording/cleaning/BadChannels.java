package crosstalk.recording.cleaning;

import crosstalk.fault.Words;
import crosstalk.linalg.Matrix;
import crosstalk.sensors.ElectrodeNames;
import crosstalk.sensors.SensorType;
import crosstalk.statistics.Percentile;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;

/**
 * Judges the channels of one type in one recording, after the PREP pipeline. Each test compares a
 * channel with those that passed the tests before it.
 */
final class BadChannels {
  /** With fewer channels there is no telling which is the odd one. */
  private static final int FEWEST_TO_COMPARE = 6;

  private static final int ALIKE = 3;

  /** A forecast that misses by this many times the median channel's is still a good one. */
  private static final double ORDINARY_RESIDUAL = 1.5;

  /** The share of the time that rounds to all of it. */
  private static final double ALWAYS = 0.995;

  /** How much farther from the next electrode than is usual the reference may lie. */
  private static final double REFERENCE_DISTANCE = 1.25;

  /** The most that the farthest tenth of electrodes are taken to exceed the usual distance by. */
  private static final double FARTHEST = 4;

  /** The share of noisy channels that points to muscle, and the threshold's factor for them. */
  private static final double WIDESPREAD = 0.125;

  private static final double BEYOND_MUSCLE = 3;

  /** A channel, why it is bad, and the one that it is bridged to, if any. */
  record Fault(String channel, String reason, String partner) {
    static Fault bridge(String channel, String partner) {
      return new Fault(channel, "bridged to " + partner, partner);
    }
  }

  /** The faults, and the reference electrode, which is flat without being faulty. */
  record Found(List<Fault> faults, List<String> references) {}

  private final ChannelRoles roles;
  private final Thresholds thresholds;
  private final boolean electrodes;
  private final ReferenceWindows sample;
  private final double[] spreads;
  private final Map<Integer, Fault> faults = new TreeMap<>();
  private final List<String> references = new ArrayList<>();

  private BadChannels(
      ChannelRoles roles, Thresholds thresholds, SensorType type, ReferenceWindows sample) {
    this.roles = roles;
    this.thresholds = thresholds;
    this.sample = sample;
    electrodes = type == SensorType.EEG;
    spreads = sample.spreads();
  }

  /**
   * Finds the faults of the channels that are not yet known to be bad, in the copy's sample or in a
   * mixture of it.
   */
  static Found find(
      FilteredCopy copy, List<FilteredBlock> blocks, Set<String> known, Thresholds thresholds) {
    Found found = new Found(new ArrayList<>(), new ArrayList<>());
    for (SensorType type : SensorType.values()) {
      ReferenceWindows sample = ReferenceWindows.of(blocks, copy.roles().rows(type, known));
      if (!sample.windows().isEmpty()) {
        BadChannels judge = new BadChannels(copy.roles(), thresholds, type, sample);
        judge.judge(copy);
        found.faults.addAll(judge.faults.values());
        found.references.addAll(judge.references);
      }
    }
    return found;
  }

  private void judge(FilteredCopy copy) {
    Arrays.stream(sample.rows()).forEach(this::checkAlive);
    if (good().length < FEWEST_TO_COMPARE) {
      return;
    }
    checkSize();
    checkNoise();
    Matrix covariance = sample.covariance();
    List<Consumer<Neighbours>> tests =
        List.of(
            this::checkSpread,
            this::checkBridges,
            this::checkPrediction,
            neighbours -> spareReference(neighbours, copy));
    for (var test : tests) {
      if (good().length >= FEWEST_TO_COMPARE) {
        test.accept(new Neighbours(covariance, good(), roles.sensors()));
      }
    }
  }

  private void checkAlive(int row) {
    double most = thresholds.get(Threshold.FAULT_SHARE);
    double failing = sample.share(seen -> seen.window().states()[row] != Window.State.VALID);
    if (failing > most) {
      Window.State worst = Window.State.VALID;
      double largest = 0;
      for (Window.State state : Window.State.values()) {
        double share = sample.share(seen -> seen.window().states()[row] == state);
        if (state != Window.State.VALID && share > largest) {
          worst = state;
          largest = share;
        }
      }
      reject(row, worst.label() + during(failing));
      return;
    }
    // Mild clipping touches few samples of a window, but at the same level in each.
    Map<Double, Integer> levels = new HashMap<>();
    for (ReferenceWindows.Seen seen : sample.windows()) {
      if (!Double.isNaN(seen.window().plateau()[row])) {
        levels.merge(seen.window().plateau()[row], 1, Integer::sum);
      }
    }
    int clipped = levels.values().stream().max(Integer::compare).orElse(0);
    if (clipped > Math.max(2, most * sample.windows().size())) {
      reject(row, "saturated" + during(clipped / (double) sample.windows().size()));
    }
  }

  private void checkSize() {
    double usual = Robust.median(good(), i -> spreads[i]);
    double most = thresholds.get(Threshold.IMPLAUSIBLE_RATIO);
    for (int row : good()) {
      double muted = sample.share(seen -> seen.spreads()[row] < usual / ReferenceWindows.MUTED);
      if (spreads[row] > most * usual) {
        reject(row, "implausible size: " + times(spreads[row] / usual) + " the median channel");
      } else if (spreads[row] < usual / most) {
        reject(row, "flat: " + times(spreads[row] / usual) + " the median channel");
      } else if (muted > thresholds.get(Threshold.FAULT_SHARE)) {
        reject(row, "flat, or almost" + (muted > ALWAYS ? "" : ",") + during(muted));
      }
    }
  }

  /**
   * Noise that many channels share is tense muscle, and no fault of theirs. They stay unless it is
   * far worse, as the recording would otherwise be lost; the muscle is measured and flagged later.
   */
  private void checkNoise() {
    double[] noise = sample.noise();
    double usual = Robust.median(good(), i -> noise[i]);
    double most = thresholds.get(Threshold.NOISE_RATIO) * usual;
    int[] noisy =
        Arrays.stream(good())
            .filter(row -> noise[row] > most)
            .filter(row -> noise[row] > thresholds.get(Threshold.NOISE_SHARE) * spreads[row])
            .toArray();
    boolean muscle = noisy.length > Math.max(2, WIDESPREAD * good().length);
    for (int row : noisy) {
      if (!muscle || noise[row] > BEYOND_MUSCLE * most) {
        reject(
            row,
            "noise at high frequencies: " + times(noise[row] / usual) + " the median channel's");
      }
    }
  }

  /**
   * Blinks and rhythms make a whole region large, and the reference makes one small. So a channel
   * must also stand out from those that are most like it.
   */
  private void checkSpread(Neighbours neighbours) {
    double usual = Robust.median(neighbours.rows(), i -> spreads[i]);
    double most = thresholds.get(Threshold.SPREAD_RATIO);
    for (int row : neighbours.rows()) {
      double toAll = spreads[row] / usual;
      double toAlike =
          spreads[row] / Robust.median(neighbours.mostAlike(row, ALIKE), i -> spreads[i]);
      if ((Math.min(toAll, toAlike) > Math.sqrt(most) && toAll * toAlike > most * most)
          || Math.max(toAll, toAlike) < 1 / most) {
        reject(row, "spread: " + times(toAll) + " the median channel's");
      }
    }
  }

  /**
   * Of each group of bridged electrodes, the one that is most like an electrode outside it stays.
   * The search is made again among those that are left, since bridges themselves lower the usual
   * distance.
   */
  private void checkBridges(Neighbours neighbours) {
    if (!electrodes) {
      return;
    }
    double ratio = thresholds.get(Threshold.BRIDGE_RATIO);
    int[] rows = neighbours.rows();
    double[] nearest = Arrays.stream(rows).mapToDouble(neighbours::nearestDistance).toArray();
    // Where most electrodes are bridged, only the farthest show what is usual.
    double limit =
        ratio * Math.max(neighbours.usualDistance(), Percentile.of(nearest, 90) / FARTHEST);
    BridgedElectrodes<Integer> pools = new BridgedElectrodes<>();
    for (double before = 0; limit > before; ) {
      for (int row : rows) {
        for (int other : rows) {
          if (other > row && neighbours.distance(row, other) < limit) {
            pools.join(row, other);
          }
        }
      }
      pools.all().forEach(pool -> keepOne(pool, neighbours));
      before = limit;
      if (!pools.all().isEmpty() && good().length >= FEWEST_TO_COMPARE) {
        Neighbours left = new Neighbours(neighbours.covariance(), good(), roles.sensors());
        limit = ratio * left.usualDistance();
      }
    }
  }

  private void keepOne(List<Integer> pool, Neighbours neighbours) {
    int[] outside = Arrays.stream(neighbours.rows()).filter(row -> !pool.contains(row)).toArray();
    ToDoubleFunction<Integer> toOutside =
        row -> Arrays.stream(outside).mapToDouble(j -> neighbours.distance(row, j)).min().orElse(0);
    int kept = Collections.min(pool, Comparator.comparingDouble(toOutside));
    faults.remove(kept);
    pool.stream()
        .filter(row -> row != kept)
        .forEach(row -> faults.put(row, Fault.bridge(roles.name(row), roles.name(kept))));
  }

  private void checkPrediction(Neighbours neighbours) {
    int[] rows = neighbours.rows();
    Matrix maker = neighbours.residualMaker((int) thresholds.get(Threshold.NEIGHBOURS));
    List<ReferenceWindows.Seen> windows = sample.windows();
    double[][] missed = new double[windows.size()][];
    Matrix residuals = maker;
    for (int w = 0; w < missed.length; w++) {
      ReferenceWindows.Seen seen = windows.get(w);
      if (w == 0 || windows.get(w - 1).block() != seen.block()) {
        residuals = maker.times(sample.blocks().get(seen.block()).samples());
      }
      missed[w] = seen.window().spreads(residuals);
    }
    double[] unexplained = new double[spreads.length];
    double[] residual = new double[spreads.length];
    for (int row : rows) {
      residual[row] = Robust.median(missed.length, w -> missed[w][row]);
      unexplained[row] =
          Math.min(
              1, Robust.median(missed.length, w -> missed[w][row] / windows.get(w).spreads()[row]));
    }
    double usualShare = Robust.median(rows, i -> unexplained[i]);
    double usualResidual = Robust.median(rows, i -> residual[i]);
    double least = thresholds.get(Threshold.MIN_CORRELATION);
    double[] erratic = erratic(rows, missed);
    for (int row : rows) {
      double correlation = complement(unexplained[row]);
      // Beside the reference little is left to predict, but no more than usual is missed.
      double needed = residual[row] > ORDINARY_RESIDUAL * usualResidual ? least : least / 2;
      // Where sensor noise is most of every channel, no channel can be predicted.
      if (correlation < needed * complement(usualShare) && complement(usualShare) > least) {
        reject(
            row, Words.format("unpredictable from its neighbours: correlation %.2f", correlation));
      } else if (erratic[row] > thresholds.get(Threshold.ERRATIC_SHARE)) {
        reject(row, "erratic" + during(erratic[row]));
      }
    }
  }

  /** The share of windows in which each channel is far larger than the rest, and unlike them. */
  private double[] erratic(int[] rows, double[][] missed) {
    double[] shares = new double[spreads.length];
    double unlike = complement(thresholds.get(Threshold.MIN_CORRELATION));
    double ratio = thresholds.get(Threshold.SPREAD_RATIO);
    for (int w = 0; w < missed.length; w++) {
      double[] now = sample.windows().get(w).spreads();
      double[] noise = sample.windows().get(w).window().noise();
      double usual = Robust.median(rows, i -> now[i]);
      double usualNoise = Robust.median(rows, i -> noise[i]);
      for (int row : rows) {
        boolean loud = now[row] > ratio * usual && missed[w][row] > unlike * now[row];
        boolean noisy =
            noise[row] > ratio * usual
                && noise[row] > thresholds.get(Threshold.NOISE_RATIO) * usualNoise;
        shares[row] += loud || noisy ? 1.0 / missed.length : 0;
      }
    }
    return shares;
  }

  /**
   * One electrode at zero is the reference if it is called so. If it only lies at a usual place,
   * the other electrodes must confirm it: some must be as close to zero as electrodes are to each
   * other.
   */
  private void spareReference(Neighbours neighbours, FilteredCopy copy) {
    int[] atZero =
        faults.keySet().stream()
            .mapToInt(row -> row)
            .filter(row -> electrodes && ElectrodeNames.isUsualReference(roles.label(row)))
            .filter(copy::isAtZero)
            .toArray();
    if (atZero.length == 1
        && (ChannelRoles.plain(roles.label(atZero[0])).matches("V?REF|VERTEX.*")
            || neighbours.nearestDistance(atZero[0])
                < REFERENCE_DISTANCE * neighbours.usualDistance())) {
      faults.remove(atZero[0]);
      references.add(roles.name(atZero[0]));
    }
  }

  /** From a correlation to the share of the spread that is left, and back. */
  private static double complement(double share) {
    return Math.sqrt(1 - share * share);
  }

  private int[] good() {
    return Arrays.stream(sample.rows()).filter(row -> !faults.containsKey(row)).toArray();
  }

  private void reject(int row, String reason) {
    faults.put(row, new Fault(roles.name(row), reason, ""));
  }

  private static String during(double share) {
    return share > ALWAYS ? "" : Words.format(" for %.0f%% of the time", 100 * share);
  }

  private static String times(double ratio) {
    return Words.number(new BigDecimal(ratio, new MathContext(2)).doubleValue()) + " times";
  }
}
