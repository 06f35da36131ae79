/** Networks with a hub, for parcellations to recover. */
@NullMarked
package crosstalk.simulation.hubs.science;

import org.jspecify.annotations.NullMarked;
