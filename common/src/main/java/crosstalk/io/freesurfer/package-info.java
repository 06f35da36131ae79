/** FreeSurfer's surfaces, curvatures and annotations. */
@NullMarked
package crosstalk.io.freesurfer;

import org.jspecify.annotations.NullMarked;
