package org.polynash.plugin.internal.move;

import java.lang.reflect.AccessibleObject;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.optaplanner.core.api.domain.entity.PlanningEntity;
import org.optaplanner.core.api.domain.entity.PlanningPin;

/** Reads {@code @PlanningPin}, which OptaPlanner shows neither to a constraint stream nor enforces on a custom move. */
public final class Pins {
    private static final ClassValue<List<AccessibleObject>> MEMBERS = new ClassValue<>() {
        @Override
        protected List<AccessibleObject> computeValue(Class<?> type) {
            return membersOf(type);
        }
    };

    private Pins() {}

    public static boolean isPinned(Object entity) {
        try {
            for (AccessibleObject member : MEMBERS.get(entity.getClass())) {
                Object value = member instanceof Field field ? field.get(entity) : ((Method) member).invoke(entity);
                if (value instanceof Boolean pinned && pinned) {
                    return true;
                }
            }
            return false;
        } catch (ReflectiveOperationException failure) {
            throw new IllegalStateException("The @PlanningPin of the entity (" + entity + ") cannot be read.", failure);
        }
    }

    private static List<AccessibleObject> membersOf(Class<?> type) {
        PlanningEntity entity = type.getAnnotation(PlanningEntity.class);
        if (entity != null && entity.pinningFilter() != PlanningEntity.NullPinningFilter.class) {
            throw new IllegalArgumentException("The entity class (" + type.getName()
                    + ") has a pinningFilter, which polynash cannot honour. Maybe use @PlanningPin.");
        }
        List<AccessibleObject> members = Stream.<AccessibleObject>concat(
                        Arrays.stream(type.getDeclaredFields()), Arrays.stream(type.getDeclaredMethods()))
                .filter(member -> member.isAnnotationPresent(PlanningPin.class))
                .collect(Collectors.toCollection(ArrayList::new));
        members.forEach(member -> member.setAccessible(true));
        Stream.concat(Stream.ofNullable(type.getSuperclass()), Arrays.stream(type.getInterfaces()))
                .forEach(parent -> members.addAll(membersOf(parent)));
        return members;
    }
}
