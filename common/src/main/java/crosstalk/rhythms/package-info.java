/** Power spectra, and their division into an aperiodic background and peaks. */
@NullMarked
package crosstalk.rhythms;

import org.jspecify.annotations.NullMarked;
