/**
 * What all studies share: options that are set by name, and one way to run. Each kind of study extends {@link
 * org.polynash.analysis.internal.study.Study}.
 */
@NullMarked
package org.polynash.analysis.internal.study;

import org.jspecify.annotations.NullMarked;
