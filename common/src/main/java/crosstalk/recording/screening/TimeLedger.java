package crosstalk.recording.screening;

import crosstalk.fault.Words;
import crosstalk.linalg.Span;
import crosstalk.recording.Mark;
import crosstalk.recording.Overlaps;
import crosstalk.recording.Recording;
import crosstalk.recording.screening.Account.TimeUse;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Says of every sample of a recording that it was used, or why not. */
public final class TimeLedger {
  private final int length;

  /** The reason that holds from each sample on. */
  private final TreeMap<Integer, String> reasons = new TreeMap<>();

  private TimeLedger(int length, String otherwise) {
    this.length = length;
    reasons.put(0, otherwise);
  }

  /**
   * Takes the epochs that were used, which lie within the usable ones: around events, or one after
   * another. What an epochs file holds twice is used once.
   */
  public static List<TimeUse> of(Screening.Usable usable, List<Span> epochs, boolean aroundEvents) {
    Recording recording = usable.recording();
    String whyUnused =
        aroundEvents
            ? "it is outside the usable epochs of the events"
            : "its epoch touches a bad stretch or a break";
    TimeLedger ledger = new TimeLedger(recording.length(), whyUnused);
    int whole = recording.epochLength() > 0 ? recording.epochLength() : recording.length();
    for (Span span : aroundEvents ? List.<Span>of() : Span.cut(recording.length(), whole)) {
      int rest = span.length() % epochs.get(0).length();
      ledger.put(span.to() - rest, span.to(), "it is too short for an epoch");
    }
    for (Mark mark : recording.badMarks()) {
      ledger.put(Math.floor(mark.onset()), Math.ceil(mark.onset() + mark.length()), reason(mark));
    }
    Overlaps overlaps = new Overlaps(recording);
    String spare = "it lies beyond the " + Words.count(epochs.size(), "epoch") + " asked for";
    for (Span epoch : usable.epochs().kept()) {
      boolean later = overlaps.follows(epoch, epochs.get(epochs.size() - 1));
      ledger.put(epoch.from(), epoch.to(), later ? spare : "its epoch overlaps one that was used");
    }
    overlaps.fresh(epochs).forEach(part -> ledger.put(part.from(), part.to(), ""));
    List<TimeUse> uses = new ArrayList<>();
    int from = 0;
    String reason = ledger.reasons.firstEntry().getValue();
    for (Map.Entry<Integer, String> next : ledger.reasons.entrySet()) {
      if (!next.getValue().equals(reason)) {
        uses.add(new TimeUse(from / recording.rate(), next.getKey() / recording.rate(), reason));
        from = next.getKey();
        reason = next.getValue();
      }
    }
    uses.add(new TimeUse(from / recording.rate(), recording.length() / recording.rate(), reason));
    return uses;
  }

  private static String reason(Mark mark) {
    if (mark.label().startsWith(Screening.FAULT)) {
      return mark.label().substring(Screening.FAULT.length());
    }
    return mark.label().equalsIgnoreCase(Mark.SKIP)
        ? "nothing was recorded"
        : "it is marked " + Words.quote(mark.label());
  }

  /** Gives a stretch this reason, in place of any earlier one. */
  private void put(double first, double end, String reason) {
    int from = (int) Math.max(0, first);
    int to = (int) Math.min(length, end);
    if (from < to) {
      if (to < length) {
        reasons.put(to, reasons.floorEntry(to).getValue());
      }
      reasons.subMap(from, to).clear();
      reasons.put(from, reason);
    }
  }
}
