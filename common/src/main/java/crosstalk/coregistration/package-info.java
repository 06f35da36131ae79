/** Placing a template's head among digitised points, for subjects without an MRI. */
@NullMarked
package crosstalk.coregistration;

import org.jspecify.annotations.NullMarked;
