/**
 * Measures of connectivity. A new one is a file here and a line in {@link
 * crosstalk.measure.Measures}.
 */
@NullMarked
package crosstalk.measure;

import org.jspecify.annotations.NullMarked;
