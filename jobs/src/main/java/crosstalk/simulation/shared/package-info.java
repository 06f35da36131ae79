/** What the simulations' commands and jobs share. */
@NullMarked
package crosstalk.simulation.shared;

import org.jspecify.annotations.NullMarked;
