/**
 * The commands solve and verify, and the options that every solving command shares. They read files, call the plugin
 * or the validator, and print.
 */
@NullMarked
package org.polynash.cli.internal.solve;

import org.jspecify.annotations.NullMarked;
