/** NumPy's array files. */
@NullMarked
package crosstalk.io.numpy;

import org.jspecify.annotations.NullMarked;
