package crosstalk.recording;

import crosstalk.fault.Setting;
import crosstalk.fault.Words;
import crosstalk.linalg.Span;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * Which of a recording's epochs share samples: because their events lie closer than an epoch is
 * long, or because the file holds epochs that were cut so. Such epochs hold less data than their
 * number says, and a test must not take them for independent. All epochs here are in order and of
 * one length.
 */
public final class Overlaps {
  /** Why a result that was stored before is computed again. */
  public static final String SINCE = "overlapping epochs now count each second once";

  /** Up to so many epochs are all worth their time and memory, however they overlap. */
  private static final int MANY = 2_000;

  /** An epoch that begins within this share of the one before adds next to nothing to it. */
  private static final double CROWDED = 0.25;

  private final Recording recording;

  /** For each epoch of an epochs file, how many samples up to its start are repeats. */
  private final int[] repeats;

  /** It passes once over a few channels of an epochs file, and reads nothing of any other. */
  public Overlaps(Recording recording) {
    this.recording = recording;
    repeats = RepeatedSamples.count(recording);
    for (int epoch = 1; epoch < repeats.length; epoch++) {
      repeats[epoch] += repeats[epoch - 1];
    }
  }

  /** The seconds that some epochs cover, each once. */
  public double seconds(List<Span> epochs) {
    return fresh(epochs).stream().mapToLong(Span::length).sum() / recording.rate();
  }

  /** Of each epoch, the part that no earlier one has. It may be empty. */
  public List<Span> fresh(List<Span> epochs) {
    List<Span> parts = new ArrayList<>();
    int reached = Integer.MIN_VALUE;
    for (Span epoch : epochs.stream().sorted(Comparator.comparingInt(this::start)).toList()) {
      int shared = Math.max(reached, start(epoch)) - start(epoch);
      parts.add(new Span(epoch.from() + shared, epoch.to()));
      reached = end(epoch);
    }
    return parts;
  }

  /** The first epoch, and then each that begins after the last one taken has ended. */
  public List<Span> apart(List<Span> epochs) {
    return spaced(epochs, 1);
  }

  /** All of a few epochs; of many, so few that no sample is in more than four. */
  public List<Span> thinned(List<Span> epochs) {
    return epochs.size() > MANY ? spaced(epochs, CROWDED) : epochs;
  }

  /**
   * Joins overlapping epochs, and cuts each such stretch into epochs that follow each other. That
   * loses less than {@link #apart}, where an epoch's place after its event does not matter.
   */
  public List<Span> recut(List<Span> epochs) {
    if (recording.epochLength() > 0) {
      return apart(epochs);
    }
    List<Span> cut = new ArrayList<>();
    int reached = 0;
    int next = 0;
    for (Span epoch : epochs) {
      next = epoch.from() < reached ? next : epoch.from();
      reached = epoch.to();
      if (next + epoch.length() <= reached) {
        cut.add(new Span(next, next + epoch.length()));
        next += epoch.length();
      }
    }
    return cut;
  }

  /** Whether an epoch begins after another has ended. */
  public boolean follows(Span epoch, Span other) {
    return start(epoch) >= end(other);
  }

  /**
   * What it costs to take only some epochs, to follow "The recording"; empty if they are all.
   *
   * @param need why it is done, to follow "as"
   */
  public Optional<String> loss(List<Span> epochs, List<Span> left, String need) {
    if (left.size() == epochs.size()) {
      return Optional.empty();
    }
    String remedy = ". An " + Setting.EPOCH_LENGTH + " that fits between the events keeps all";
    return Optional.of(
        Words.format(
            "has epochs that overlap. %,d of its %,d are left out, as %s; the others hold %s of"
                + " the %s s%s",
            epochs.size() - left.size(),
            epochs.size(),
            need,
            Words.number(seconds(left)),
            Words.number(seconds(epochs)),
            recording.epochLength() > 0 ? "" : remedy));
  }

  /** Takes the least distance between two beginnings, in epochs. */
  private List<Span> spaced(List<Span> epochs, double least) {
    List<Span> taken = new ArrayList<>();
    for (Span epoch : epochs) {
      if (taken.isEmpty()
          || start(epoch) - start(taken.get(taken.size() - 1)) >= least * epoch.length()) {
        taken.add(epoch);
      }
    }
    return taken;
  }

  /** On a clock that counts each recorded sample once. */
  private int start(Span epoch) {
    return epoch.from()
        - (repeats.length > 0 ? repeats[epoch.from() / recording.epochLength()] : 0);
  }

  private int end(Span epoch) {
    return start(epoch) + epoch.length();
  }
}
