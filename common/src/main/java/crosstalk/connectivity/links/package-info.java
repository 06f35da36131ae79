/**
 * The few pairs of places that explain a recording's lagged coupling, each with a p-value.
 * Throughout, R and A are the real and imaginary parts of a band's cross-spectrum; a <em>site</em>
 * is a source that the scan tries; an <em>end</em> is one of a link's two dipoles; a <em>flip</em>
 * reverses random blocks of the recording in time; a link is <em>claimed</em> if it passes the
 * test; and its <em>ghosts</em> are the pairs near it that leakage makes look coupled.
 */
@NullMarked
package crosstalk.connectivity.links;

import org.jspecify.annotations.NullMarked;
