package org.apipilot.infer;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apipilot.api.Field;
import org.apipilot.api.FieldSlot;
import org.apipilot.api.InputSlot;
import org.apipilot.common.Pointers;
import org.apipilot.common.Words;
import org.apipilot.wording.Nouns;
import org.apipilot.wording.ReferenceWords;

/**
 * What is embedded of an input or a field. Texts are short, since time grows with their length, and in two parts, since
 * many slots share a name or a description.
 *
 * @param name the slot's name, qualified by its resource
 * @param meaning the opening of its description; may be empty
 */
record SlotText(String name, String meaning) {
    private static final int NAME_WORDS = 6;
    private static final int MEANING_WORDS = 12;

    static SlotText of(InputSlot slot) {
        String path = slot.operation();
        int own = slot.input().inPath() ? path.indexOf("{" + slot.input().name() + "}") : -1;
        String holder = slot.input().inBody() ? holder(slot.input().name()) : "";
        return of(
                holder.isEmpty() ? resource(own < 0 ? path : path.substring(0, own)) : holder,
                slot.input().leaf(),
                slot.description());
    }

    static SlotText of(FieldSlot slot) {
        Field field = slot.field();
        String holder = field.part() == Field.Part.HEADER ? "" : holder(field.name());
        String name = field.asMember().leaf();
        return of(holder.isEmpty() ? resource(slot.operation()) : holder, name, slot.description());
    }

    private static SlotText of(String resource, String name, String description) {
        Set<String> words = new LinkedHashSet<>(Words.stems(resource));
        words.addAll(Words.stems(name));
        String qualified =
                words.stream().skip(Math.max(0, words.size() - NAME_WORDS)).collect(Collectors.joining(" "));
        String sentence = Words.clip(description, 200).split("\\. ", 2)[0];
        String meaning = Words.of(sentence).stream().limit(MEANING_WORDS).collect(Collectors.joining(" "));
        return new SlotText(qualified.isEmpty() ? "value" : Words.clip(qualified, 80), meaning);
    }

    /** The members above the last one in a pointer, but for those that are mere packaging. */
    static List<String> holders(String pointer) {
        List<String> members = Pointers.segments(pointer.replaceFirst("^[^/]*", "")).stream()
                .filter(member -> !member.equals("*"))
                .toList();
        return members.stream()
                .limit(Math.max(0, members.size() - 1))
                .filter(member -> !Nouns.envelope(member))
                .toList();
    }

    private static String holder(String pointer) {
        return holders(pointer).stream().reduce((outer, inner) -> inner).orElse("");
    }

    /** The last fixed segment of an operation's path. */
    private static String resource(String operation) {
        return Stream.of(operation.split("/"))
                .skip(1)
                .filter(segment -> !segment.isEmpty() && !segment.contains("{"))
                .reduce((first, last) -> last)
                .orElse("");
    }

    /** Whether the name is of the kind by which records are addressed. */
    boolean identifies() {
        return ReferenceWords.addresses(name.substring(name.lastIndexOf(' ') + 1));
    }

    Stream<String> parts() {
        return meaning.isEmpty() ? Stream.of(name) : Stream.of(name, meaning);
    }
}
