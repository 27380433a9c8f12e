package org.apipilot.infer;

import java.util.List;
import java.util.function.BiPredicate;
import org.apipilot.api.Api;
import org.apipilot.api.FieldSlot;
import org.apipilot.api.InputSlot;
import org.apipilot.llm.Shortlist;

/** Finds, by meaning, the fields most like each input. */
public interface Retriever {
    /** The embedding model's name. */
    String model();

    /**
     * Shortlists a few fields of other operations for each input. May take seconds; the same arguments give the same result.
     *
     * @param compatible whether a field's values could fit an input at all
     * @throws UserError if the model cannot be used here
     */
    List<Shortlist> shortlist(
            Api api, List<InputSlot> inputs, List<FieldSlot> fields, BiPredicate<FieldSlot, InputSlot> compatible);
}
