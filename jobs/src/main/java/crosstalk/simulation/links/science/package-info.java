/** Recordings with known lagged links, and how well each method finds them. */
@NullMarked
package crosstalk.simulation.links.science;

import org.jspecify.annotations.NullMarked;
