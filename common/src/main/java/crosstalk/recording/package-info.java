/** Recordings, read a stretch at a time, and the epochs cut from them. */
@NullMarked
package crosstalk.recording;

import org.jspecify.annotations.NullMarked;
