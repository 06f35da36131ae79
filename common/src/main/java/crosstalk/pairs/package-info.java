/** All-to-all connectivity: the voxel pairs whose coupling differs between two conditions. */
@NullMarked
package crosstalk.pairs;

import org.jspecify.annotations.NullMarked;
