/** Recordings that are bare matrices of numbers: text, NumPy arrays and MATLAB variables. */
@NullMarked
package crosstalk.io.matrix;

import org.jspecify.annotations.NullMarked;
