/** The simulations of the papers, a package for each. A study needs none of them. */
@NullMarked
package crosstalk.simulation;

import org.jspecify.annotations.NullMarked;
