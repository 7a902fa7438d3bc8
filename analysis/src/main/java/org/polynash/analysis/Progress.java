package org.polynash.analysis;

/**
 * How far an experiment or a study has come.
 *
 * @param unit what is counted, in the singular: a run, an hour or a day
 * @param finishedEarlier how many the output folder held already
 * @param toMake how many are to be made now
 * @param done how many of those have ended
 * @param failed how many of those gave no answer
 */
public record Progress(String unit, int finishedEarlier, int toMake, int done, int failed) {}
