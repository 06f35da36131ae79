/** Text files and tables: the one reader and the writers. */
@NullMarked
package crosstalk.table;

import org.jspecify.annotations.NullMarked;
