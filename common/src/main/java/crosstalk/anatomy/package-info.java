/** Cortices, source spaces, the template, and the morph between them. */
@NullMarked
package crosstalk.anatomy;

import org.jspecify.annotations.NullMarked;
