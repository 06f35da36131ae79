/** The job {@code activity}: each recording's spectra, their backgrounds and their peaks. */
@NullMarked
package crosstalk.job.activity;

import org.jspecify.annotations.NullMarked;
