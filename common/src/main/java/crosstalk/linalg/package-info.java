/** Dense and small matrices over OpenBLAS. */
@NullMarked
package crosstalk.linalg;

import org.jspecify.annotations.NullMarked;
