/**
 * Simulates networks with a known hub on a cohort's heads, and scores each parcellation's recovery.
 */
@NullMarked
package crosstalk.simulation.hubs;

import org.jspecify.annotations.NullMarked;
