/** The sweep over the regularisation of Leone and others, on simulated and recorded data. */
@NullMarked
package crosstalk.simulation.regularisation.science;

import org.jspecify.annotations.NullMarked;
