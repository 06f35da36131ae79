/** A coupled pair of dipoles among others, for the all-to-all search to find. */
@NullMarked
package crosstalk.simulation.alltoall.science;

import org.jspecify.annotations.NullMarked;
