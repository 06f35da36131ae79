/** The jobs {@code parcellate} and {@code evaluate}. */
@NullMarked
package crosstalk.job.parcellate;

import org.jspecify.annotations.NullMarked;
