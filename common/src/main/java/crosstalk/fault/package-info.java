/** The difference between a user's mistake and a bug. */
@NullMarked
package crosstalk.fault;

import org.jspecify.annotations.NullMarked;
