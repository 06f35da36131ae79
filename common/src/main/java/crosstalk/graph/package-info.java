/** Measures of weighted networks. */
@NullMarked
package crosstalk.graph;

import org.jspecify.annotations.NullMarked;
