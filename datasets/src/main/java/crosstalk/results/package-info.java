/** Output folders, which get a run's results whole or not at all. */
@NullMarked
package crosstalk.results;

import org.jspecify.annotations.NullMarked;
