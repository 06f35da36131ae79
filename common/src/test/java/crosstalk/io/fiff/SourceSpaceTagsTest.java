package crosstalk.io.fiff;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import crosstalk.io.Bytes;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import org.junit.jupiter.api.Test;

class SourceSpaceTagsTest {
  @Test
  void oneRowOfNothingIsNoTriangles() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    FifOutput out = new FifOutput(bytes);
    out.triangles(TagKind.SOURCE_TRIANGLES, new int[0]);
    out.finish();
    // Columns, rows and dimensions, as restrict_forward_to_stc leaves them.
    String restricted =
        bytes.toString(ISO_8859_1).replace("\0\0\0\3\0\0\0\0\0\0\0\2", "\0\0\0\0\0\0\0\1\0\0\0\2");
    FifBlock root = FifTree.read(Bytes.of("x-fwd.fif", restricted.getBytes(ISO_8859_1)));

    assertThat(root.find(TagKind.SOURCE_TRIANGLES).orElseThrow().shape().rows()).isOne();
    assertThat(SourceSpaceTags.triangles(root, TagKind.SOURCE_TRIANGLES, 10)).isEmpty();
  }
}
