/** The cohort table, and the checked files of its subjects and template. */
@NullMarked
package crosstalk.cohort;

import org.jspecify.annotations.NullMarked;
