package crosstalk.geometry;

import java.util.Arrays;

/** Lists of whole numbers, one per key, packed in one array: a vertex's neighbours, say. */
public record IndexGroups(int[] starts, int[] members) {
  /** Groups the places of an array by the key that stands there. Each group ascends. */
  public static IndexGroups byKey(int[] keys, int keyCount) {
    int[] starts = new int[keyCount + 1];
    for (int key : keys) {
      starts[key + 1]++;
    }
    for (int key = 0; key < keyCount; key++) {
      starts[key + 1] += starts[key];
    }
    int[] next = starts.clone();
    int[] members = new int[keys.length];
    for (int place = 0; place < keys.length; place++) {
      members[next[keys[place]]++] = place;
    }
    return new IndexGroups(starts, members);
  }

  public int[] of(int key) {
    return Arrays.copyOfRange(members, starts[key], starts[key + 1]);
  }

  /** The members of several groups. */
  public int[] ofAll(int[] keys) {
    return Arrays.stream(keys)
        .flatMap(key -> Arrays.stream(members, starts[key], starts[key + 1]))
        .toArray();
  }
}
