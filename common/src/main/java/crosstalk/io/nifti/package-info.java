/** NIfTI images: atlases to read, and maps to write. */
@NullMarked
package crosstalk.io.nifti;

import org.jspecify.annotations.NullMarked;
