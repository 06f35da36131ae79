/** Generated heads, for the demo and the tests. None is a person's. */
@NullMarked
package crosstalk.synthetic;

import org.jspecify.annotations.NullMarked;
