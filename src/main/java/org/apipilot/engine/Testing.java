package org.apipilot.engine;

import java.util.List;
import org.apipilot.event.Phase;

/** The stages in which a round tries claims and looks for faults, each with its share of the budget. */
final class Testing {
    /** One pass over the open claims for each; the later ones try another edge of those that stayed open. */
    private static final List<Double> SHARES_FOR_TRIALS = List.of(0.22, 0.03, 0.02);

    private static final double SHARE_FOR_WORKFLOWS = 0.12;
    private static final double SHARE_FOR_FIRST_READS = 0.1;
    private static final double SHARE_FOR_PROBES = 0.05;
    private static final double SHARE_FOR_EXPERIMENTS = 0.15;
    private static final double SHARE_FOR_RERUNS = 0.06;

    private final Agenda agenda;
    private final Validation validation;
    private final Planning planning;
    private final WorkflowRunner workflows;
    private final Sampling sampling;
    private final Probes probes;
    private final Behaviour behaviour;
    private final Findings findings;

    Testing(
            Agenda agenda,
            Validation validation,
            Planning planning,
            WorkflowRunner workflows,
            Sampling sampling,
            Probes probes,
            Behaviour behaviour,
            Findings findings) {
        this.agenda = agenda;
        this.validation = validation;
        this.planning = planning;
        this.workflows = workflows;
        this.sampling = sampling;
        this.probes = probes;
        this.behaviour = behaviour;
        this.findings = findings;
    }

    void addStages(int iteration, boolean first) {
        SHARES_FOR_TRIALS.forEach(share -> agenda.add(Phase.VALIDATE, validation::pass, share));
        addPlanning();
        agenda.add(Phase.EXECUTE, workflows::round, SHARE_FOR_WORKFLOWS);
        if (first) {
            agenda.add(Phase.EXECUTE, sampling::firstReads, SHARE_FOR_FIRST_READS);
        }
        agenda.add(Phase.EXECUTE, probes::round, SHARE_FOR_PROBES);
        agenda.add(Phase.EXECUTE, behaviour::experiments, SHARE_FOR_EXPERIMENTS);
        agenda.add(Phase.EXECUTE, behaviour::confirmations, SHARE_FOR_RERUNS);
        agenda.add(Phase.EXECUTE, () -> sampling.round(iteration));
    }

    void addPlanning() {
        agenda.once(Phase.PLAN, "Plan workflows on the proved claims", planning::planAll);
    }

    void addReruns() {
        agenda.add(Phase.REFINE, behaviour::confirmations, SHARE_FOR_RERUNS);
        agenda.add(Phase.REFINE, findings::refinements, SHARE_FOR_RERUNS);
    }

    void addLastWorkflows() {
        agenda.once(Phase.CLEAN_UP, "Give every covered operation a workflow", workflows::recordTheRest);
    }

    /** Grows with each verdict and each new fault. */
    int news() {
        return validation.verdicts() + findings.news();
    }

    /** @param withVariants whether variants that are still to be sent count */
    boolean pending(boolean withVariants) {
        return validation.pending() || behaviour.pending() || (withVariants && sampling.pending());
    }

    void varyAfresh(String operation) {
        sampling.restart(operation);
    }
}
