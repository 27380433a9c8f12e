package org.apipilot.spec;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;
import java.util.function.Consumer;
import org.apipilot.common.UserError;

/** Turns a file's bytes into text, whichever way an editor saved them. */
final class Encodings {
    private Encodings() {}

    static String decode(String name, byte[] bytes, Consumer<String> warnings) {
        Charset charset = detect(bytes);
        CharsetDecoder decoder = charset.newDecoder();
        ByteBuffer in = ByteBuffer.wrap(bytes);
        CharBuffer text = CharBuffer.allocate(bytes.length);
        if (decoder.decode(in, text, true).isError()) {
            String place = name + ", line "
                    + (text.duplicate().flip().chars().filter(c -> c == '\n').count() + 1);
            if (!charset.equals(StandardCharsets.UTF_8)) {
                throw new UserError(place + ": not valid " + charset + "; save the file as UTF-8");
            }
            warnings.accept(
                    place + ": not UTF-8, so read as Windows-1252; save the file as UTF-8 if its text looks wrong");
            // Byte by byte, since one pasted character must not garble the good UTF-8 around it.
            Charset legacy = Charset.forName("windows-1252");
            do {
                text.put(new String(new byte[] {in.get()}, legacy));
            } while (decoder.decode(in, text, true).isError());
        }
        return text.flip().toString();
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
