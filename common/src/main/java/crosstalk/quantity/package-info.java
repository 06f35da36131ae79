/** What is estimated from a recording: values along named dimensions, and what they mean. */
@NullMarked
package crosstalk.quantity;

import org.jspecify.annotations.NullMarked;
