/** Finds narrow lines and slow drift in a recording, and subtracts them as it is read. */
@NullMarked
package crosstalk.recording.interference;

import org.jspecify.annotations.NullMarked;
