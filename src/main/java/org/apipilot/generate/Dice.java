package org.apipilot.generate;

import java.util.List;
import java.util.Random;

/** Seeded random pieces of text. */
final class Dice {
    static final String DIGITS = "0123456789";
    static final String HEX = "0123456789abcdef";
    static final String LETTERS = "abcdefghijklmnopqrstuvwxyz";

    private final Random random;

    Dice(Random random) {
        this.random = random;
    }

    Random random() {
        return random;
    }

    int below(int bound) {
        return random.nextInt(bound);
    }

    <T> T pick(List<T> choices) {
        return choices.get(below(choices.size()));
    }

    String text(String alphabet, int length) {
        StringBuilder text = new StringBuilder(length);
        for (int i = 0; i < length; i++) {
            text.append(alphabet.charAt(below(alphabet.length())));
        }
        return text.toString();
    }

    /** Eight lower-case letters that can be read aloud. */
    String word() {
        StringBuilder word = new StringBuilder();
        for (int i = 0; i < 4; i++) {
            word.append(text("bdfgklmnprstvz", 1)).append(text("aeiou", 1));
        }
        return word.toString();
    }

    String uuid() {
        return String.join(
                "-", text(HEX, 8), text(HEX, 4), "4" + text(HEX, 3), text("89ab", 1) + text(HEX, 3), text(HEX, 12));
    }

    String host() {
        return word() + ".test";
    }

    String mail() {
        return word() + "@example.test";
    }

    String url() {
        return "https://example.test/" + word();
    }

    /** Long and mixed enough for the common password policies. */
    String password() {
        return "Zq7!" + word() + "#X" + text(DIGITS, 2);
    }
}
