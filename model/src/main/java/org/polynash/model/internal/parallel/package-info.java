/** Work shared between cores, with the same outcome on any number of them. Not part of the public API. */
@NullMarked
package org.polynash.model.internal.parallel;

import org.jspecify.annotations.NullMarked;
