/**
 * Batches of runs. A config file becomes a list of runs, each stored under a digest of its inputs. The table and the
 * report are made from the store alone, so a resumed batch gives what an unbroken one does.
 */
@NullMarked
package org.polynash.analysis.internal.batch;

import org.jspecify.annotations.NullMarked;
