package org.apipilot.ui.hallucinations;

import java.util.stream.Collectors;
import org.apipilot.common.Json;
import org.apipilot.event.ModelCall;
import org.apipilot.ui.state.Badge;
import org.apipilot.ui.state.Spread;
import org.apipilot.ui.state.Texts;
import org.apipilot.ui.state.Transcript;
import org.jspecify.annotations.Nullable;

/** Shows a call to a language model. */
final class Conversation {
    private Conversation() {}

    /** The prompt beside the raw reply. */
    static Spread of(@Nullable ModelCall call) {
        if (call == null) {
            return Spread.EMPTY;
        }
        return new Spread(
                laidOut(Texts.join("Prompt", call.model(), tokens(call.tokensIn()), call.promptFile()), call.prompt()),
                call.reply().isEmpty()
                        ? Transcript.note("No reply", Texts.sentence(call.error()) + ".")
                        : laidOut(
                                Texts.join(
                                        "Reply",
                                        tokens(call.tokensOut()),
                                        Texts.number(call.millis()) + " ms",
                                        call.error()),
                                call.reply()));
    }

    static Badge outcome(ModelCall call) {
        return call.unanswered()
                ? new Badge("Unanswered", Badge.Tone.PLAIN)
                : call.error().isEmpty() ? new Badge("Answered", Badge.Tone.GOOD) : new Badge("Failed", Badge.Tone.BAD);
    }

    /** JSON on one line is indented for reading. What is copied stays as it was sent. */
    private static Transcript laidOut(String title, String text) {
        String readable = text.lines()
                .map(line -> Json.parse(line).isContainerNode() ? Transcript.pretty(Json.parse(line)) : line)
                .collect(Collectors.joining("\n"));
        return new Transcript(
                title, Badge.NONE, Transcript.verbatim(title, readable).lines(), text);
    }

    private static String tokens(@Nullable Integer count) {
        return count == null ? "" : Texts.count(count, "token");
    }
}
