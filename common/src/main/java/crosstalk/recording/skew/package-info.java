/** Channels that were not sampled at one instant: measuring their delays, and undoing them. */
@NullMarked
package crosstalk.recording.skew;

import org.jspecify.annotations.NullMarked;
