/** Forward solutions, and the head models that make them. */
@NullMarked
package crosstalk.forward;

import org.jspecify.annotations.NullMarked;
