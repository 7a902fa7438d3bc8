/** Reading of users' solver and benchmark configs. */
@NullMarked
package org.polynash.plugin.internal.xml;

import org.jspecify.annotations.NullMarked;
