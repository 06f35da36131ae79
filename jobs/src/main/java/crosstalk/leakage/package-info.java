/** A cohort's resolution matrices in the store, and the group maps that Spark makes of them. */
@NullMarked
package crosstalk.leakage;

import org.jspecify.annotations.NullMarked;
