/**
 * A depot that runs all day inside a Spring Boot service. Vans come and go over HTTP, and every plan is certified.
 */
@NullMarked
package org.polynash.depot;

import org.jspecify.annotations.NullMarked;
