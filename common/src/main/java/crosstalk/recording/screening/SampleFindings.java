package crosstalk.recording.screening;

import crosstalk.linalg.Span;
import crosstalk.recording.Recording;
import crosstalk.recording.interference.Interference;
import crosstalk.recording.interference.InterferenceSurvey;
import crosstalk.recording.interference.LinesAndDrift;
import crosstalk.sensors.Channel;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What one pass over a recording's samples finds. It does not depend on epochs or bands, so it can
 * be stored, and each job's {@link Screening} starts from it.
 *
 * @param channels the places in the recording of those that were read
 * @param sensors what was found in each of those channels
 * @param dropouts where all channels stand still, or nearly
 * @param padding the dropouts that only fill up the file's last record
 */
public record SampleFindings(
    int[] channels,
    List<Sensor> sensors,
    List<Span> dropouts,
    List<Span> padding,
    RoughSpectrum.Shape spectrum,
    LinesAndDrift interference) {
  /** By how many samples a living channel may happen to prolong a dropout. */
  private static final int OVERHANG = 3;

  /** The seconds of zeros with which a writer may fill a file's last record. */
  private static final double PADDING = 2;

  /** A stretch of one channel. The state completes "it is". */
  record Fault(Span span, String state) {}

  /**
   * One channel.
   *
   * @param faults its own, beyond the dropouts of all channels
   * @param zeroElectrode whether it is an electrode at zero throughout, as a reference is
   * @param size its median deviation within a second
   * @param sizeWithoutLines the size once lines that would dominate it are subtracted
   */
  record Sensor(List<Fault> faults, boolean zeroElectrode, double size, double sizeWithoutLines) {}

  /** Reads these channels. */
  public static SampleFindings of(Recording recording, int[] channels) {
    int length =
        Math.min(recording.longestSegment(), SampleSurvey.window(recording, channels.length));
    RoughSpectrum spectrum = new RoughSpectrum(length, recording.rate(), recording.length());
    InterferenceSurvey lines = new InterferenceSurvey(recording, channels);
    SampleSurvey survey =
        SampleSurvey.of(
            recording,
            channels,
            (span, window) -> {
              spectrum.add(span, window);
              lines.add(span, window);
            });
    LinesAndDrift interference = lines.found();
    SampleSurvey withoutLines = survey;
    if (lines.hasToweringLine()) {
      Interference fitted =
          new Interference(interference, recording, channels, Interference.Scope.of(List.of()));
      withoutLines = SampleSurvey.of(fitted.applied(), channels, (span, window) -> {});
    }
    List<Integer> zeroElectrodes =
        IntStream.range(0, channels.length)
            .filter(i -> recording.channel(channels[i]).kind() == Channel.EEG)
            .filter(i -> survey.channel(i).isZero())
            .boxed()
            .toList();
    List<Sensor> sensors = new ArrayList<>();
    for (int i = 0; i < channels.length; i++) {
      boolean isReference = zeroElectrodes.equals(List.of(i));
      ChannelSurvey own = survey.channel(i);
      ChannelSurvey calm = withoutLines.channel(i);
      List<Fault> faults = isReference ? List.of() : faults(own, calm.faint(), survey.dropouts());
      sensors.add(new Sensor(faults, zeroElectrodes.contains(i), own.size(), calm.size()));
    }
    List<Span> padding =
        survey.dropouts().stream()
            .filter(dropout -> isPadding(dropout, recording, survey, channels.length))
            .toList();
    return new SampleFindings(
        channels, sensors, survey.dropouts(), padding, spectrum.shape(), interference);
  }

  /** Takes a channel's place in the recording. */
  Sensor sensor(int channel) {
    return sensors.get(
        IntStream.range(0, channels.length)
            .filter(i -> channels[i] == channel)
            .findFirst()
            .orElseThrow());
  }

  private static List<Fault> faults(ChannelSurvey channel, List<Span> faint, List<Span> dropouts) {
    List<Span> saturated = channel.saturated();
    List<Fault> all = new ArrayList<>();
    channel.missing().forEach(span -> all.add(new Fault(span, "NaN or infinite")));
    faint.forEach(span -> all.add(new Fault(span, "almost flat")));
    channel.still().stream()
        .filter(span -> channel.size() == 0 || !isCovered(span, saturated, 0))
        .forEach(span -> all.add(new Fault(span, "flat")));
    if (channel.size() > 0 || channel.still().isEmpty()) {
      saturated.forEach(span -> all.add(new Fault(span, "saturated")));
    }
    all.removeIf(fault -> isCovered(fault.span, dropouts, OVERHANG));
    return all;
  }

  private static boolean isCovered(Span span, List<Span> others, int slack) {
    return others.stream()
        .anyMatch(other -> span.from() >= other.from() - slack && span.to() <= other.to() + slack);
  }

  /** At the very end, and at a level that the channels pass through, so that it is no step. */
  private static boolean isPadding(
      Span dropout, Recording recording, SampleSurvey survey, int channels) {
    long stepped =
        IntStream.range(0, channels)
            .mapToObj(i -> survey.channel(i).saturated())
            .filter(spans -> spans.stream().anyMatch(span -> span.to() == dropout.to()))
            .count();
    return dropout.to() == recording.length()
        && dropout.length() <= PADDING * recording.rate()
        && stepped <= 1;
  }
}
