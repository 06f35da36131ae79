/** The frame that every job runs in: store, reruns, skipping, summary and report. */
@NullMarked
package crosstalk.run;

import org.jspecify.annotations.NullMarked;
