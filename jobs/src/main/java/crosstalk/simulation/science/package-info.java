/** Signals and networks with a known truth, and the scores of their recovery. */
@NullMarked
package crosstalk.simulation.science;

import org.jspecify.annotations.NullMarked;
