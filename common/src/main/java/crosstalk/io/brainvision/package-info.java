/** Brain Products' format of a header, a marker file and a data file. */
@NullMarked
package crosstalk.io.brainvision;

import org.jspecify.annotations.NullMarked;
