package dev.oikos.output.summary;

import com.google.gson.annotations.JsonAdapter;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A summary with no more than any model has. Every {@code summary.json} can be read as one. */
@JsonAdapter(SummaryJson.class)
public record PlainSummary(
    int format,
    String status,
    String scenario,
    long seed,
    Figures figures,
    @Nullable Verdict accuracy,
    List<String> warnings,
    List<String> events,
    List<String> unchecked)
    implements RunSummary {}
