-- The OpenAPI document with all that it refers to, as deflated JSON.
CREATE TABLE document (
    content VARBINARY NOT NULL
);

-- All that a session knows but for its traffic: one row of JSON for each edge, finding, tally and so on.
-- The id gives the order of first appearance.
CREATE TABLE fact (
    id      BIGINT PRIMARY KEY,
    kind    VARCHAR NOT NULL,
    name    VARCHAR NOT NULL,
    content VARCHAR NOT NULL
);

-- Exchanges are kept in deflated blocks: neighbours are much alike, and one row for each would be slow to write.
-- This table holds what a request log shows, so that filtering never reads a body.
CREATE TABLE traffic_block (
    id             INTEGER PRIMARY KEY,
    first_exchange BIGINT NOT NULL,
    last_exchange  BIGINT NOT NULL,
    exchanges      INTEGER NOT NULL,
    summary        VARBINARY NOT NULL
);

CREATE TABLE traffic_content (
    id      INTEGER PRIMARY KEY,
    content VARBINARY NOT NULL
);
