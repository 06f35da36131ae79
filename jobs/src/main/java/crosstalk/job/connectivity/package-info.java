/** The job {@code connectivity}. */
@NullMarked
package crosstalk.job.connectivity;

import org.jspecify.annotations.NullMarked;
