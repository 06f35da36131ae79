/** The job that sweeps the regularisation, and recommends two values. */
@NullMarked
package crosstalk.simulation.regularisation;

import org.jspecify.annotations.NullMarked;
