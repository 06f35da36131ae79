/** MNE's files of values on the cortex. */
@NullMarked
package crosstalk.io.stc;

import org.jspecify.annotations.NullMarked;
