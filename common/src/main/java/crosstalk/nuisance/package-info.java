/** What is measured of each recording that is not the brain. */
@NullMarked
package crosstalk.nuisance;

import org.jspecify.annotations.NullMarked;
