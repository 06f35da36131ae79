/**
 * The work store: what has been computed, under keys made from its inputs. The section "What is
 * remembered" of docs/clusters.md says what each cache beside it saves.
 */
@NullMarked
package crosstalk.workstore;

import org.jspecify.annotations.NullMarked;
