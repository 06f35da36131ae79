/** The all-to-all job. */
@NullMarked
package crosstalk.job.alltoall;

import org.jspecify.annotations.NullMarked;
