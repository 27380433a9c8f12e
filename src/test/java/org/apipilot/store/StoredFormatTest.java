package org.apipilot.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apipilot.behaviour.rule.Rule;
import org.apipilot.execute.Template;
import org.apipilot.traffic.Exchange;
import org.junit.jupiter.api.Test;

/** Holds the classes to the format, which is written down apart from them. */
class StoredFormatTest {
    private static final List<String> WRITTEN = StoredShape.of(roots());

    /** The kinds of fact, the traffic, and what other packages hand to the store as plain JSON. */
    private static Map<String, Class<?>> roots() {
        Map<String, Class<?>> roots = new HashMap<>(new Fold().types());
        roots.put("exchange", Exchange.class);
        roots.put("memory<template>", Template.class);
        roots.put("finding.oracle.rule", Rule.class);
        return roots;
    }

    @Test
    void theClassesWriteExactlyTheCurrentFormat() throws IOException {
        Files.write(Files.createDirectories(Path.of("target")).resolve("format.txt"), WRITTEN);

        assertThat(WRITTEN)
                .as(
                        "formats/%d.txt, beside target/format.txt; docs/sessions.md says how to change the format",
                        Database.FORMAT)
                .containsExactlyElementsOf(described(Database.FORMAT));
    }

    @Test
    void everyMemberAndConstantOfTheEarlierFormatsIsStillRead() throws IOException {
        for (int format = 1; format < Database.FORMAT; format++) {
            assertThat(alternatives(WRITTEN))
                    .as("format %d; to rename a stored name, keep the old one with @JsonProperty", format)
                    .containsAll(alternatives(described(format)));
        }
    }

    private static List<String> described(int format) throws IOException {
        try (InputStream in = Database.class.getResourceAsStream("formats/" + format + ".txt")) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8).lines().toList();
        }
    }

    private static List<String> alternatives(List<String> lines) {
        return lines.stream()
                .map(line -> line.split(": ", 2))
                .flatMap(line -> Stream.of(line[1].split(" \\| ", -1)).map(one -> line[0] + ": " + one))
                .toList();
    }
}
