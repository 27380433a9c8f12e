package org.apipilot.store;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import org.apipilot.traffic.Exchange;
import org.jdbi.v3.core.Handle;

/** The exchanges in the file. Used by the file's own thread alone. */
final class TrafficTables {
    private record Extent(long firstId, long lastId, int size) {}

    private static final int CACHED_BLOCKS = 8;
    private static final int CACHED_FILTERS = 8;

    private final Handle handle;

    /** By block id, which counts from 0. */
    private final List<Extent> extents;

    private final Lru<Integer, byte[]> inflated = new Lru<>(CACHED_BLOCKS, content -> 1);

    /** How many rows of each block a filter matches. Blocks never change, so paging and refreshing scan only new ones. */
    private final Lru<TrafficFilter, List<Integer>> matches = new Lru<>(CACHED_FILTERS, counts -> 1);

    TrafficTables(Handle handle) {
        this.handle = handle;
        extents = new ArrayList<>(
                handle.createQuery("SELECT first_exchange, last_exchange, exchanges FROM traffic_block ORDER BY id")
                        .map((row, context) -> new Extent(row.getLong(1), row.getLong(2), row.getInt(3)))
                        .list());
    }

    void append(List<Exchange> exchanges) {
        Iterator<Exchange> remaining = exchanges.iterator();
        while (remaining.hasNext()) {
            Block block = new Block();
            while (remaining.hasNext() && !block.full()) {
                block.add(remaining.next());
            }
            int id = extents.size();
            handle.execute(
                    "INSERT INTO traffic_block VALUES (?, ?, ?, ?, ?)",
                    id,
                    block.firstId(),
                    block.lastId(),
                    block.size(),
                    block.summary());
            handle.execute("INSERT INTO traffic_content VALUES (?, ?)", id, block.content());
            extents.add(new Extent(block.firstId(), block.lastId(), block.size()));
        }
    }

    int blocks() {
        return extents.size();
    }

    List<Exchange> exchanges(int block) {
        return Block.exchanges(content(block), id -> true);
    }

    Optional<Exchange> find(long id) {
        for (int block = extents.size() - 1; block >= 0; block--) {
            Extent extent = extents.get(block);
            if (extent.firstId() <= id && id <= extent.lastId()) {
                List<Exchange> found = Block.exchanges(content(block), candidate -> candidate == id);
                if (!found.isEmpty()) {
                    return Optional.of(found.get(0));
                }
            }
        }
        return Optional.empty();
    }

    /** Counts a filter's matches in some more blocks, and tells whether any remain. Short turns let writing go on. */
    boolean count(TrafficFilter filter, int atMostBlocks) {
        List<Integer> counts = counts(filter);
        for (int turn = 0; turn < atMostBlocks && counts.size() < extents.size(); turn++) {
            int block = counts.size();
            counts.add(
                    filter.equals(TrafficFilter.ALL)
                            ? extents.get(block).size()
                            : rows(block, filter).size());
        }
        return counts.size() < extents.size();
    }

    TrafficPage page(TrafficFilter filter, long offset, int limit) {
        count(filter, Integer.MAX_VALUE);
        List<Integer> counts = counts(filter);
        List<TrafficRow> page = new ArrayList<>();
        long before = 0;
        for (int block = 0; block < counts.size(); block++) {
            int count = counts.get(block);
            if (count > 0 && before + count > offset && page.size() < limit) {
                rows(block, filter).stream()
                        .skip(Math.max(0, offset - before))
                        .limit((long) limit - page.size())
                        .forEach(page::add);
            }
            before += count;
        }
        return new TrafficPage(page, before);
    }

    private List<Integer> counts(TrafficFilter filter) {
        return matches.get(filter, ArrayList::new);
    }

    private List<TrafficRow> rows(int block, TrafficFilter filter) {
        return Block.rows(bytes("SELECT summary FROM traffic_block WHERE id = ?", block)).stream()
                .filter(filter.predicate())
                .toList();
    }

    private byte[] content(int block) {
        return inflated.get(
                block, () -> Codec.inflate(bytes("SELECT content FROM traffic_content WHERE id = ?", block)));
    }

    private byte[] bytes(String query, int block) {
        return handle.select(query, block)
                .map((row, context) -> row.getBytes(1))
                .one();
    }
}
