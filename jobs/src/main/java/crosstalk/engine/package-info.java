/** Spark, as the jobs use it. */
@NullMarked
package crosstalk.engine;

import org.jspecify.annotations.NullMarked;
