package org.polynash.plugin.internal.optaplanner;

import java.util.List;
import java.util.Set;
import org.optaplanner.core.impl.heuristic.selector.move.MoveSelector;
import org.optaplanner.core.impl.heuristic.selector.move.composite.UnionMoveSelector;
import org.optaplanner.core.impl.heuristic.selector.move.decorator.FilteringMoveSelector;
import org.optaplanner.core.impl.heuristic.selector.move.factory.MoveIteratorFactoryToMoveSelectorBridge;
import org.optaplanner.core.impl.localsearch.DefaultLocalSearchPhase;
import org.optaplanner.core.impl.localsearch.decider.LocalSearchDecider;

/**
 * What stands between a selector and the decider that takes its moves. OptaPlanner wraps a selector as its config says and tells it nothing of that, so the
 * wrappers are read off the call stack while the selector is asked for its iterator.
 */
public enum SelectorWrapping {
    /** The moves go straight to the decider, perhaps through a union, so an idle one changes nothing. */
    PLAIN,
    /** A filter of this selector alone stands before the decider, which then sees each move before the next is made. */
    FILTERED,
    /** Something counts, caches or draws the moves, so the number of idle ones would change the run. */
    COUNTING;

    private static final StackWalker STACK = StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE);

    /** The wrapping of the selector that is being asked on this thread. */
    public static SelectorWrapping current(boolean randomOrder) {
        List<Class<?>> callers = STACK.walk(frames -> frames.<Class<?>>map(
                        frame -> frame.getDeclaringClass().getNestHost())
                .takeWhile(type -> type != DefaultLocalSearchPhase.class)
                .filter(type -> type != MoveIteratorFactoryToMoveSelectorBridge.class)
                .filter(type -> MoveSelector.class.isAssignableFrom(type) || type == LocalSearchDecider.class)
                .distinct()
                .toList());
        if (callers.equals(List.of(FilteringMoveSelector.class, LocalSearchDecider.class))) {
            return FILTERED;
        }
        return !randomOrder
                        && Set.of(UnionMoveSelector.class, LocalSearchDecider.class)
                                .containsAll(callers)
                ? PLAIN
                : COUNTING;
    }
}
