/** Resolution matrices, kept as two thin factors, and what is read from them. */
@NullMarked
package crosstalk.resolution;

import org.jspecify.annotations.NullMarked;
