/** Independent components, and the figures that judge their maps on the cortex. */
@NullMarked
package crosstalk.localisation;

import org.jspecify.annotations.NullMarked;
