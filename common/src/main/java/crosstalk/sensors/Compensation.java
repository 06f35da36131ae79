package crosstalk.sensors;

import crosstalk.linalg.Matrix;
import java.util.List;

/**
 * CTF's synthetic gradiometers: what is subtracted from each channel, as a sum over reference
 * sensors.
 *
 * @param weights a row per channel and a column per reference, for fields in tesla
 */
public record Compensation(List<String> channels, List<String> references, Matrix weights) {}
