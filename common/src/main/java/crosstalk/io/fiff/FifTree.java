package crosstalk.io.fiff;

import crosstalk.fault.InputException;
import crosstalk.fault.Limits;
import crosstalk.io.Bytes;
import crosstalk.io.Gzip;
import crosstalk.io.WrongFile;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Walks a FIF file's tag headers, without reading their data, and checks that it is whole. */
final class FifTree {
  static final int NEXT_FOLLOWS = 0;
  static final int NEXT_NONE = -1;

  private static final int HEADER = 16;
  private static final int DEEPEST = 64;

  private FifTree() {}

  /** The root block. The file may be gzipped. */
  static FifBlock read(Bytes stored) {
    Bytes file = Gzip.unpacked(stored);
    if (file.size() < 8
        || file.slice(0, 8).getLong() != ((long) TagKind.FILE_ID.code << 32 | Tag.ID)) {
      throw WrongFile.of(
          file, "a FIF file", "Give a .fif or .fif.gz file as MNE-Python writes them.");
    }
    FifBlock root = new FifBlock(file, 0, new ArrayList<>(), new ArrayList<>());
    Deque<FifBlock> open = new ArrayDeque<>(List.of(root));
    Set<Integer> jumps = new HashSet<>();
    long position = 0;
    for (int count = 1; position < file.size(); count++) {
      Limits.FIF_TAGS.check(file.name(), count);
      ByteBuffer header = file.slice(position, HEADER);
      Tag tag = new Tag(file, header.getInt(), header.getInt(), header.getInt(), position + HEADER);
      int next = header.getInt();
      tag.require(
          tag.size() >= 0
              && (tag.kind() != 0 || tag.type() != 0)
              && next >= NEXT_NONE
              && (next <= 0 || jumps.add(next)));
      long end = Math.max(tag.position() + tag.size(), next);
      if (end > file.size()) {
        throw file.cutShort(end);
      }
      place(tag, open);
      position = next == NEXT_FOLLOWS ? end : next == NEXT_NONE ? file.size() : next;
    }
    if (open.size() > 1) {
      throw InputException.in(
          file.name(), "is cut short: it ends inside a block", "Copy or write the file again.");
    }
    return root;
  }

  private static void place(Tag tag, Deque<FifBlock> open) {
    if (tag.kind() == TagKind.BLOCK_START.code) {
      tag.require(open.size() < DEEPEST);
      FifBlock block =
          new FifBlock(tag.file(), tag.integer(), new ArrayList<>(), new ArrayList<>());
      open.element().children().add(block);
      open.push(block);
    } else if (tag.kind() == TagKind.BLOCK_END.code) {
      tag.require(open.size() > 1);
      open.pop();
    } else {
      open.element().tags().add(tag);
    }
  }
}
