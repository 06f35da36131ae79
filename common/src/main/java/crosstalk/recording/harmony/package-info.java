/** Removes differences between recordings in their sensors and in the directions that they lack. */
@NullMarked
package crosstalk.recording.harmony;

import org.jspecify.annotations.NullMarked;
