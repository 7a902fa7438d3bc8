/**
 * What the launcher runs once after a build. It shows the JVM which classes to keep in its class-data archive.
 */
@NullMarked
package org.polynash.cli.internal.launch;

import org.jspecify.annotations.NullMarked;
