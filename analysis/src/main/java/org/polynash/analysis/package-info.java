/** Tables, studies and reports from Java: what the command line does with a game before and after it is solved. */
@NullMarked
package org.polynash.analysis;

import org.jspecify.annotations.NullMarked;
