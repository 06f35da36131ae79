/** Whitening and minimum-norm inverse operators, as MNE-Python defines them. */
@NullMarked
package crosstalk.inverse;

import org.jspecify.annotations.NullMarked;
