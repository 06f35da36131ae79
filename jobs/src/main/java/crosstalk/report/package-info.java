/** The one frame of all reports, and their figures. */
@NullMarked
package crosstalk.report;

import org.jspecify.annotations.NullMarked;
