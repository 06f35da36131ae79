/** The estimators of quantities. Code after them asks a quantity for its properties alone. */
@NullMarked
package crosstalk.connectivity.estimator;

import org.jspecify.annotations.NullMarked;
