package crosstalk.cohort;

import crosstalk.fault.InputException;
import crosstalk.fault.Words;
import crosstalk.forward.ForwardLayout;
import crosstalk.inverse.ChannelChoice;
import crosstalk.linalg.Span;
import crosstalk.recording.Epoching;
import crosstalk.recording.Overlaps;
import crosstalk.recording.Recording;
import crosstalk.recording.interference.Interference;
import crosstalk.recording.screening.Account;
import crosstalk.recording.screening.Bandwidth;
import crosstalk.recording.screening.ChannelLedger;
import crosstalk.recording.screening.Screening;
import crosstalk.recording.screening.TimeLedger;
import crosstalk.recording.screening.UnitCheck;
import crosstalk.sensors.Covariance;
import crosstalk.sensors.Projection;
import crosstalk.signal.Band;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * The channels of two conditions. One that is bad or dead in either is left out of both, and both
 * get the projectors of either.
 */
final class ConditionPair {
  private static final List<String> ROLES = List.of("active", "control");

  private final ContrastFiles paths;
  private final ForwardLayout layout;
  private final ContrastReading reading;
  private final List<ConditionFile> files;
  private final List<Covariance> headers;
  private final List<ChannelChoice> choices;

  /**
   * What is left after reading the samples. The first two have an item for each condition.
   *
   * @param sound empty for a covariance
   */
  record Screened(
      List<ChannelChoice> choices,
      List<Optional<Screening.Usable>> sound,
      List<Account> accounts) {}

  /** Makes the checks that the headers allow. */
  ConditionPair(
      ContrastFiles paths,
      ForwardLayout layout,
      ContrastReading reading,
      List<ConditionFile> files) {
    this.paths = paths;
    this.layout = layout;
    this.reading = reading;
    this.files = files;
    headers = files.stream().map(ConditionFile::header).toList();
    MatchedRecording.requireKnown(
        files.get(0).name(),
        paths.bads().stream()
            .filter(
                bad ->
                    Stream.of(0, 1)
                        .noneMatch(side -> files.get(side).knows(bad, headers.get(side))))
            .toList());
    choices = choose(List.of());
    for (int side = 0; side < 2; side++) {
      requireSameChannels(side);
      if (files.get(side).recording().isPresent()) {
        rows(side, choices.get(side), Map.of());
        bandwidth(side);
      }
    }
  }

  /**
   * Takes each recording's epochs, and passes over its samples once. Within a condition none that
   * are left overlap. Samples that both conditions hold make them more alike than a permutation's,
   * which only makes the test stricter.
   */
  Screened screen(List<Optional<Epoching.Epochs>> epochs) {
    Map<Integer, Screening> screenings = new TreeMap<>();
    for (int side = 0; side < 2; side++) {
      if (epochs.get(side).isPresent()) {
        screenings.put(
            side,
            new Screening(
                recording(side),
                places(side, choices.get(side)),
                epochs.get(side).get(),
                UnitCheck.Of.HEAD));
      }
    }
    List<String> failed =
        screenings.values().stream().flatMap(one -> one.failed().keySet().stream()).toList();
    List<ChannelChoice> left = failed.isEmpty() ? choices : choose(failed);
    List<Optional<Screening.Usable>> sound =
        new ArrayList<>(List.of(Optional.empty(), Optional.empty()));
    List<Account> accounts = new ArrayList<>();
    screenings.forEach(
        (side, screening) -> {
          List<Account.ChannelUse> rows = rows(side, left.get(side), screening.failed());
          int[] used = places(side, left.get(side));
          Screening.Usable own = screening.without(used);
          Epoching epoching = side == 0 ? reading.active() : reading.control();
          Interference interference = screening.interference(own, used, analysed(), epoching);
          Overlaps overlaps = new Overlaps(own.recording());
          List<Span> apart = overlaps.apart(own.epochs().kept());
          sound.set(
              side,
              Optional.of(
                  new Screening.Usable(
                      (side == 0 ? paths.ofActive() : paths.ofControl())
                          .skew()
                          .undo(interference.applied()),
                      own.epochs().only(apart),
                      own.warnings())));

          accounts.add(
              Account.of(
                  ROLES.get(side),
                  own.recording(),
                  rows,
                  TimeLedger.of(own, apart, !epoching.events().isEmpty()),
                  interference.found(),
                  Stream.of(
                          bandwidth(side),
                          own.warnings(),
                          overlaps
                              .loss(
                                  own.epochs().kept(),
                                  apart,
                                  "the permutations take epochs for independent")
                              .stream()
                              .toList(),
                          screening.emptyBands(reading.kind().band()))
                      .flatMap(List::stream)
                      .toList()));
        });
    return new Screened(left, sound, accounts);
  }

  /** Without a band, every frequency counts. */
  private List<Band> analysed() {
    return reading.kind().band().isEmpty()
        ? List.of(new Band("all", 1, 1e5))
        : reading.kind().band();
  }

  private List<ChannelChoice> choose(List<String> failed) {
    List<String> bads =
        Stream.of(paths.bads(), headers.get(0).bads(), headers.get(1).bads(), failed)
            .flatMap(List::stream)
            .toList();
    List<Projection> projections =
        headers.stream().flatMap(header -> header.projections().stream()).toList();
    return Stream.of(0, 1)
        .map(
            side -> {
              Covariance own = headers.get(side);
              return ChannelChoice.make(
                  layout.sensors(),
                  paths.forward().name(),
                  new Covariance(
                      own.channels(), own.values(), bads, projections, own.degreesOfFreedom()),
                  files.get(side).name(),
                  reading.types());
            })
        .toList();
  }

  private void requireSameChannels(int side) {
    List<String> lacking = new ArrayList<>(choices.get(side).unmatched());
    lacking.removeAll(choices.get(1 - side).unmatched());
    if (!lacking.isEmpty()) {
      throw InputException.in(
          files.get(side).name(),
          Words.format(
              "lacks %s of %s (%s), and conditions with different channels cannot be compared",
              Words.count(lacking.size(), "channel"),
              files.get(1 - side).name(),
              Words.some(lacking)),
          "Save both with the same channels, or leave these out with --bads or the column bads.");
    }
  }

  private List<Account.ChannelUse> rows(
      int side, ChannelChoice choice, Map<String, String> failed) {
    return new ChannelLedger(
            recording(side),
            layout.sensors(),
            reading.types(),
            places(side, choice),
            failed,
            "it is bad or dead in the other condition")
        .rows();
  }

  private List<String> bandwidth(int side) {
    return Bandwidth.check(recording(side), places(side, choices.get(side)), reading.kind().band());
  }

  private int[] places(int side, ChannelChoice choice) {
    return files.get(side).places(choice.noise().channels());
  }

  private Recording recording(int side) {
    return files.get(side).recording().orElseThrow();
  }
}
