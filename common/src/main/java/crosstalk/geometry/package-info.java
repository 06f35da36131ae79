/** Points, meshes and coordinate frames. */
@NullMarked
package crosstalk.geometry;

import org.jspecify.annotations.NullMarked;
