/** From a subject's recording to networks between parcels, with leakage beside them. */
@NullMarked
package crosstalk.connectivity;

import org.jspecify.annotations.NullMarked;
