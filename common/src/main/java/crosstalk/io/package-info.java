/** Bytes of input files, wherever they lie. */
@NullMarked
package crosstalk.io;

import org.jspecify.annotations.NullMarked;
