/** The job {@code resolution}. */
@NullMarked
package crosstalk.job.resolution;

import org.jspecify.annotations.NullMarked;
