/** Simulates coupled patches on one head, and scores the ways to extract a seed parcel's map. */
@NullMarked
package crosstalk.simulation.extraction;

import org.jspecify.annotations.NullMarked;
