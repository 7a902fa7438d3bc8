/**
 * Programs that embed polynash, one for each section of the embedding guide. Their data is made up.
 */
@NullMarked
package org.polynash.examples;

import org.jspecify.annotations.NullMarked;
