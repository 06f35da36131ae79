/** {@code simulate all-to-all}. */
@NullMarked
package crosstalk.simulation.alltoall;

import org.jspecify.annotations.NullMarked;
