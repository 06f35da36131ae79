package crosstalk.io.matlab;

import crosstalk.fault.Limits;
import crosstalk.fault.Words;
import crosstalk.io.Bytes;
import crosstalk.io.Numbers;
import crosstalk.recording.Mark;
import crosstalk.recording.Recording;
import crosstalk.recording.Timing;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** The events of an EEGLAB dataset. Their latencies count samples from one, through all epochs. */
final class EeglabEvents {
  private final List<Mark> marks = new ArrayList<>();
  private final Map<Integer, List<Mark>> byEpoch = new HashMap<>();
  private final List<MatValue> epochs;
  private final double start;
  private int timeless;

  EeglabEvents(Bytes file, MatValue eeg) {
    start = eeg.field("xmin").number();
    epochs = eeg.field("epoch").items();
    double points = eeg.field("pnts").number();
    for (MatValue event : eeg.field("event").items()) {
      double onset = event.field("latency").number() - 1;
      double length = event.field("duration").number();
      double epoch = event.field("epoch").number();
      if (!(Math.abs(onset) < Integer.MAX_VALUE)) {
        timeless++;
        continue;
      }
      String type = MatFile.plain(file, "event.type", event.field("type")).text();
      Mark mark = new Mark(type, onset, length > 0 && length < Integer.MAX_VALUE ? length : 0);
      marks.add(mark);
      int index = (int) (epoch >= 1 ? epoch - 1 : Math.floor((onset + 0.5) / points));
      byEpoch.computeIfAbsent(index, key -> new ArrayList<>()).add(mark);
    }
  }

  Recording addTo(Recording recording) {
    Recording marked =
        recording.epochLength() > 0 ? epochs(recording) : recording.withMarks(List.copyOf(marks));
    String note = "has " + Words.count(timeless, "event") + " without a latency, left out";
    return timeless == 0 ? marked : marked.withNote(note);
  }

  /**
   * An epoch is chosen by the events at its time zero, and not by a neighbour's that fall into it.
   * A converted file names all, as MNE-Python does.
   */
  private Recording epochs(Recording recording) {
    int length = recording.epochLength();
    int first = Math.abs(start) < 1e3 ? (int) Math.round(start * recording.rate()) : 0;
    int count = Limits.EPOCHS.check(recording.name(), recording.length() / length);
    List<Mark> chosen = new ArrayList<>();
    List<Timing.Event> events = new ArrayList<>();
    Map<String, Integer> codes = new HashMap<>();
    boolean listed =
        epochs.size() == count
            && !marks.isEmpty()
            && epochs.stream().anyMatch(epoch -> !epoch.field("eventtype").isEmpty());
    int passed = 0;
    for (int i = 0; i < count; i++) {
      int from = i * length;
      List<Mark> own =
          listed
              ? listed(epochs.get(i), from - first, recording.rate())
              : byEpoch.getOrDefault(i, List.of());
      List<Mark> rest =
          listed && !own.isEmpty()
              ? marks.subList(Math.min(passed, marks.size()), marks.size())
              : own;
      passed += own.size();
      List<Mark> locking =
          own.stream().filter(mark -> Math.abs(mark.onset() - from + first) <= 1).toList();
      String name = own.isEmpty() ? "unknown" : joined(own);
      chosen.add(new Mark("event/" + (locking.isEmpty() ? name : joined(locking)), from, 0));
      if (own.stream()
          .anyMatch(
              mark -> mark.isBreak() && mark.onset() > from && mark.onset() < from + length - 1)) {
        chosen.add(new Mark("BAD_cut", from, length));
      }
      int sample = marks.isEmpty() ? i : rest.isEmpty() ? from - first : (int) rest.get(0).onset();
      events.add(
          new Timing.Event(sample, name, codes.computeIfAbsent(name, key -> codes.size() + 1)));
    }
    return recording.withMarks(chosen).withTiming(new Timing(first, events));
  }

  /**
   * The events in an epoch's own list, which counts milliseconds from its time zero. Exporters get
   * this list right more often than the dataset's.
   */
  private static List<Mark> listed(MatValue epoch, int zero, double rate) {
    List<MatValue> types = entries(epoch.field("eventtype"));
    List<MatValue> times = entries(epoch.field("eventlatency"));
    List<Mark> marks = new ArrayList<>();
    for (int k = 0; k < types.size(); k++) {
      double onset = k < times.size() ? zero + times.get(k).number() * rate / 1e3 : Double.NaN;
      marks.add(new Mark(types.get(k).text(), onset, 0));
    }
    return marks;
  }

  private static List<MatValue> entries(MatValue list) {
    return list instanceof MatValue.Numeric
        ? list.matrix().stream()
            .flatMapToDouble(Arrays::stream)
            .<MatValue>mapToObj(
                value -> new MatValue.Numeric(new int[] {1, 1}, Numbers.of(new double[] {value})))
            .toList()
        : list.items();
  }

  private static String joined(List<Mark> marks) {
    return marks.stream().map(Mark::label).collect(Collectors.joining("/"));
  }
}
