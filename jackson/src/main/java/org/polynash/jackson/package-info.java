/**
 * Games, results and profiles in a web service's JSON. It is a module of its own so that nobody else gets Jackson's
 * data binding.
 */
@NullMarked
package org.polynash.jackson;

import org.jspecify.annotations.NullMarked;
