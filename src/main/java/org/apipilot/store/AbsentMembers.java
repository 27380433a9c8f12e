package org.apipilot.store;

import com.fasterxml.jackson.databind.BeanDescription;
import com.fasterxml.jackson.databind.DeserializationConfig;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.deser.SettableBeanProperty;
import com.fasterxml.jackson.databind.deser.ValueInstantiator;
import com.fasterxml.jackson.databind.deser.ValueInstantiators;
import com.fasterxml.jackson.databind.deser.impl.PropertyValueBuffer;
import java.io.IOException;
import java.lang.reflect.RecordComponent;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads a text or collection that an older file lacks as empty, unless its record allows null there. */
final class AbsentMembers implements ValueInstantiators {
    private static final Map<Class<?>, Object> EMPTY =
            Map.of(String.class, "", List.class, List.of(), Set.class, Set.of(), Map.class, Map.of());

    @Override
    public ValueInstantiator findValueInstantiator(
            DeserializationConfig config, BeanDescription type, ValueInstantiator standard) {
        return type.getBeanClass().isRecord() ? new Filling(standard) : standard;
    }

    private static final class Filling extends ValueInstantiator.Delegating {
        private static final long serialVersionUID = 1;

        Filling(ValueInstantiator standard) {
            super(standard);
        }

        @Override
        public Object createFromObjectWith(
                DeserializationContext context, SettableBeanProperty[] members, PropertyValueBuffer read)
                throws IOException {
            for (SettableBeanProperty member : members) {
                Object empty = EMPTY.get(member.getType().getRawClass());
                if (empty != null && !read.hasParameter(member) && !nullable(member)) {
                    read.assignParameter(member, empty);
                }
            }
            return super.createFromObjectWith(context, members, read);
        }

        private boolean nullable(SettableBeanProperty member) {
            RecordComponent component = getValueClass().getRecordComponents()[member.getCreatorIndex()];
            return component.getAnnotatedType().isAnnotationPresent(Nullable.class);
        }
    }
}
