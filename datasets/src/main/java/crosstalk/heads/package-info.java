/**
 * What a forward solution is made from: a subject's sensors, anatomy and pose, found, read and
 * checked.
 */
@NullMarked
package crosstalk.heads;

import org.jspecify.annotations.NullMarked;
