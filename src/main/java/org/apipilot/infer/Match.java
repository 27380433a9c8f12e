package org.apipilot.infer;

import java.util.Optional;
import org.apipilot.api.Field;
import org.apipilot.api.InputSlot;
import org.apipilot.api.Route;
import org.apipilot.api.Schema;
import org.apipilot.common.Words;
import org.apipilot.graph.Edge;
import org.apipilot.graph.EdgeKey;
import org.apipilot.graph.Origin;
import org.apipilot.graph.Proposal;
import org.apipilot.resource.Effect;
import org.apipilot.wording.MemberNames;

/** A field that might serve an input, with how well it fits and why. */
record Match(Offer offer, double score, String reason) {
    static Optional<Match> byHierarchy(Need need, Route.Variable variable, Offer offer) {
        boolean sameName = offer.name().equals(need.name());
        double score;
        if (offer.doubtfulLink()) {
            score = offer.primary() ? 0.6 : 0;
        } else if (!offer.primary()) {
            score = sameName && !MemberNames.generic(need.name()) ? 0.9 : sameName && offer.depth() <= 2 ? 0.6 : 0;
        } else if (sameName || (!need.attribute().isEmpty() && offer.attribute().equals(need.attribute()))) {
            score = sameName ? 0.98 : offer.name().equals("id") || offer.name().isEmpty() ? 0.96 : 0.93;
        } else if (offer.name().isEmpty()) {
            score = 0.9;
        } else {
            score = offer.attribute().equals("id") ? 0.78 : offer.attribute().equals("name") ? 0.72 : 0.62;
        }
        if (offer.slot().field().part() == Field.Part.REQUEST) {
            score -= offer.name().equals("id") ? 0.2 : 0.04;
        }
        String reason =
                offer.source().name() + " gives the " + variable.segment() + " records that this path addresses.";
        return score > 0 ? Optional.of(new Match(offer, score, reason)) : Optional.empty();
    }

    /** The target answers with the schema that holds the field, and takes a member of that name. */
    static Match bySchema(Need need, Offer offer) {
        return new Match(
                offer,
                0.8 - distance(need, offer),
                "Both operations answer with " + Words.withArticle(offer.slot().owner())
                        + ", and the input is named like this member of it.");
    }

    static Optional<Match> byResource(Need need, String kind, Offer offer) {
        boolean sameKind = offer.kinds().contains(kind);
        boolean sameAttribute = offer.attribute().equals(need.attribute());
        boolean openAttribute = need.attribute().isEmpty()
                && (offer.attribute().equals("id")
                        || offer.attribute().equals("name")
                        || offer.attribute().equals("code"));
        if ((!sameAttribute && !openAttribute)
                || (need.attribute().isEmpty() && need.variable() == null && MemberNames.generic(need.name()))) {
            return Optional.empty();
        }

        if (!offer.primary()
                && !offer.attribute().equals("id")
                && need.slot().input().inBody()
                && offer.source()
                        .route()
                        .resource()
                        .equals(need.target().route().resource())) {
            return Optional.empty();
        }
        boolean listsIt = offer.primary() && offer.source().route().resource().equals(kind);
        boolean wholeLink = offer.slot().field().linksWhole(need.slot().input());
        double score = (listsIt ? 0.88 : offer.primary() ? 0.74 : 0.56)
                - (need.takesLink() ? (wholeLink ? 0 : 0.2) : offer.doubtfulLink() ? 0.25 : 0)
                - (sameKind ? 0 : 0.17)
                - (sameAttribute || wholeLink ? 0 : 0.08)
                - (kind.equals(need.kinds().get(0)) ? 0 : 0.05)
                - distance(need, offer)
                - (offer.attribute().equals("id")
                                && offer.primary()
                                && offer.name().contains(" ")
                                && !offer.name().equals(need.name())
                        ? 0.06
                        : 0)
                - (offer.slot().field().part() == Field.Part.REQUEST ? 0.12 : 0);
        String attribute = offer.attribute().isEmpty() ? "name" : offer.attribute();
        return Optional.of(new Match(
                offer,
                score,
                "The field is the " + attribute + " of " + Words.withArticle(kind) + ", which the input asks for."));
    }

    /** @param blamed whether the server has complained of the input, so that an equal name is evidence enough */
    static Optional<Match> byName(Need need, Offer offer, boolean blamed) {
        InputSlot slot = need.slot();
        boolean sameType =
                !slot.owner().isEmpty() && slot.owner().equals(offer.slot().owner());
        // That a record gives back the plain text or amount that it was written with is no dependency.
        boolean ownAttribute = !blamed
                && slot.input().inBody()
                && !need.attribute().equals("id")
                && slot.schema().type() != Schema.Type.INTEGER
                && (sameType
                        || offer.source()
                                .route()
                                .resource()
                                .equals(need.target().route().resource()));
        return ownAttribute || (!sameType && MemberNames.generic(need.name()))
                ? Optional.empty()
                : Optional.of(new Match(
                        offer,
                        (sameType ? 0.65 : 0.55) - distance(need, offer),
                        "The field and the input have the same name."));
    }

    /** How much harder the source is to reach than the target. A source that needs the very thing asked for gives nothing new. */
    static double distance(Need need, Offer offer) {
        double distance = 0.01 * offer.depth()
                + (offer.source().effect().changes() ? 0.15 : offer.source().effect() == Effect.QUERY ? 0.05 : 0);
        for (Route.Variable variable : offer.source().route().variables()) {
            if (need.kinds().contains(variable.kind())) {
                distance += 0.6;
            } else if (!need.target().route().hasKind(variable.kind())) {
                distance += 0.1;
            } else {
                distance -= 0.015;
            }
        }
        return distance;
    }

    Edge edge(Need need) {
        Field field = offer.slot().field();
        Edge.Type type = field.equals(Field.LOCATION) || field.hyperlink()
                ? Edge.Type.HYPERMEDIA
                : offer.primary() || offer.attribute().equals("id") ? Edge.Type.IDENTIFIER : Edge.Type.SCHEMA;
        Proposal proposal = offer.observed()
                ? Proposal.of(Origin.RUNTIME, score, "Seen in an exchange, though not documented. " + reason)
                : Proposal.of(Origin.STRUCTURE, score, reason);
        return Edge.proposed(
                new EdgeKey(
                        offer.source().name(),
                        field,
                        need.target().name(),
                        need.slot().input()),
                type,
                proposal,
                need.slot().required());
    }
}
