/** Tests, intervals and scores. */
@NullMarked
package crosstalk.statistics;

import org.jspecify.annotations.NullMarked;
