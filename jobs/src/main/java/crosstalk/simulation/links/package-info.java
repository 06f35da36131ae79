/** Which inverse, extraction and measure find known links on a cohort's heads. */
@NullMarked
package crosstalk.simulation.links;

import org.jspecify.annotations.NullMarked;
