package crosstalk.recording;

import java.util.List;

/**
 * What a recording's files say beside its sensors and samples.
 *
 * @param channels one for each of the recording's
 * @param axes that its positions came in; the recording holds them in the head frame
 * @param notes what disagreed in the files and what was done about it, for the user's warnings.
 *     Each continues a sentence that the file's name begins, and has no full stop.
 * @param applied the places of the recording's projectors that its samples have passed through
 */
public record Header(
    List<Acquisition> channels,
    Axes axes,
    List<String> notes,
    Timing timing,
    List<Integer> applied) {
  /** For channels of which no more is known than their names. */
  public static Header of(List<String> names) {
    return new Header(
        names.stream().map(Acquisition::of).toList(),
        Axes.RIGHT_FRONT_UP,
        List.of(),
        Timing.UNKNOWN,
        List.of());
  }
}
