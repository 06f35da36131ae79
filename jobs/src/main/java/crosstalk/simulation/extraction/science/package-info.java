/** Coupled patches, for the ways of extracting a parcel's signal to recover. */
@NullMarked
package crosstalk.simulation.extraction.science;

import org.jspecify.annotations.NullMarked;
