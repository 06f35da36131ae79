/** Transforms, band-pass filters and tapers. */
@NullMarked
package crosstalk.signal;

import org.jspecify.annotations.NullMarked;
