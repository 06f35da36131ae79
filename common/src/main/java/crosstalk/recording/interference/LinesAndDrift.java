package crosstalk.recording.interference;

import java.util.List;

/**
 * What an {@link InterferenceSurvey} found, and {@link Interference} fits and subtracts.
 *
 * @param channels those that were surveyed
 * @param lines the strongest first
 * @param window the length of the stretches in which lines were looked for, in samples
 */
public record LinesAndDrift(int[] channels, List<Line> lines, Drift drift, int window) {}
