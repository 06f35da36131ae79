/**
 * Adaptive parcellation (Farahibozorg, Henson and Hauk), and the indices that judge any parcels.
 */
@NullMarked
package crosstalk.parcellation;

import org.jspecify.annotations.NullMarked;
