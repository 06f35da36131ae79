package crosstalk.io.fiff;

import crosstalk.fault.InputException;
import crosstalk.io.Bytes;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** A block of a FIF file, with its own tags and the blocks inside it. */
record FifBlock(Bytes file, int kind, List<Tag> tags, List<FifBlock> children) {
  /** The blocks that tell what a file is. A file of one kind may hold those of later kinds. */
  private static final List<BlockKind> CONTENTS =
      List.of(
          BlockKind.INVERSE_OPERATOR,
          BlockKind.FORWARD_SOLUTION,
          BlockKind.COVARIANCE,
          BlockKind.RAW_DATA,
          BlockKind.EPOCHS,
          BlockKind.EVOKED,
          BlockKind.SOURCE_SPACE,
          BlockKind.BEM,
          BlockKind.MEASUREMENT_INFO);

  /** The blocks of a kind at any depth below this one, in the file's order. */
  List<FifBlock> all(BlockKind wanted) {
    return withDescendants().skip(1).filter(block -> block.kind == wanted.code).toList();
  }

  Stream<FifBlock> withDescendants() {
    return Stream.concat(Stream.of(this), children.stream().flatMap(FifBlock::withDescendants));
  }

  Optional<FifBlock> first(BlockKind wanted) {
    return all(wanted).stream().findFirst();
  }

  List<Tag> tags(TagKind wanted) {
    return tags.stream().filter(tag -> tag.kind() == wanted.code).toList();
  }

  Optional<Tag> find(TagKind wanted) {
    return tags(wanted).stream().findFirst();
  }

  /** A tag that must be there. */
  Tag get(TagKind wanted) {
    return find(wanted).orElseThrow(() -> damaged("it lacks the tag for the " + wanted.label()));
  }

  /** The value of a tag that may be absent. */
  int integer(TagKind wanted, int otherwise) {
    return find(wanted).map(Tag::integer).orElse(otherwise);
  }

  double real(TagKind wanted, double otherwise) {
    return find(wanted).map(tag -> tag.reals(1)[0]).orElse(otherwise);
  }

  InputException damaged(String how) {
    return file.damaged(how);
  }

  /** The error for a valid file that holds something other than what is needed. */
  InputException lacks(String needed, String remedy) {
    String holds =
        CONTENTS.stream()
            .filter(other -> first(other).isPresent())
            .map(other -> other.name().toLowerCase(Locale.ROOT).replace('_', ' '))
            .findFirst()
            .map(content -> " (its content is: " + content + ")")
            .orElse("");
    return InputException.in(file.name(), "holds no " + needed + holds, remedy);
  }
}
