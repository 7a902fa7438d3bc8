/**
 * The study of market power: one oligopoly for each reading of a load series and each scenario of ownership. It holds
 * the scenarios, the merit order that anchors demand, and the tables and the report that compare them.
 */
@NullMarked
package org.polynash.analysis.internal.market;

import org.jspecify.annotations.NullMarked;
