/** The command line: thin commands over the jobs. */
@NullMarked
package crosstalk.cli;

import org.jspecify.annotations.NullMarked;
