/** Channels, projectors and covariances. */
@NullMarked
package crosstalk.sensors;

import org.jspecify.annotations.NullMarked;
