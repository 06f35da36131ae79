/** The job {@code check}, which needs no Spark. */
@NullMarked
package crosstalk.job.check;

import org.jspecify.annotations.NullMarked;
