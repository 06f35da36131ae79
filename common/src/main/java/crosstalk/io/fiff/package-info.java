/** The FIF format of MEGIN and MNE: a tree of blocks that hold typed tags. */
@NullMarked
package crosstalk.io.fiff;

import org.jspecify.annotations.NullMarked;
