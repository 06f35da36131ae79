/** The European Data Format. */
@NullMarked
package crosstalk.io.edf;

import org.jspecify.annotations.NullMarked;
