package org.apipilot.http;

import org.apipilot.common.Bytes;
import org.apipilot.traffic.Header;
import org.apipilot.traffic.Transfer;

/** Writes a request as one line for a POSIX shell. Masks stay in, for the reader to replace. */
public final class Curl {
    private Curl() {}

    public static String of(Transfer transfer) {
        StringBuilder line = new StringBuilder("curl");
        Bytes body = transfer.requestBody();
        if (transfer.method().equals("HEAD")) {
            line.append(" --head");
        } else if (!transfer.method().equals("GET")) {
            line.append(" -X ")
                    .append(transfer.method().matches("[A-Z]+") ? transfer.method() : word(transfer.method()));
        }
        if (transfer.url().matches("(?s).*[\\[{].*")) {
            line.append(" --globoff");
        }
        line.append(' ').append(word(transfer.url()));
        for (Header header : transfer.requestHeaders()) {
            // To curl, "Name:" removes a header and "Name;" sends it empty.
            line.append(" -H ").append(word(header.name() + (header.value().isEmpty() ? ";" : ": " + header.value())));
        }
        if (body.size() == 0) {
            return line.toString();
        }
        if (printable(body.text())) {
            return line + " --data-raw " + word(body.text());
        }
        return printf(body) + " | " + line + " --data-binary @-";
    }

    private static String word(String text) {
        return printable(text) ? "'" + text.replace("'", "'\\''") + "'" : "\"$(" + printf(Bytes.of(text)) + ")\"";
    }

    /** False for what a terminal would act on or hide, and for bytes that were not UTF-8. */
    private static boolean printable(String text) {
        return text.codePoints()
                .noneMatch(c -> Character.isISOControl(c)
                        || Character.getType(c) == Character.FORMAT
                        || c == 0xFFFD
                        || c == 0x2028
                        || c == 0x2029);
    }

    private static String printf(Bytes bytes) {
        StringBuilder format = new StringBuilder();
        for (byte b : bytes.toArray()) {
            if (b == '\r' || b == '\n') {
                format.append(b == '\r' ? "\\r" : "\\n");
            } else if (b < ' ' || b == 0x7F || "'\\%".indexOf(b) >= 0 || (b == '-' && format.isEmpty())) {
                format.append('\\').append(Integer.toOctalString(0x200 | (b & 0xFF)), 1, 4);
            } else {
                format.append((char) b);
            }
        }
        return "printf '" + format + "'";
    }
}
