package org.apipilot.infer;

import java.util.List;
import java.util.function.BiPredicate;
import org.apipilot.llm.Shortlist;
import org.apipilot.model.Api;
import org.apipilot.model.FieldSlot;
import org.apipilot.model.InputSlot;
import org.apipilot.model.Settings;

public final class EmbeddingRetriever implements Retriever {
    public static Retriever of(Settings.Models settings) { return new EmbeddingRetriever(); }
    @Override public String model() { return "all-MiniLM-L6-v2"; }
    @Override public List<Shortlist> shortlist(Api api, List<InputSlot> inputs, List<FieldSlot> fields, BiPredicate<FieldSlot, InputSlot> compatible) { return List.of(); }
}
