package org.apipilot.blocker;

import java.util.List;
import java.util.Map;
import org.apipilot.api.Input;

/** What the tester can do about a blocker. */
public sealed interface Remedy {
    String onCommandLine();

    record GiveFile(String operation, Input input) implements Remedy {
        @Override
        public String onCommandLine() {
            return "Give the file with --generators, or a request that works with --learn.";
        }
    }

    /** @param inputs by operation, the input that takes the value */
    record GiveValue(Map<String, Input> inputs) implements Remedy {
        @Override
        public String onCommandLine() {
            return "Give " + inputs.values().iterator().next() + " a value with --generators.";
        }
    }

    record EditRequest(String operation) implements Remedy {
        @Override
        public String onCommandLine() {
            return "Give a request that works with --learn, or values with --generators.";
        }
    }

    record Allow(List<String> operations) implements Remedy {
        @Override
        public String onCommandLine() {
            return "Use --allow '" + operations.get(0) + "'"
                    + (operations.size() > 1 ? ", and so on for the others." : ".");
        }
    }

    record MayUse(String kind) implements Remedy {
        @Override
        public String onCommandLine() {
            return "Use --may-use " + kind.replace(' ', '-') + " to let writes refer to existing ones.";
        }
    }

    /** The write mode or the filters have to change. */
    record ChangeSettings(String onCommandLine) implements Remedy {}

    record GiveCredentials() implements Remedy {
        @Override
        public String onCommandLine() {
            return "Give credentials with -H or --auth.";
        }
    }

    record RunLonger() implements Remedy {
        @Override
        public String onCommandLine() {
            return "Give the run a larger budget, or continue it with --resume.";
        }
    }
}
