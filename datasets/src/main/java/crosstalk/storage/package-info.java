/** Files and folders on any Hadoop file system. */
@NullMarked
package crosstalk.storage;

import org.jspecify.annotations.NullMarked;
