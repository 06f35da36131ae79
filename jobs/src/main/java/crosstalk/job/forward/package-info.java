/** The forward job: a forward solution for each subject, from sensors and anatomy. */
@NullMarked
package crosstalk.job.forward;

import org.jspecify.annotations.NullMarked;
