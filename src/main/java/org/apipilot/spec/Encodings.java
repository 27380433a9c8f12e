package org.apipilot.spec;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.function.Consumer;
import org.apipilot.model.UserError;

/** Turns a file's bytes into text, whichever way an editor saved them. */
final class Encodings {
    private Encodings() {}

    static String decode(String name, byte[] bytes, Consumer<String> warnings) {
        Charset charset = detect(bytes);
        CharBuffer text = CharBuffer.allocate(bytes.length);
        boolean malformed =
                charset.newDecoder().decode(ByteBuffer.wrap(bytes), text, true).isError();
        String decoded = text.flip().toString();
        if (!malformed) {
            return decoded;
        }
        long line = decoded.chars().filter(c -> c == '\n').count() + 1;
        if (!charset.equals(StandardCharsets.UTF_8)) {
            throw new UserError(name + ", line " + line + ": not valid " + charset + "; save the file as UTF-8");
        }
        warnings.accept(name + ", line " + line
                + ": not UTF-8, so read as Windows-1252; save the file as UTF-8 if its text looks wrong");
        // What came before the first stray byte is good UTF-8, byte-order mark included.
        int good = decoded.getBytes(StandardCharsets.UTF_8).length;
        return decoded + new String(bytes, good, bytes.length - good, Charset.forName("windows-1252"));
    }

    /** YAML 1.2, section 5.2: a byte-order mark, or the zero bytes of the first character, which is ASCII. */
    private static Charset detect(byte[] bytes) {
        if (bytes.length < 4) {
            return StandardCharsets.UTF_8;
        }
        int head = ByteBuffer.wrap(bytes).getInt();
        if (head >>> 16 == 0) {
            return Charset.forName("UTF-32BE");
        }
        if ((head & 0xFFFF) == 0) {
            return Charset.forName("UTF-32LE");
        }
        if (head >>> 16 == 0xFEFF || bytes[0] == 0) {
            return StandardCharsets.UTF_16BE;
        }
        return head >>> 16 == 0xFFFE || bytes[1] == 0 ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_8;
    }
}
