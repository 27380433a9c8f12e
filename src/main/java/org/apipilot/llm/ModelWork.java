package org.apipilot.llm;

import java.time.Duration;
import org.apipilot.common.Words;
import org.jspecify.annotations.Nullable;

/**
 * How far a language model has come with its questions.
 *
 * @param done questions answered, or given up on
 * @param waiting open questions, the current one included
 * @param timeLeft going by the answers so far; null before the first
 * @param current null between questions
 */
public record ModelWork(
        String model,
        int done,
        int waiting,
        @Nullable Duration timeLeft,
        @Nullable Current current) {
    public static final ModelWork NONE = new ModelWork("", 0, 0, null, null);

    /**
     * The question being answered.
     *
     * @param reply what has come so far, thinking included
     */
    public record Current(String subject, String prompt, String reply, Duration elapsed) {}

    public boolean busy() {
        return waiting > 0;
    }

    /** Such as {@code llama3.2: 2 of 9 questions done, about 4 min left}. */
    public String summary() {
        String left = !busy() || timeLeft == null
                ? ""
                : timeLeft.toSeconds() >= 90
                        ? ", about " + timeLeft.plusSeconds(30).toMinutes() + " min left"
                        : ", about " + (timeLeft.toSeconds() / 5 + 1) * 5 + " s left";
        return Words.clip(model, 40) + ": " + done + " of " + (done + waiting)
                + (done + waiting == 1 ? " question" : " questions") + " done" + left;
    }

    /** The end of the reply so far, on one line. */
    public String latest(int length) {
        String reply = current == null ? "" : current.reply();
        return Words.clip(reply.substring(Math.max(0, reply.length() - length)), length);
    }
}
