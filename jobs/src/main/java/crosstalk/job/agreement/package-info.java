/** The job that measures how well two connectivity runs of the same subjects agree. */
@NullMarked
package crosstalk.job.agreement;

import org.jspecify.annotations.NullMarked;
