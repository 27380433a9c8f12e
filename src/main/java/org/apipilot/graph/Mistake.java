package org.apipilot.graph;

/** The ways in which a proposal is wrong. */
public enum Mistake {
    INVENTED_NAME("invented name"),
    WRONG_KIND("wrong kind of record"),
    WRONG_FIELD("wrong field of the right kind"),
    INCOMPATIBLE_TYPE("incompatible type"),
    NO_EFFECT("no effect");

    private final String words;

    Mistake(String words) {
        this.words = words;
    }

    /**
     * The mistake in a wrong proposal whose names are all real.
     *
     * @param fits whether the field's type could go into the input
     * @param matters whether the server looks the input's value up at all
     * @param rightKind whether the field belongs to the kind of record that the input names
     */
    public static Mistake of(boolean fits, boolean matters, boolean rightKind) {
        return !fits ? INCOMPATIBLE_TYPE : !matters ? NO_EFFECT : rightKind ? WRONG_FIELD : WRONG_KIND;
    }

    public String words() {
        return words;
    }
}
