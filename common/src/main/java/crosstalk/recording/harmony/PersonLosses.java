package crosstalk.recording.harmony;

import crosstalk.linalg.Matrix;
import crosstalk.recording.Recording;
import crosstalk.sensors.ChannelNames;
import crosstalk.sensors.Modality;
import crosstalk.sensors.Projection;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Lets one person's recordings lose what any of them has lost: channels, projectors, and components
 * that are missing from the samples. Else a paired test would compare their preprocessing.
 *
 * @param losses one for each recording
 * @param isComplete false if some differences stay, as removing them would cost too much
 */
public record PersonLosses(List<SharedLosses> losses, boolean isComplete) {
  /** No recording gives up more than this share of its dimensions. */
  private static final double MOST_LOST = 1.0 / 3;

  /**
   * A recording, and the names of its wanted channels.
   *
   * @param unmarked those that were good before cleaning
   */
  public record Usable(Recording recording, List<String> good, List<String> unmarked) {}

  /** Takes at least two recordings. */
  public static PersonLosses of(List<Usable> all, boolean sharesSensors, boolean sharesRank) {
    List<String> shared = inAll(all, Usable::good);
    List<Projection> everyones =
        all.stream().flatMap(one -> one.recording.projections().stream()).toList();
    List<SharedLosses> losses = new ArrayList<>();
    List<Recording> projected = new ArrayList<>();
    for (Usable one : all) {
      List<String> lost = new ArrayList<>(sharesSensors ? one.good : List.of());
      lost.removeAll(ChannelNames.mentioned(one.good, shared));
      List<Projection> more =
          sharesRank
              ? beyond(one.recording.projections(), everyones, one.recording, shared)
              : List.of();
      losses.add(new SharedLosses(List.of(), List.copyOf(lost), more, List.of()));
      projected.add(one.recording.withMoreProjections(more));
    }
    if (!areAffordable(losses, all)) {
      return new PersonLosses(all.stream().map(one -> SharedLosses.NONE).toList(), false);
    }
    List<Projection> components =
        sharesRank ? components(projected, inAll(all, Usable::unmarked), shared) : List.of();
    SharedLosses missing = new SharedLosses(List.of(), List.of(), List.of(), components);
    List<SharedLosses> whole = losses.stream().map(own -> own.and(missing)).toList();
    return areAffordable(whole, all)
        ? new PersonLosses(whole, true)
        : new PersonLosses(losses, false);
  }

  private static List<Projection> components(
      List<Recording> recordings, List<String> unmarked, List<String> good) {
    Recording first = recordings.get(0);
    List<Projection> found = new ArrayList<>();
    for (Modality modality : Modality.values()) {
      found.addAll(
          new MissingComponents(
                  recordings, only(modality, first, unmarked), only(modality, first, good))
              .find());
    }
    List<Projection> forGood =
        first.projections().stream().filter(one -> !one.knowsBackground()).toList();
    return beyond(forGood, found, first, good);
  }

  /**
   * The patterns that neither some projectors nor the earlier patterns nearly remove, as one day's
   * projector removes another day's blinks.
   */
  private static List<Projection> beyond(
      List<Projection> own, List<Projection> wanted, Recording recording, List<String> names) {
    List<Projection> applied = new ArrayList<>();
    applied.add(Projection.averageReference(only(Modality.EEG, recording, names)));
    List<Projection> singles =
        wanted.stream()
            .filter(one -> !one.isAverageReference() && !own.contains(one))
            .flatMap(one -> one.singly().stream())
            .toList();
    if (singles.isEmpty() || names.isEmpty()) {
      return List.of();
    }
    Matrix referenced = Projection.projector(applied, names);
    applied.addAll(own);
    Matrix projector = Projection.projector(applied, names);
    List<Projection> more = new ArrayList<>();
    for (Projection single : singles) {
      Matrix pattern = referenced.times(single.on(names));
      Matrix left = projector.times(pattern);
      if (left.dot(0, left, 0) > DataSpace.NEARLY_WITHIN * pattern.dot(0, pattern, 0)) {
        more.add(single);
        applied.add(single);
        projector = Projection.projector(applied, names);
      }
    }
    return more;
  }

  private static boolean areAffordable(List<SharedLosses> losses, List<Usable> all) {
    return IntStream.range(0, all.size())
        .allMatch(i -> losses.get(i).dimensions() <= MOST_LOST * all.get(i).good.size());
  }

  /** In the first recording's spelling. */
  private static List<String> inAll(List<Usable> all, Function<Usable, List<String>> channels) {
    List<String> shared = new ArrayList<>(channels.apply(all.get(0)));
    all.forEach(one -> shared.retainAll(ChannelNames.mentioned(shared, channels.apply(one))));
    return shared;
  }

  private static List<String> only(Modality modality, Recording recording, List<String> names) {
    int[] own =
        recording
            .sensors()
            .rows(one -> one.type().filter(type -> type.modality() == modality).isPresent());
    return List.copyOf(ChannelNames.mentioned(names, recording.names(own)));
  }
}
