package crosstalk.recording.skew;

import crosstalk.recording.Recording;
import java.util.Arrays;
import java.util.List;

/**
 * What one recording says of its sensors' delays. {@link Amplifier} pools these, and decides.
 *
 * @param labels the sensors' names in the file
 * @param places the sensors' among the file's channels
 * @param fits one in the best reading order, and then one with a delay for each channel. There are
 *     none if the recording plainly has no skew, or has too few seconds, channels or frequencies to
 *     tell.
 * @param upperGains the lagged coupling that its delays remove from narrow bands above 30 Hz
 */
public record SkewSurvey(
    List<String> labels,
    int[] places,
    int[] kinds,
    double rate,
    List<DelayFit> fits,
    DelayLikelihood likelihood,
    boolean averageReference,
    double[] upperGains) {

  /** Reads a few minutes of it at most. */
  public static SkewSurvey of(Recording recording) {
    int[] places = recording.megAndEeg();
    SkewSurvey blank =
        new SkewSurvey(
            Arrays.stream(places).mapToObj(i -> recording.acquisition(i).label()).toList(),
            places,
            Arrays.stream(places).map(i -> recording.channel(i).kind()).toArray(),
            recording.rate(),
            List.of(),
            DelayLikelihood.NONE,
            false,
            new double[0]);
    return PhaseExcerpt.read(recording, places)
        .map(excerpt -> new DelaySearch(blank, excerpt).survey())
        .orElse(blank);
  }

  SkewSurvey with(
      DelayFit inOrder,
      DelayFit byChannel,
      DelayLikelihood found,
      boolean averaged,
      double[] gains) {
    return new SkewSurvey(
        labels, places, kinds, rate, List.of(inOrder, byChannel), found, averaged, gains);
  }

  ReadingOrder bestOrder(DelayLikelihood given) {
    return ReadingOrder.best(places, kinds, given);
  }

  /** By its electrodes' sum, or by a silent channel together with the lag that it would leave. */
  boolean showsItsReference() {
    return averageReference
        || (inOrder().rereferenced()
            && Arrays.stream(byChannel().delays()).anyMatch(Double::isNaN));
  }

  DelayFit inOrder() {
    return fits.get(0);
  }

  DelayFit byChannel() {
    return fits.get(1);
  }
}
