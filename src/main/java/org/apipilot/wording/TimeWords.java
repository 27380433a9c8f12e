package org.apipilot.wording;

import java.util.Set;

/** The words in a name that say which moment a made-up date should be. */
public final class TimeWords {
    public static final Set<String> BIRTHS = Set.of("birth", "birthday", "birthdate", "dob", "born");
    public static final Set<String> PASTS = Set.of("since", "after", "created", "issued", "modified", "updated");
    public static final Set<String> STARTS =
            Set.of("start", "begin", "from", "effective", "scheduled", "departure", "checkin", "in", "next", "min");
    public static final Set<String> ENDS = Set.of(
            "end",
            "until",
            "till",
            "to",
            "before",
            "expire",
            "expiry",
            "expiration",
            "due",
            "deadline",
            "finish",
            "stop",
            "arrival",
            "return",
            "checkout",
            "out",
            "max");
    public static final Set<String> DAYS = Set.of("date", "birthday", "birthdate", "dob");
    public static final Set<String> INSTANTS = Set.of(
            "at",
            "time",
            "timestamp",
            "datetime",
            "since",
            "until",
            "deadline",
            "expire",
            "expiry",
            "expiration",
            "created",
            "updated",
            "modified");

    private TimeWords() {}
}
